// Finding bytes in bytes, with so little set-up that it pays for a short line.
#ifndef EDT_SEARCH_NEEDLE_H
#define EDT_SEARCH_NEEDLE_H

#include "base/bytes.h"

// The first occurrence of a needle that is not empty, or NULL. It is memmem() with vector code.
const char *needle_find(struct bytes haystack, struct bytes needle);

// The same with only the instructions that every processor of its family has.
const char *needle_find_baseline(struct bytes haystack, struct bytes needle);

#endif
