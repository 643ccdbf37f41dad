// Whole files for tests. A failure fails the test.
#ifndef EDT_TESTS_FILES_H
#define EDT_TESTS_FILES_H

#include "base/buffer.h"

void write_file(const char *path, struct bytes content);

// The caller frees the buffer.
struct buffer read_file(const char *path);

void assert_file(const char *path, struct bytes wanted);

#endif
