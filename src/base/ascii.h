// Classes of ASCII characters. Unlike <ctype.h> they do not depend on the locale.
#ifndef EDT_BASE_ASCII_H
#define EDT_BASE_ASCII_H

#include <stdbool.h>

static inline bool ascii_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool ascii_is_lower(char character)
{
    return character >= 'a' && character <= 'z';
}

static inline bool ascii_is_letter(char character)
{
    return ascii_is_lower(character) || (character >= 'A' && character <= 'Z');
}

static inline bool ascii_is_alphanumeric(char character)
{
    return ascii_is_letter(character) || ascii_is_digit(character);
}

// In statements a tab counts as a blank.
static inline bool ascii_is_blank(char character)
{
    return character == ' ' || character == '\t';
}

// EDT's "special characters": the ones that may serve as a symbol or a delimiter.
static inline bool ascii_is_special(char character)
{
    return character > ' ' && character <= '~' && !ascii_is_alphanumeric(character);
}

static inline char ascii_upper(char character)
{
    if (ascii_is_lower(character)) {
        return (char)(character - 'a' + 'A');
    }
    return character;
}

// The value of a hexadecimal digit in either case, or -1.
static inline int ascii_hex_value(char character)
{
    if (ascii_is_digit(character)) {
        return character - '0';
    }
    char letter = ascii_upper(character);
    return letter >= 'A' && letter <= 'F' ? letter - 'A' + 10 : -1;
}

#endif
