// Looking for one byte in a whole block of bytes at once.
#ifndef EDT_FILE_FORMAT_BLOCKS_H
#define EDT_FILE_FORMAT_BLOCKS_H

#include <stddef.h>
#include <stdint.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    BLOCK_SIZE = 64 // bytes, one for each bit of a mask
};

// Bit i tells whether byte i of the block is the wanted one.
static inline uint64_t block_matches(const char *block, char wanted)
{
    uint64_t mask = 0;
#ifdef __SSE2__
#pragma GCC unroll 4
    for (size_t i = 0; i < BLOCK_SIZE; i += sizeof(__m128i)) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(block + i));
        mask |= (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted))) << i;
    }
#else
    for (size_t i = 0; i < BLOCK_SIZE; i++) {
        mask |= (uint64_t)(block[i] == wanted) << i;
    }
#endif
    return mask;
}

#endif
