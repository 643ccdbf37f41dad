#include "screen/notation.h"

#include "base/ascii.h"
#include "base/utf8.h"

#define PASTE_END "</Paste>"

enum {
    LONGEST_NAME = 32,
    LAST_FUNCTION_KEY = 24
};

static const struct {
    const char *name;
    enum key_kind kind;
    uint32_t value;
} named_keys[] = {
    {"lt", PRESS_CHARACTER, '<'},
    {"Space", PRESS_CHARACTER, ' '},
    {"Enter", PRESS_ENTER, 0},
    {"Tab", PRESS_TAB, 0},
    {"S-Tab", PRESS_BACK_TAB, 0},
    {"Up", PRESS_UP, 0},
    {"Down", PRESS_DOWN, 0},
    {"Left", PRESS_LEFT, 0},
    {"Right", PRESS_RIGHT, 0},
    {"Home", PRESS_HOME, 0},
    {"End", PRESS_END, 0},
    {"PgUp", PRESS_PAGE_UP, 0},
    {"PgDn", PRESS_PAGE_DOWN, 0},
    {"C-Home", PRESS_CONTROL_HOME, 0},
    {"C-End", PRESS_CONTROL_END, 0},
    {"C-Left", PRESS_CONTROL_LEFT, 0},
    {"C-Right", PRESS_CONTROL_RIGHT, 0},
    {"Ins", PRESS_INSERT, 0},
    {"Insert", PRESS_INSERT, 0},
    {"Del", PRESS_DELETE, 0},
    {"Delete", PRESS_DELETE, 0},
    {"BS", PRESS_BACKSPACE, 0},
    {"Backspace", PRESS_BACKSPACE, 0},
    {"Esc", PRESS_ESCAPE, 0},
    {"WheelUp", PRESS_WHEEL_UP, 0},
    {"WheelDown", PRESS_WHEEL_DOWN, 0},
    {"Paste", PRESS_PASTE, 0},
};

static bool take_prefix(struct bytes *name, const char *prefix)
{
    bool has_prefix = bytes_is_word(bytes_slice(*name, 0, strlen(prefix)), prefix);
    if (has_prefix) {
        *name = bytes_from(*name, strlen(prefix));
    }
    return has_prefix;
}

static bool read_number(struct bytes text, int64_t highest, size_t *number)
{
    int64_t value = 0;
    if (!bytes_to_integer(bytes_trim(text), &value) || value < 1 || value > highest) {
        return false;
    }
    *number = (size_t)value;
    return true;
}

static bool read_position(struct bytes text, struct key *key)
{
    size_t comma = bytes_find(text, ',');
    size_t row = 0;
    size_t column = 0;
    if (!read_number(bytes_slice(text, 0, comma), INT32_MAX, &row) ||
        !read_number(bytes_from(text, comma + 1), INT32_MAX, &column)) {
        return false;
    }
    *key = (struct key){.kind = PRESS_CLICK, .row = row - 1, .column = column - 1};
    return true;
}

static bool read_name(struct bytes name, struct key *key)
{
    for (size_t i = 0; i < COUNT_OF(named_keys); i++) {
        if (bytes_is_word(name, named_keys[i].name)) {
            *key = (struct key){.kind = named_keys[i].kind, .value = named_keys[i].value};
            return true;
        }
    }
    if (take_prefix(&name, "At ")) {
        return read_position(name, key);
    }
    if (take_prefix(&name, "C-")) {
        bool is_letter = name.length == 1 && ascii_is_letter(name.data[0]);
        *key = (struct key){.kind = PRESS_CONTROL,
                            .value = is_letter ? (uint32_t)ascii_upper(name.data[0]) : 0};
        return is_letter;
    }
    size_t number = 0;
    bool is_function = take_prefix(&name, "F") && read_number(name, LAST_FUNCTION_KEY, &number);
    *key = (struct key){.kind = PRESS_FUNCTION, .value = (uint32_t)number};
    return is_function;
}

static struct bytes take_paste(struct bytes *rest)
{
    struct bytes text = {rest->data, 0};
    while (rest->length > 0 && !take_prefix(rest, PASTE_END)) {
        *rest = bytes_from(*rest, 1);
        text.length++;
    }
    return text;
}

enum notation_kind notation_take(struct bytes *rest, struct key *key)
{
    while (take_prefix(rest, "\n") || take_prefix(rest, "\r")) {
    }
    if (rest->length == 0) {
        return NOTATION_END;
    }
    if (take_prefix(rest, "<Screen>")) {
        return NOTATION_SCREEN;
    }
    struct bytes ahead = bytes_slice(*rest, 0, LONGEST_NAME);
    size_t end = bytes_find(ahead, '>');
    if (ahead.data[0] == '<' && end < ahead.length && read_name(bytes_slice(ahead, 1, end), key)) {
        *rest = bytes_from(*rest, end + 1);
        if (key->kind == PRESS_PASTE) {
            key->text = take_paste(rest);
        }
        return NOTATION_KEY;
    }
    uint32_t character = 0;
    *rest = bytes_from(*rest, utf8_decode(*rest, 0, &character));
    *key = (struct key){.kind = PRESS_CHARACTER,
                        .value = character == CHARACTER_NONE ? CHARACTER_SMUDGE : character};
    return NOTATION_KEY;
}
