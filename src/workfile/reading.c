#include "workfile/internal.h"

const struct charset *work_file_charset(const struct work_file *file)
{
    return file->charset;
}

size_t work_file_count(const struct work_file *file)
{
    return tree_total(file->lines.root);
}

size_t work_file_count_in(const struct work_file *file, struct line_range range)
{
    return work_file_index(file, range.last + 1) - work_file_index(file, range.first);
}

line_number work_file_first(const struct work_file *file)
{
    const struct leaf *leaf = tree_first(file->lines.root);
    return leaf == NULL ? LINE_NUMBER_NONE : leaf->numbers[0];
}

line_number work_file_last(const struct work_file *file)
{
    return file->lines.last;
}

bool work_file_find(const struct work_file *file, line_number number, struct line *line)
{
    struct line_place place = line_table_seek(&file->lines, number);
    if (!line_place_holds(place, number)) {
        return false;
    }
    *line = leaf_line(place.leaf, place.slot);
    return true;
}

size_t work_file_index(const struct work_file *file, line_number number)
{
    return line_place_index(line_table_seek(&file->lines, number));
}

bool work_file_line_at(const struct work_file *file, size_t index, struct line *line)
{
    if (index >= work_file_count(file)) {
        return false;
    }
    struct line_place place = line_table_at(&file->lines, index);
    *line = leaf_line(place.leaf, place.slot);
    return true;
}

bool work_file_next(const struct work_file *file, line_number number, struct line *line)
{
    if (number >= LINE_NUMBER_HIGHEST) {
        return false;
    }
    struct line_cursor cursor =
        line_cursor_open(file, (struct line_range){number + 1, LINE_NUMBER_HIGHEST});
    return line_cursor_next(&cursor, line);
}

bool work_file_previous(const struct work_file *file, line_number number, struct line *line)
{
    size_t index = work_file_index(file, number);
    return index > 0 && work_file_line_at(file, index - 1, line);
}

uint64_t work_file_revision(const struct work_file *file)
{
    return file->revision;
}

bool work_file_is_modified(const struct work_file *file)
{
    return file->is_modified;
}

static void find_place(struct line_cursor *cursor)
{
    struct line_place place = line_table_seek(&cursor->file->lines, cursor->rest.first);
    cursor->leaf = place.leaf;
    cursor->slot = place.slot;
    cursor->shape = cursor->file->lines.shape;
}

struct line_cursor line_cursor_open(const struct work_file *file, struct line_range range)
{
    struct line_cursor cursor = {.file = file, .rest = range};
    find_place(&cursor);
    return cursor;
}

// After a sort the texts of neighbouring lines lie far apart, and each would be waited for.
PREFETCHING void prefetch_text(const struct leaf *leaf, size_t slot)
{
    if (slot < leaf->count) {
        __builtin_prefetch(
            &leaf->contents[size_min(slot + 2 * (size_t)PREFETCH_DISTANCE, LEAF_CAPACITY - 1)]);
        __builtin_prefetch(leaf->contents[slot].text);
        __builtin_prefetch(leaf->contents[slot].text + leaf->contents[slot].length / 2);
        __builtin_prefetch(leaf->contents[slot].text + leaf->contents[slot].length);
    }
}

bool line_cursor_next(struct line_cursor *cursor, struct line *line)
{
    if (cursor->shape != cursor->file->lines.shape) {
        find_place(cursor);
    }
    const struct leaf *leaf = cursor->leaf;
    if (leaf != NULL && cursor->slot == leaf->count) {
        leaf = leaf_next(leaf);
        cursor->leaf = leaf;
        cursor->slot = 0;
    }
    if (leaf == NULL || leaf->numbers[cursor->slot] > cursor->rest.last) {
        return false;
    }
    prefetch_text(leaf, cursor->slot + PREFETCH_DISTANCE);
    *line = leaf_line(leaf, cursor->slot++);
    cursor->rest.first = line->number + 1;
    return true;
}

bool work_file_list_range(const struct work_file *file, struct line_range range,
                          struct leaf_list *list, struct error *error)
{
    struct line_cursor cursor = line_cursor_open(file, range);
    for (struct line line; line_cursor_next(&cursor, &line);) {
        if (!leaf_list_append(list, line, error)) {
            return false;
        }
    }
    return true;
}

bool work_file_is_sound(const struct work_file *file)
{
    struct numbering current = file->current.numbering;
    if (!tree_is_sound(file->lines.root) || current.number == LINE_NUMBER_NONE ||
        current.number > LINE_NUMBER_HIGHEST || current.increment == LINE_NUMBER_NONE ||
        current.increment > LINE_NUMBER_HIGHEST) {
        return false;
    }
    struct line_cursor cursor = line_cursor_open(file, ALL_LINES);
    struct line line = {.number = LINE_NUMBER_NONE};
    while (line_cursor_next(&cursor, &line)) {
        if (file->charset == NULL || line.text.data == NULL || line.text.length > TEXT_BYTE_LIMIT) {
            return false;
        }
    }
    return line.number == file->lines.last;
}
