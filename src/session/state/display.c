#include "session/state/display.h"

#include "base/utf8.h"

void display_free(struct display *display)
{
    for (size_t i = 0; i < display->recalled.count; i++) {
        buffer_free(&display->recalled.items[i]);
    }
    VECTOR_FREE(&display->recalled);
    *display = (struct display){0};
}

struct screen_size display_format_size(unsigned format)
{
    static const struct screen_size sizes[FORMAT_COUNT] = {{24, 80}, {27, 132}, {32, 80}, {43, 80}};
    return sizes[format - 1];
}

struct screen_size display_size(const struct display *display)
{
    if (display->rows == 0) {
        return display_format_size(1);
    }
    struct screen_size size = {display->rows, display->columns};
    if (display->format != 0) {
        struct screen_size chosen = display_format_size(display->format);
        size.rows = size_min(size.rows, chosen.rows);
        size.columns = size_min(size.columns, chosen.columns);
    }
    return size;
}

int display_width(const struct display *display, uint32_t character)
{
    if (character_is_control(character) || !character_is_valid(character)) {
        return -1;
    }
    if (character < CHARACTER_ASCII_END || display->width == NULL) {
        return 1;
    }
    int width = display->width(display->width_context, character);
    return width > 2 ? -1 : width;
}

bool display_remember(struct display *display, struct bytes statement, struct error *error)
{
    struct buffer copy = {0};
    buffer_append(&copy, statement);
    if (copy.failed || !VECTOR_PUSH(&display->recalled, copy)) {
        buffer_free(&copy);
        return fail_memory(error);
    }
    if (display->recalled.count > RECALL_LIMIT) {
        struct buffer *items = display->recalled.items;
        buffer_free(&items[0]);
        memmove(items, items + 1, RECALL_LIMIT * sizeof *items);
        display->recalled.count = RECALL_LIMIT;
    }
    return true;
}

struct bytes display_recall(const struct display *display, size_t depth)
{
    if (depth > display->recalled.count) {
        return (struct bytes){0};
    }
    return buffer_bytes(&display->recalled.items[display->recalled.count - depth]);
}
