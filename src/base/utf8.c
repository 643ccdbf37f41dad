#include "base/utf8.h"

enum {
    DELETE = 0x7F,
    LAST_CONTROL = 0x9F,
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    FOLLOWER_BITS = 6,
    FOLLOWER_PAYLOAD = 0x3F,
    FOLLOWER_TAG = 0x80
};

// Indexed by the number of following bytes.
static const struct {
    uint8_t tag;
    uint8_t payload;
    uint32_t lowest;
} forms[UTF8_MAX_BYTES] = {
    {0x00, 0x7F, 0},
    {0xC0, 0x1F, 0x80},
    {0xE0, 0x0F, 0x800},
    {0xF0, 0x07, 0x10000},
};

bool character_is_valid(uint32_t character)
{
    return character <= CHARACTER_LAST &&
           (character < FIRST_SURROGATE || character > LAST_SURROGATE);
}

bool character_is_control(uint32_t character)
{
    return character < ' ' || (character >= DELETE && character <= LAST_CONTROL);
}

uint32_t character_harmless(uint32_t character)
{
    bool harmless = character_is_valid(character) && !character_is_control(character);
    return harmless ? character : CHARACTER_SMUDGE;
}

static bool is_follower(uint8_t byte)
{
    return (byte & ~FOLLOWER_PAYLOAD) == FOLLOWER_TAG;
}

size_t utf8_decode(struct bytes text, size_t offset, uint32_t *character)
{
    uint8_t lead = byte_at(text, offset);
    size_t followers = 0;
    while (followers < UTF8_MAX_BYTES &&
           (lead & ~forms[followers].payload) != forms[followers].tag) {
        followers++;
    }
    *character = CHARACTER_NONE;
    if (followers == UTF8_MAX_BYTES || followers >= text.length - offset) {
        return 1;
    }
    uint32_t value = lead & forms[followers].payload;
    for (size_t i = 1; i <= followers; i++) {
        uint8_t byte = byte_at(text, offset + i);
        if (!is_follower(byte)) {
            return 1;
        }
        value = value << FOLLOWER_BITS | (byte & FOLLOWER_PAYLOAD);
    }
    if (value < forms[followers].lowest || !character_is_valid(value)) {
        return 1;
    }
    *character = value;
    return followers + 1;
}

size_t utf8_encode(uint32_t character, char *encoded)
{
    size_t followers = UTF8_MAX_BYTES - 1;
    while (character < forms[followers].lowest) {
        followers--;
    }
    for (size_t i = followers; i > 0; i--) {
        encoded[i] = (char)(FOLLOWER_TAG | (character & FOLLOWER_PAYLOAD));
        character >>= FOLLOWER_BITS;
    }
    encoded[0] = (char)(forms[followers].tag | character);
    return followers + 1;
}

void utf8_append(struct buffer *buffer, uint32_t character)
{
    char encoded[UTF8_MAX_BYTES];
    size_t size = utf8_encode(character, encoded);
    buffer_append(buffer, (struct bytes){encoded, size});
}

void utf8_append_harmless(struct buffer *buffer, struct bytes text)
{
    for (size_t offset = 0; offset < text.length;) {
        uint32_t character = 0;
        offset += utf8_decode(text, offset, &character);
        utf8_append(buffer, character == '\t' ? character : character_harmless(character));
    }
}

size_t utf8_length(struct bytes text)
{
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        length += !is_follower(byte_at(text, i));
    }
    return length;
}

size_t utf8_boundary(struct bytes text, size_t offset)
{
    while (offset > 0 && offset < text.length && is_follower(byte_at(text, offset))) {
        offset--;
    }
    return size_min(offset, text.length);
}
