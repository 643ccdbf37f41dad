#include "charset/encoding/ascii_run.h"

#include "charset/mapping.h"

size_t ascii_run_portable(const struct charset *source, const struct charset *target,
                          struct bytes bytes, char *restrict room)
{
    const uint8_t *ascii = source->mapping->ascii;
    const uint8_t *hints = target->mapping->hints;
    size_t count = 0;
#pragma GCC unroll 8
    for (; count < bytes.length; count++) {
        uint8_t character = ascii[byte_at(bytes, count)];
        if (character == NOT_ASCII) {
            break;
        }
        room[count] = (char)hints[character];
    }
    return count;
}

#ifdef __x86_64__
#include <immintrin.h>

#define AVX512 __attribute__((target("avx512bw,avx512vbmi,bmi2")))

enum {
    VECTOR_BYTES = sizeof(__m512i)
};

// By the low seven bits of each byte.
AVX512 static inline __m512i look_up(const uint8_t table[CHARACTER_ASCII_END], __m512i bytes)
{
    return _mm512_permutex2var_epi8(_mm512_loadu_si512(table), bytes,
                                    _mm512_loadu_si512(table + VECTOR_BYTES));
}

AVX512 static size_t ascii_run_avx512(const struct charset *source, const struct charset *target,
                                      struct bytes bytes, char *restrict room)
{
    const uint8_t *ascii = source->mapping->ascii;
    for (size_t count = 0; count < bytes.length; count += VECTOR_BYTES) {
        __mmask64 inside =
            _bzhi_u64(UINT64_MAX, (unsigned)size_min(bytes.length - count, VECTOR_BYTES));
        __m512i loaded = _mm512_maskz_loadu_epi8(inside, bytes.data + count);
        __m512i characters =
            _mm512_mask_blend_epi8(_mm512_movepi8_mask(loaded), look_up(ascii, loaded),
                                   look_up(ascii + CHARACTER_ASCII_END, loaded));
        _mm512_mask_storeu_epi8(room + count, inside, look_up(target->mapping->hints, characters));
        uint64_t others = _mm512_movepi8_mask(characters) & inside;
        if (others != 0) {
            return count + (size_t)__builtin_ctzll(others);
        }
    }
    return bytes.length;
}
#endif

static ascii_run_function *between_single_bytes(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512vbmi")) {
        return ascii_run_avx512;
    }
#endif
    return ascii_run_portable;
}

// Which byte of a UTF-16 unit holds an ASCII character.
static size_t low_byte(const struct charset *charset)
{
    return charset->encoding == ENCODING_UTF16_BIG ? 1 : 0;
}

static size_t to_utf16(const struct charset *source, const struct charset *target,
                       struct bytes bytes, char *restrict room)
{
    const uint8_t *ascii = source->mapping->ascii;
    size_t low = low_byte(target);
    size_t count = 0;
    for (; count < bytes.length && ascii[byte_at(bytes, count)] != NOT_ASCII; count++) {
        room[2 * count + low] = (char)ascii[byte_at(bytes, count)];
        room[2 * count + 1 - low] = 0;
    }
    return count;
}

static size_t from_utf16(const struct charset *source, const struct charset *target,
                         struct bytes bytes, char *restrict room)
{
    const uint8_t *hints = target->mapping->hints;
    size_t low = low_byte(source);
    size_t count = 0;
    for (; count < bytes.length / 2; count++) {
        uint8_t character = byte_at(bytes, 2 * count + low);
        if (character >= CHARACTER_ASCII_END || byte_at(bytes, 2 * count + 1 - low) != 0) {
            break;
        }
        room[count] = (char)hints[character];
    }
    return count;
}

static bool is_utf16(const struct charset *charset)
{
    return charset == &charset_utf16 || charset == &charset_utf16le;
}

struct ascii_run ascii_run_between(const struct charset *source, const struct charset *target)
{
    bool to_bytes = target->mapping != NULL && target->mapping->has_ascii;
    if (source->mapping != NULL && to_bytes) {
        return (struct ascii_run){between_single_bytes(), 1, 1};
    }
    if (source->mapping != NULL && is_utf16(target)) {
        return (struct ascii_run){to_utf16, 1, 2};
    }
    if (is_utf16(source) && to_bytes) {
        return (struct ascii_run){from_utf16, 2, 1};
    }
    return (struct ascii_run){0};
}
