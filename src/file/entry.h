// A file's catalog entry: what the system and the attributes user.edt.* say about it.
#ifndef EDT_FILE_ENTRY_H
#define EDT_FILE_ENTRY_H

#include <sys/stat.h>

#include "file/file_system.h"

enum {
    FILE_VERSION_FIRST = 1,
    FILE_VERSION_LAST = 255,
    LABEL_SIZE = 64
};

enum access_method {
    ACCESS_UNRECORDED,
    ACCESS_SAM,
    ACCESS_ISAM
};

// What the attributes hold.
struct file_labels {
    char charset[LABEL_SIZE]; // empty for *NONE
    enum access_method method;
    unsigned version; // is recorded together with a method
};

struct file_entry {
    bool exists;
    bool is_stream; // a pipe, a device or a standard stream
    struct stat status;
    struct file_labels labels;
};

// A missing file is no failure.
bool file_entry_read(const struct file_system *files, const char *path, struct file_entry *entry,
                     struct error *error);

// The same, but a missing file is EDT5801 and a directory EDT5803. `action` is a verb in capitals.
bool file_entry_require(const struct file_system *files, const char *path, const char *action,
                        struct file_entry *entry, struct error *error);

// The version that the next write gives it.
unsigned file_entry_next_version(const struct file_entry *entry);

// "SAM" or "ISAM".
const char *access_method_name(enum access_method method);

#endif
