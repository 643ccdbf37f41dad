// Numbers as stores hold them: big-endian, so that keys sort as their numbers do.
#ifndef EDT_HOSTVAR_STORE_PACKING_H
#define EDT_HOSTVAR_STORE_PACKING_H

#include <endian.h>

#include "base/bytes.h"

enum {
    PACKED_SIZE = 4,
    PACKED_WIDE_SIZE = 8
};

static inline void pack_unsigned(char *packed, uint32_t number)
{
    uint32_t big = htobe32(number);
    memcpy(packed, &big, sizeof big);
}

static inline uint32_t unpack_unsigned(const char *packed)
{
    uint32_t big = 0;
    memcpy(&big, packed, sizeof big);
    return be32toh(big);
}

// As the distance from the lowest number, which keeps the order.
static inline void pack_signed(char *packed, int32_t number)
{
    pack_unsigned(packed, (uint32_t)((int64_t)number - INT32_MIN));
}

static inline int32_t unpack_signed(const char *packed)
{
    return (int32_t)((int64_t)unpack_unsigned(packed) + INT32_MIN);
}

static inline void pack_wide(char *packed, uint64_t number)
{
    uint64_t big = htobe64(number);
    memcpy(packed, &big, sizeof big);
}

static inline uint64_t unpack_wide(const char *packed)
{
    uint64_t big = 0;
    memcpy(&big, packed, sizeof big);
    return be64toh(big);
}

#endif
