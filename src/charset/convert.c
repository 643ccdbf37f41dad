#include "base/digits.h"
#include "charset/mapping.h"
#include "charset/text.h"

enum {
    // Room is reserved for the worst case, so long text is converted in pieces of this size.
    PIECE_BYTES = 1024
};

// Converts the ASCII characters at the start of `bytes` between two sets that have them as single
// bytes, and returns how many they are.
static size_t convert_ascii(const struct charset_mapping *source,
                            const struct charset_mapping *target, struct bytes bytes,
                            char *restrict converted)
{
    size_t count = 0;
#pragma GCC unroll 8
    for (; count < bytes.length; count++) {
        uint32_t character = source->characters[byte_at(bytes, count)];
        if (character >= CHARACTER_ASCII_END) {
            break;
        }
        converted[count] = (char)target->hints[character];
    }
    return count;
}

// Converts the characters that start before `end`, into room that the caller has reserved. Returns
// the offset behind them, or that of the first one for which there is no answer.
static size_t convert_piece(struct text text, size_t offset, size_t end,
                            const struct charset *target, uint32_t substitute,
                            struct buffer *converted)
{
    const struct charset_mapping *source = text.charset->mapping;
    bool has_short_cut = source != NULL && target->mapping != NULL && target->mapping->has_ascii;
    char *room = converted->data + converted->length;
    while (offset < end) {
        if (has_short_cut) {
            struct bytes rest = {text.bytes.data + offset, end - offset};
            size_t count = convert_ascii(source, target->mapping, rest, room);
            room += count;
            offset += count;
            if (offset == end) {
                break;
            }
        }
        uint32_t character = 0;
        size_t old_size = charset_decode(text.charset, text.bytes, offset, &character);
        size_t size = charset_encode(target, character, room);
        size = size > 0 ? size : charset_encode(target, substitute, room);
        if (size == 0) {
            break;
        }
        room += size;
        offset += old_size;
    }
    converted->length = (size_t)(room - converted->data);
    return offset;
}

static bool fail_unconvertible(struct text text, size_t offset, const struct charset *target,
                               struct error *error)
{
    uint32_t character = 0;
    size_t size = charset_decode(text.charset, text.bytes, offset, &character);
    struct buffer description = {0};
    if (character == CHARACTER_NONE) {
        buffer_append_string(&description, "X'");
        digits_append_hexadecimal(&description, bytes_slice(text.bytes, offset, offset + size));
        buffer_append_string(&description, "'");
    } else {
        buffer_append_string(&description, "'");
        utf8_append(&description, character);
        buffer_format(&description, "' (U+%04X)", (unsigned)character);
    }
    (void)FAIL(error, MESSAGE_UNCONVERTIBLE,
               description.failed ? bytes_of("A CHARACTER") : buffer_bytes(&description),
               text.charset->name, target->name);
    buffer_free(&description);
    return false;
}

bool text_convert(struct text text, const struct charset *target, uint32_t substitute,
                  struct buffer *converted, struct error *error)
{
    if (text.charset == target) {
        buffer_append(converted, text.bytes);
        return buffer_check(converted, error);
    }
    size_t old_length = converted->length;
    for (size_t offset = 0; offset < text.bytes.length;) {
        size_t end = size_min(offset + PIECE_BYTES, text.bytes.length);
        if (buffer_reserve(converted, (end - offset) * CHARACTER_MAX_BYTES) == NULL) {
            converted->length = old_length;
            break;
        }
        offset = convert_piece(text, offset, end, target, substitute, converted);
        if (offset < end) {
            converted->length = old_length;
            return fail_unconvertible(text, offset, target, error);
        }
    }
    return buffer_check(converted, error);
}
