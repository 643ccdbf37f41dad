// Files as plain bytes. Each function is false with errno set.
#ifndef EDT_REGRESSION_WHOLE_FILE_H
#define EDT_REGRESSION_WHOLE_FILE_H

#include "base/buffer.h"

// More than 256 MiB is EFBIG.
bool whole_file_read(const char *path, struct buffer *content);

// For throwaway files: it is neither atomic nor flushed.
bool whole_file_write(const char *path, struct bytes content);

#endif
