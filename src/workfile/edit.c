// The one way into a work file: here the observer, the history, the revision and "modified" learn
// of every change.
#include "workfile/internal.h"

static void tell_observer(const struct work_file *file, struct change change)
{
    if (file->observer != NULL) {
        file->observer(file->observer_context, &change);
    }
}

static void tell_put(const struct work_file *file, struct line line)
{
    tell_observer(file, (struct change){.kind = CHANGE_PUT, .line = line});
}

static void tell_deletion(const struct work_file *file, struct line_range range)
{
    tell_observer(file, (struct change){.kind = CHANGE_DELETE, .range = range});
}

static void tell_range(const struct work_file *file, struct line_range range)
{
    size_t count = work_file_count_in(file, range);
    if (count > 0 && count == work_file_count(file)) {
        tell_observer(file, (struct change){.kind = CHANGE_WHOLE});
        return;
    }
    tell_deletion(file, range);
    struct line_cursor cursor = line_cursor_open(file, range);
    for (struct line line; line_cursor_next(&cursor, &line);) {
        tell_put(file, line);
    }
}

static void note_change(struct work_file *file, bool modifies)
{
    file->revision++;
    file->is_modified = file->is_modified || modifies;
}

static void exchange_line(struct work_file *file, struct line_place place, struct edit *edit)
{
    struct line_content incoming = edit->line;
    struct line_content outgoing = {0};
    if (line_place_holds(place, edit->number)) {
        outgoing = place.leaf->contents[place.slot];
    }
    if (outgoing.text != NULL && incoming.text != NULL) {
        place.leaf->contents[place.slot] = incoming;
        file->lines.finger = place.leaf;
    } else if (outgoing.text != NULL) {
        line_table_remove(&file->lines, place);
    } else if (incoming.text != NULL) {
        line_table_insert(&file->lines, place, edit->number, incoming);
    }
    edit->line = outgoing;

    bool only_marks_differ = incoming.text == outgoing.text && incoming.length == outgoing.length &&
                             incoming.ending == outgoing.ending;
    note_change(file, !only_marks_differ);
    if (file->observer == NULL) {
        return;
    }
    if (incoming.text == NULL) {
        tell_deletion(file, (struct line_range){edit->number, edit->number});
    } else {
        tell_put(file, line_of(edit->number, incoming));
    }
}

static void exchange_range(struct work_file *file, struct edit *edit)
{
    edit->range.lines = line_table_splice(&file->lines, edit->range.bounds, edit->range.lines);
    note_change(file, true);
    if (file->observer != NULL) {
        tell_range(file, edit->range.bounds);
    }
}

static void exchange_charset(struct work_file *file, struct edit *edit)
{
    const struct charset *outgoing = file->charset;
    file->charset = edit->charset;
    edit->charset = outgoing;
    note_change(file, true);
    tell_observer(file, (struct change){.kind = CHANGE_WHOLE});
}

static void exchange_current(struct work_file *file, struct edit *edit)
{
    struct current_line outgoing = file->current;
    file->current = edit->current;
    edit->current = outgoing;
}

static void exchange_companion(struct edit *edit)
{
    for (size_t i = 0; i < edit->companion.size; i++) {
        char outgoing = edit->companion.state[i];
        edit->companion.state[i] = edit->companion.copy[i];
        edit->companion.copy[i] = outgoing;
    }
}

static void exchange(struct work_file *file, struct edit *edit)
{
    switch (edit->kind) {
    case EDIT_LINE:
        exchange_line(file, line_table_seek(&file->lines, edit->number), edit);
        break;
    case EDIT_RANGE:
        exchange_range(file, edit);
        break;
    case EDIT_CHARSET:
        exchange_charset(file, edit);
        break;
    case EDIT_CURRENT:
        exchange_current(file, edit);
        break;
    case EDIT_COMPANION:
        exchange_companion(edit);
        break;
    }
}

// An EDIT_LINE needs at most one leaf and an EDIT_RANGE two; no change has two of the latter.
static bool reserve_leaves(struct work_file *file, size_t edit_count)
{
    return file->lines.spare_count > edit_count || line_table_reserve(&file->lines, edit_count + 1);
}

bool edit_prepare(struct work_file *file, size_t count, struct error *error)
{
    return (history_reserve(file, count) && reserve_leaves(file, count)) || fail_memory(error);
}

void edit_discard(struct work_file *file, struct edit *edit)
{
    if (edit->kind == EDIT_LINE) {
        file->dropped_size += edit->line.length;
    } else if (edit->kind == EDIT_RANGE) {
        struct leaf *tree = edit->range.lines;
        for (const struct leaf *leaf = tree_first(tree); leaf != NULL; leaf = leaf_next(leaf)) {
            for (size_t slot = 0; slot < leaf->count; slot++) {
                file->dropped_size += leaf->contents[slot].length;
            }
        }
        tree_free(tree);
    } else if (edit->kind == EDIT_COMPANION) {
        free(edit->companion.copy);
    }
}

static void record_or_discard(struct work_file *file, struct edit *edit)
{
    if (!history_record(file, edit)) {
        edit_discard(file, edit);
    }
}

void edit_commit(struct work_file *file, struct edit edit)
{
    exchange(file, &edit);
    record_or_discard(file, &edit);
}

void edit_commit_line(struct work_file *file, struct line_place place, line_number number,
                      struct line_content content)
{
    struct edit edit = {.kind = EDIT_LINE, .number = number, .line = content};
    exchange_line(file, place, &edit);
    record_or_discard(file, &edit);
}

bool edit_replace_range(struct work_file *file, struct line_range range, struct leaf_list *lines,
                        struct error *error)
{
    if (!edit_prepare(file, 1, error)) {
        return false;
    }
    edit_commit(file, (struct edit){EDIT_RANGE, .range = {range, leaf_list_take_tree(lines)}});
    return true;
}

bool edit_reapply(struct work_file *file, struct edit *edit, struct error *error)
{
    if (!reserve_leaves(file, 1)) {
        return fail_memory(error);
    }
    exchange(file, edit);
    // Without a set it is as after a complete deletion, and must not be written over an open file.
    file->is_modified = file->is_modified && file->charset != NULL;
    return true;
}

void work_file_observe(struct work_file *file, change_observer *observer, void *context)
{
    file->observer = observer;
    file->observer_context = context;
}
