// Makes allocations fail. A test program that uses this is linked with $(WRAP_ALLOCATION) in its
// LDFLAGS; see rules.mk.
#ifndef EDT_TESTS_ALLOCATION_H
#define EDT_TESTS_ALLOCATION_H

#include <stdbool.h>
#include <stddef.h>

// Lets that many calls of malloc(), calloc() and realloc() succeed, and all later ones fail.
void allocations_fail_after(size_t count);

// Ends the failing, and tells whether a call has failed.
bool allocations_restore(void);

#endif
