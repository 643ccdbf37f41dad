#include "search/needle.h"

enum {
    FEW_PLACES = 16
};

#ifdef __SSE2__
#include <emmintrin.h>

enum {
    VECTOR_BYTES = sizeof(__m128i),
    // Each candidate is compared in full, so longer needles are left to memmem(), which is linear.
    LONGEST_NEEDLE = 32
};

static __m128i equal_bytes(const char *bytes, __m128i wanted)
{
    return _mm_cmpeq_epi8(_mm_loadu_si128((const __m128i *)bytes), wanted);
}

// Tests a vector of places at once for the needle's first and last byte. The last vector overlaps
// the one before it, so that nothing is read behind the haystack.
static const char *find_with_vectors(struct bytes haystack, struct bytes needle)
{
    size_t reach = needle.length - 1;
    __m128i first = _mm_set1_epi8(needle.data[0]);
    __m128i last = _mm_set1_epi8(needle.data[reach]);
    size_t last_offset = haystack.length - reach - VECTOR_BYTES;
    for (size_t offset = 0;; offset = size_min(offset + VECTOR_BYTES, last_offset)) {
        const char *place = haystack.data + offset;
        unsigned candidates = (unsigned)_mm_movemask_epi8(equal_bytes(place, first) &
                                                          equal_bytes(place + reach, last));
        for (; candidates != 0; candidates &= candidates - 1) {
            const char *candidate = place + __builtin_ctz(candidates);
            if (memcmp(candidate, needle.data, needle.length) == 0) {
                return candidate;
            }
        }
        if (offset == last_offset) {
            return NULL;
        }
    }
}
#endif

const char *needle_find(struct bytes haystack, struct bytes needle)
{
    if (haystack.length < needle.length) {
        return NULL;
    }
#ifdef __SSE2__
    if (needle.length <= LONGEST_NEEDLE && haystack.length - needle.length + 1 >= VECTOR_BYTES) {
        return find_with_vectors(haystack, needle);
    }
#endif
    // Too few places for a vector are too few for the table that memmem() sets up, too.
    if (haystack.length - needle.length < FEW_PLACES) {
        for (size_t offset = 0; offset + needle.length <= haystack.length; offset++) {
            const char *place = haystack.data + offset;
            if (*place == *needle.data && memcmp(place, needle.data, needle.length) == 0) {
                return place;
            }
        }
        return NULL;
    }
    return memmem(haystack.data, haystack.length, needle.data, needle.length);
}
