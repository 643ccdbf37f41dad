// Growing arrays of any item type. A zeroed vector is empty and ready.
//
// Any struct with the members `items`, `count` and `capacity` will do; VECTOR(type) spells one.
// The macros evaluate `vector` more than once.
#ifndef EDT_BASE_VECTOR_H
#define EDT_BASE_VECTOR_H

#include <stdlib.h>

#include "base/arena.h"

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        __typeof__(type) *items;                                                                   \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

// Makes room for `wanted` items in all, in `arena` or, if that is NULL, on the heap. False without
// memory; the vector is then as it was.
#define VECTOR_RESERVE_IN(arena, vector, wanted)                                                   \
    ((vector)->items = vector_grow((arena), (vector)->items, &(vector)->capacity, (wanted),        \
                                   sizeof *(vector)->items),                                       \
     (vector)->items != NULL && (wanted) <= (vector)->capacity)

// Appends an item. False without memory.
#define VECTOR_PUSH_IN(arena, vector, ...)                                                         \
    (VECTOR_RESERVE_IN(arena, vector, (vector)->count + 1) &&                                      \
     ((vector)->items[(vector)->count] = (__VA_ARGS__), (vector)->count++, true))

#define VECTOR_RESERVE(vector, wanted) VECTOR_RESERVE_IN(NULL, vector, wanted)
#define VECTOR_PUSH(vector, ...) VECTOR_PUSH_IN(NULL, vector, __VA_ARGS__)

// Only for a vector on the heap.
#define VECTOR_FREE(vector)                                                                        \
    (free((vector)->items), (vector)->items = NULL, (vector)->count = 0, (vector)->capacity = 0)

// For the macros above. Returns the old items if it cannot grow.
void *vector_grow(struct arena *arena, void *items, size_t *capacity, size_t wanted,
                  size_t item_size);

#endif
