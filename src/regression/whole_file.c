#include "regression/whole_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/io.h"

enum {
    SIZE_LIMIT = 256 * 1024 * 1024
};

bool whole_file_read(const char *path, struct buffer *content)
{
    return io_read_file(path, SIZE_LIMIT, content);
}

bool whole_file_write(const char *path, struct bytes content)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, DEFFILEMODE);
    if (descriptor < 0) {
        return false;
    }
    bool is_written = io_write_all(descriptor, content);
    return close(descriptor) == 0 && is_written;
}
