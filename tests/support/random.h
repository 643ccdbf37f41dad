// Seeded random numbers for property tests and benchmarks: the same on every machine.
#ifndef EDT_TESTS_RANDOM_H
#define EDT_TESTS_RANDOM_H

#include <stddef.h>
#include <stdint.h>

// Start with `{seed}`.
struct random {
    uint64_t state;
};

// SplitMix64.
static inline uint64_t random_next(struct random *random)
{
    uint64_t value = random->state += 0x9E3779B97F4A7C15U;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

// From 0 up to `end`, which is left out and is not 0.
static inline size_t random_below(struct random *random, size_t end)
{
    return (size_t)(random_next(random) % end);
}

#endif
