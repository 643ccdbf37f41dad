#include "front/dialog/encoding.h"

#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <wchar.h>

#include "base/utf8.h"

#define MALFORMED_SEQUENCE ((size_t)-1)
#define UNFINISHED_SEQUENCE ((size_t)-2)

static bool shows_only_ascii;

const char *encoding_start(void)
{
    const char *locale = setlocale(LC_CTYPE, "");
    shows_only_ascii = locale == NULL || strcmp(locale, "C") == 0 || strcmp(locale, "POSIX") == 0;
    if (shows_only_ascii) {
        setlocale(LC_CTYPE, "C.UTF-8");
        return "UTF-8";
    }
    return nl_langinfo(CODESET);
}

size_t encoding_decode(struct bytes typed, bool is_all, uint32_t *character)
{
    *character = byte_at(typed, 0);
    if (*character < CHARACTER_ASCII_END) {
        return 1;
    }
    mbstate_t state = {0};
    wchar_t wide = 0;
    size_t size = mbrtowc(&wide, typed.data, typed.length, &state);
    if (size == UNFINISHED_SEQUENCE) {
        return is_all ? 1 : 0;
    }
    if (size == MALFORMED_SEQUENCE || !character_is_valid((uint32_t)wide)) {
        return 1;
    }
    *character = (uint32_t)wide;
    return size;
}

void encoding_append_typed(struct buffer *text, struct bytes typed)
{
    for (size_t offset = 0; offset < typed.length;) {
        uint32_t character = 0;
        offset += encoding_decode(bytes_from(typed, offset), true, &character);
        utf8_append(text, character);
    }
}

// 0 if the terminal lacks the character.
static size_t encode(uint32_t character, char encoded[MB_LEN_MAX])
{
    if (!character_is_valid(character) || (shows_only_ascii && character >= CHARACTER_ASCII_END)) {
        return 0;
    }
    mbstate_t state = {0};
    size_t size = wcrtomb(encoded, (wchar_t)character, &state);
    return size == MALFORMED_SEQUENCE ? 0 : size;
}

void encoding_append_shown(struct buffer *shown, struct bytes text)
{
    for (size_t offset = 0; offset < text.length;) {
        uint32_t character = 0;
        offset += utf8_decode(text, offset, &character);
        char encoded[MB_LEN_MAX];
        size_t size = encode(character, encoded);
        buffer_append(shown, size > 0 ? (struct bytes){encoded, size} : bytes_of("?"));
    }
}

int encoding_width(uint32_t character)
{
    char encoded[MB_LEN_MAX];
    return encode(character, encoded) > 0 ? wcwidth((wchar_t)character) : 0;
}
