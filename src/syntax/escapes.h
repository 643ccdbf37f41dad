// Unicode escapes: the escape character, U, and a UTF-16 code in four hexadecimal digits.
#ifndef EDT_SYNTAX_ESCAPES_H
#define EDT_SYNTAX_ESCAPES_H

#include "base/buffer.h"

// The size of the escape that `text` (UTF-8) starts with, and its character; 0 if there is none.
// Two escapes that are a surrogate pair make one character.
size_t escape_decode(struct bytes text, char escape_character, uint32_t *character);

// Appends UTF-8 text with its escapes resolved.
void escapes_resolve(struct bytes text, char escape_character, struct buffer *resolved);

#endif
