#include "base/arena.h"

#include <stdalign.h>
#include <stdlib.h>

enum {
    FIRST_BLOCK_SIZE = 512,
    LARGEST_USUAL_BLOCK_SIZE = 64 * 1024
};

struct arena_block {
    struct arena_block *older;
    size_t size;
    alignas(max_align_t) char data[];
};

void arena_free(struct arena *arena)
{
    arena_release(arena, (struct arena_mark){0});
}

void arena_reset(struct arena *arena)
{
    struct arena_block *oldest = arena->newest;
    while (oldest != NULL && oldest->older != NULL) {
        oldest = oldest->older;
    }
    arena_release(arena, (struct arena_mark){oldest, 0});
}

static bool add_block(struct arena *arena, size_t needed)
{
    size_t usual = arena->newest == NULL ? FIRST_BLOCK_SIZE : arena->newest->size * 2;
    size_t size = size_max(needed, size_min(usual, LARGEST_USUAL_BLOCK_SIZE));
    struct arena_block *block = malloc(sizeof *block + size);
    if (block == NULL) {
        return false;
    }
    block->older = arena->newest;
    block->size = size;
    arena->newest = block;
    arena->used = 0;
    return true;
}

static char *take(struct arena *arena, size_t size)
{
    const size_t alignment = alignof(max_align_t);
    if (size > SIZE_MAX / 4) {
        return NULL;
    }
    size = (size + alignment - 1) / alignment * alignment;
    bool fits = arena->newest != NULL && size <= arena->newest->size - arena->used;
    if (!fits && !add_block(arena, size)) {
        return NULL;
    }
    char *memory = arena->newest->data + arena->used;
    arena->used += size;
    return memory;
}

void *arena_allocate(struct arena *arena, size_t size)
{
    char *memory = take(arena, size);
    return memory == NULL ? NULL : memset(memory, 0, size);
}

char *arena_copy(struct arena *arena, struct bytes bytes)
{
    char *copy = take(arena, bytes.length + 1);
    if (copy == NULL) {
        return NULL;
    }
    if (bytes.length > 0) {
        memcpy(copy, bytes.data, bytes.length);
    }
    copy[bytes.length] = '\0';
    return copy;
}

void arena_free_newest_block(struct arena *arena)
{
    struct arena_block *block = arena->newest;
    arena->newest = block->older;
    free(block);
}
