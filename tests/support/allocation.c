#include "support/allocation.h"

#include <errno.h>
#include <stdint.h>

// The linker's --wrap option prescribes the symbols.
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void *wrapped_malloc(size_t size) __asm__("__wrap_malloc");
void *wrapped_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *wrapped_realloc(void *memory, size_t size) __asm__("__wrap_realloc");

static size_t allowance = SIZE_MAX;
static bool has_failed;

void allocations_fail_after(size_t count)
{
    allowance = count;
    has_failed = false;
}

bool allocations_restore(void)
{
    allowance = SIZE_MAX;
    return has_failed;
}

static bool is_allowed(void)
{
    if (allowance == 0) {
        has_failed = true;
        errno = ENOMEM;
        return false;
    }
    allowance--;
    return true;
}

void *wrapped_malloc(size_t size)
{
    return is_allowed() ? real_malloc(size) : NULL;
}

void *wrapped_calloc(size_t count, size_t size)
{
    return is_allowed() ? real_calloc(count, size) : NULL;
}

void *wrapped_realloc(void *memory, size_t size)
{
    return is_allowed() ? real_realloc(memory, size) : NULL;
}
