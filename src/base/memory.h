// Large blocks of memory.
#ifndef EDT_BASE_MEMORY_H
#define EDT_BASE_MEMORY_H

#include <stddef.h>

// Asks for huge pages, which spare a large block that is yet to be filled most of its page faults.
// It does nothing for a small block or for NULL.
void memory_advise_huge(void *block, size_t size);

// As calloc(), for an array that may be large and is used whole.
void *memory_allocate_array(size_t count, size_t item_size);

#endif
