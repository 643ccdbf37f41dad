// A set of line numbers whose memory follows the number of separate ranges in it.
#ifndef EDT_FILE_RECOVERY_RANGE_SET_H
#define EDT_FILE_RECOVERY_RANGE_SET_H

#include "workfile/line.h"

// A vector on the heap.
struct range_set {
    struct line_range *items;
    size_t count;
    size_t capacity;
};

// False without memory.
bool range_set_add(struct range_set *set, struct line_range range);

// Sorts the ranges and joins those that touch.
void range_set_tidy(struct range_set *set);

#endif
