// Passes over long runs of UTF-8, a word or a vector at a time. Private to charset/.
#ifndef EDT_CHARSET_ENCODING_UTF8_SCAN_H
#define EDT_CHARSET_ENCODING_UTF8_SCAN_H

#include "base/bytes.h"

// As charset_valid_size(). It uses vector code where the processor has it.
size_t utf8_valid_size(struct bytes bytes);

// The same without vector code.
size_t utf8_valid_size_portable(struct bytes bytes);

// Passes up to `*count` characters of well-formed text, takes those from `*count`, and returns
// their size.
size_t utf8_skip(struct bytes bytes, size_t *count);

#endif
