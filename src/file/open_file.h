// A file that is tied to a work file, from @OPEN to @CLOSE.
#ifndef EDT_FILE_OPEN_FILE_H
#define EDT_FILE_OPEN_FILE_H

#include "file/file_system.h"
#include "file/layout.h"

enum file_kind {
    FILE_KIND_POSIX,
    FILE_KIND_SAM,
    FILE_KIND_ISAM,
    FILE_KIND_ELEMENT
};

struct open_file;

// Frees and unlocks it, and writes nothing. NULL is fine.
void open_file_close(struct open_file *file);

// The path as it was named; LIBRARY/TYPE/NAME for an element.
const char *open_file_name(const struct open_file *file);

// The absolute path without symbolic links, whether or not the file exists yet.
const char *open_file_real_path(const struct open_file *file);

// The set that it was last read or written in; NULL for a new file whose set nothing has named.
const struct charset *open_file_charset(const struct open_file *file);

enum file_kind open_file_kind(const struct open_file *file);

// Whether it is edited on disk (@OPEN format 2).
bool open_file_is_real(const struct open_file *file);

// The most bytes that one of its records can hold; SIZE_MAX for lines.
size_t open_file_record_limit(const struct open_file *file);

#endif
