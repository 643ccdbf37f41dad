#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    HUGE_PAGE_SIZE = 2 * 1024 * 1024
};

void memory_advise_huge(void *block, size_t size)
{
    if (block != NULL && size >= HUGE_PAGE_SIZE) {
        size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - before, before + size, MADV_HUGEPAGE);
    }
}

void *memory_allocate_array(size_t count, size_t item_size)
{
    void *array = calloc(count, item_size);
    memory_advise_huge(array, count * item_size);
    return array;
}
