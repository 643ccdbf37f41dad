#include "base/vector.h"

static void *move_within_arena(struct arena *arena, const void *items, size_t old_size,
                               size_t new_size)
{
    void *moved = arena_allocate(arena, new_size);
    if (moved != NULL && items != NULL) {
        memcpy(moved, items, old_size);
    }
    return moved;
}

void *vector_grow(struct arena *arena, void *items, size_t *capacity, size_t wanted,
                  size_t item_size)
{
    if ((items != NULL && wanted <= *capacity) || wanted > SIZE_MAX / 4 / item_size) {
        return items;
    }
    size_t count = size_max(size_max(wanted, 1), *capacity * 2);
    void *grown = arena == NULL
                      ? realloc(items, count * item_size)
                      : move_within_arena(arena, items, *capacity * item_size, count * item_size);
    if (grown == NULL) {
        return items;
    }
    *capacity = count;
    return grown;
}
