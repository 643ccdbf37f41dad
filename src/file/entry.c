#include "file/entry.h"

#include <errno.h>

#include "file/disk/dry_run.h"
#include "file/disk/labels.h"
#include "file/disk/path.h"

bool file_entry_read(const struct file_system *files, const char *path, struct file_entry *entry,
                     struct error *error)
{
    const struct held_file *held = dry_run_find(files, path);
    if (held != NULL) {
        *entry = held->entry;
        return true;
    }
    *entry = (struct file_entry){.labels.version = FILE_VERSION_FIRST};
    int inherited = path_descriptor(path);
    bool is_inherited = inherited != NO_DESCRIPTOR;
    entry->exists =
        (is_inherited ? fstat(inherited, &entry->status) : stat(path, &entry->status)) == 0;
    if (!entry->exists) {
        return errno == ENOENT || fail_access(error, "ACCESS", path);
    }
    bool is_regular = S_ISREG(entry->status.st_mode);
    entry->is_stream = is_inherited || (!is_regular && !S_ISDIR(entry->status.st_mode));
    return !is_regular || labels_read(path, &entry->labels) || fail_access(error, "ACCESS", path);
}

bool file_entry_require(const struct file_system *files, const char *path, const char *action,
                        struct file_entry *entry, struct error *error)
{
    if (!file_entry_read(files, path, entry, error)) {
        return false;
    }
    if (!entry->exists) {
        return FAIL(error, MESSAGE_FILE_MISSING, path);
    }
    if (S_ISDIR(entry->status.st_mode)) {
        errno = EISDIR;
        return fail_access(error, action, path);
    }
    return true;
}

unsigned file_entry_next_version(const struct file_entry *entry)
{
    if (!entry->exists) {
        return FILE_VERSION_FIRST;
    }
    return entry->labels.version == FILE_VERSION_LAST ? 0 : entry->labels.version + 1;
}

const char *access_method_name(enum access_method method)
{
    return method == ACCESS_ISAM ? "ISAM" : "SAM";
}
