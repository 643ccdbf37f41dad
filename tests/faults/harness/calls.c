// The functions that can be made to fail. rules.mk reads their names from the lines that start with
// WRAP or DECLARE, and has the linker send edt's calls here.
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <unistd.h>

#include "faults/harness/steps.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and parameter lists.
#define DECLARE(name, type, parameters)                                                            \
    type real_##name parameters __asm__("__real_" #name);                                          \
    type wrapped_##name parameters __asm__("__wrap_" #name)

#define WRAP(name, type, parameters, arguments, kind, failure, error_number)                       \
    DECLARE(name, type, parameters);                                                               \
    type wrapped_##name parameters                                                                 \
    {                                                                                              \
        return step_succeeds(#name, kind, error_number) ? real_##name arguments : failure;         \
    }
// NOLINTEND(bugprone-macro-parentheses)

// clang-format off
WRAP(malloc, void *, (size_t size), (size), STEP_ALLOCATION, NULL, ENOMEM)
WRAP(calloc, void *, (size_t count, size_t size), (count, size), STEP_ALLOCATION, NULL, ENOMEM)
WRAP(realloc, void *, (void *old, size_t size), (old, size), STEP_ALLOCATION, NULL, ENOMEM)

WRAP(read, ssize_t, (int file, void *data, size_t size), (file, data, size), STEP_CALL, -1, EIO)
WRAP(pread, ssize_t, (int file, void *data, size_t size, off_t offset), (file, data, size, offset),
     STEP_CALL, -1, EIO)
WRAP(lseek, off_t, (int file, off_t offset, int from), (file, offset, from), STEP_CALL, -1, EIO)
WRAP(ftruncate, int, (int file, off_t size), (file, size), STEP_CALL, -1, EIO)
WRAP(flock, int, (int file, int operation), (file, operation), STEP_CALL, -1, ENOLCK)

WRAP(stat, int, (const char *path, struct stat *status), (path, status), STEP_CALL, -1, EIO)
WRAP(fstat, int, (int file, struct stat *status), (file, status), STEP_CALL, -1, EIO)
WRAP(access, int, (const char *path, int mode), (path, mode), STEP_CALL, -1, EIO)
WRAP(faccessat, int, (int at, const char *path, int mode, int flags), (at, path, mode, flags),
     STEP_CALL, -1, EIO)
WRAP(realpath, char *, (const char *path, char *real), (path, real), STEP_CALL, NULL, EIO)
WRAP(__realpath_chk, char *, (const char *path, char *real, size_t size), (path, real, size),
     STEP_CALL, NULL, EIO)
WRAP(readlink, ssize_t, (const char *path, char *target, size_t size), (path, target, size),
     STEP_CALL, -1, EIO)
WRAP(opendir, DIR *, (const char *path), (path), STEP_CALL, NULL, EMFILE)
WRAP(readdir, struct dirent *, (DIR *directory), (directory), STEP_CALL, NULL, EIO)
WRAP(getrandom, ssize_t, (void *data, size_t size, unsigned flags), (data, size, flags),
     STEP_CALL, -1, ENOSYS)

WRAP(mkdir, int, (const char *path, mode_t mode), (path, mode), STEP_CALL, -1, ENOSPC)
WRAP(linkat, int, (int old_at, const char *old, int at, const char *path, int flags),
     (old_at, old, at, path, flags), STEP_CALL, -1, ENOSPC)
WRAP(rename, int, (const char *old, const char *path), (old, path), STEP_CALL, -1, ENOSPC)
WRAP(renameat2, int, (int old_at, const char *old, int at, const char *path, unsigned flags),
     (old_at, old, at, path, flags), STEP_CALL, -1, ENOSPC)
WRAP(unlink, int, (const char *path), (path), STEP_CLEAN_UP, -1, EIO)
WRAP(unlinkat, int, (int at, const char *path, int flags), (at, path, flags), STEP_CLEAN_UP, -1, EIO)

WRAP(fchmod, int, (int file, mode_t mode), (file, mode), STEP_CALL, -1, EIO)
WRAP(fchown, int, (int file, uid_t user, gid_t group), (file, user, group), STEP_CALL, -1, EDQUOT)
WRAP(listxattr, ssize_t, (const char *path, char *names, size_t size), (path, names, size),
     STEP_CALL, -1, EIO)
WRAP(getxattr, ssize_t, (const char *path, const char *name, void *value, size_t size),
     (path, name, value, size), STEP_CALL, -1, EIO)
WRAP(fgetxattr, ssize_t, (int file, const char *name, void *value, size_t size),
     (file, name, value, size), STEP_CALL, -1, EIO)
WRAP(fsetxattr, int, (int file, const char *name, const void *value, size_t size, int flags),
     (file, name, value, size, flags), STEP_CALL, -1, ENOSPC)
WRAP(fremovexattr, int, (int file, const char *name), (file, name), STEP_CALL, -1, EIO)

DECLARE(open, int, (const char *path, int flags, ...));
DECLARE(openat, int, (int at, const char *path, int flags, ...));
DECLARE(write, ssize_t, (int file, const void *data, size_t size));
DECLARE(fsync, int, (int file));
DECLARE(fdatasync, int, (int file));
// clang-format on

static int open_with_mode(int at, const char *path, int flags, va_list rest)
{
    bool has_mode = (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t mode = has_mode ? va_arg(rest, mode_t) : 0;
    return step_succeeds("open", STEP_CALL, EMFILE) ? real_openat(at, path, flags, mode) : -1;
}

int wrapped_open(const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    int file = open_with_mode(AT_FDCWD, path, flags, rest);
    va_end(rest);
    return file;
}

int wrapped_openat(int at, const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    int file = open_with_mode(at, path, flags, rest);
    va_end(rest);
    return file;
}

// A write that fails has got halfway, as on a disk that fills up.
ssize_t wrapped_write(int file, const void *data, size_t size)
{
    if (step_is_doomed(STEP_CALL)) {
        real_write(file, data, size / 2);
    }
    return step_succeeds("write", STEP_CALL, ENOSPC) ? real_write(file, data, size) : -1;
}

int wrapped_fsync(int file)
{
    return step_succeeds("fsync", STEP_CALL, EIO) && fcntl(file, F_GETFD) >= 0 ? 0 : -1;
}

int wrapped_fdatasync(int file)
{
    return wrapped_fsync(file);
}
