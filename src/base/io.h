// System calls that finish their job despite signals and short counts. Each is false, with errno
// set, after a failure.
#ifndef EDT_BASE_IO_H
#define EDT_BASE_IO_H

#include <sys/types.h>

#include "base/buffer.h"

bool io_write_all(int descriptor, struct bytes bytes);

// Appends all that is left to read. More than `limit` bytes is EFBIG.
bool io_read_all(int descriptor, size_t limit, struct buffer *content);

// Makes the directory and the missing ones above it, each with `mode` less the umask.
bool io_make_directories(const char *path, mode_t mode);

#endif
