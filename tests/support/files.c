#include "support/files.h"

#include <fcntl.h>
#include <unistd.h>

#include "base/io.h"
#include "support/suite.h"

void write_file(const char *path, struct bytes content)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    ck_assert_msg(descriptor >= 0 && io_write_all(descriptor, content), "cannot write %s", path);
    close(descriptor);
}

struct buffer read_file(const char *path)
{
    struct buffer content = {0};
    int descriptor = open(path, O_RDONLY);
    ck_assert_msg(descriptor >= 0 && io_read_all(descriptor, SIZE_MAX - 1, &content),
                  "cannot read %s", path);
    close(descriptor);
    return content;
}

void assert_file(const char *path, struct bytes wanted)
{
    struct buffer content = read_file(path);
    assert_bytes(buffer_bytes(&content), wanted, path, 1);
    buffer_free(&content);
}
