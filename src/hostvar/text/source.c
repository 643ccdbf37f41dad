// Where the text of a data-directed stream comes from, and stays between statements.
#include "file/script.h"
#include "hostvar/data.h"
#include "hostvar/internal.h"

static bool append_lines(const struct script *script, const char *path, struct buffer *text,
                         struct error *error)
{
    for (size_t i = 0; i < script_count(script); i++) {
        struct script_line line = script_line_at(script, i);
        if (line.is_malformed) {
            return FAIL(error, MESSAGE_STREAM_MALFORMED, i + 1, path, script_charset(script)->name,
                        line.malformed_byte);
        }
        buffer_append(text, line.text);
        buffer_append_byte(text, '\n');
    }
    return buffer_check(text, error);
}

bool data_read_file(struct file_system *files, const char *path, struct buffer *text,
                    struct error *error)
{
    struct script *script = NULL;
    bool done =
        script_read_path(files, path, &script, error) && append_lines(script, path, text, error);
    script_free(script);
    return done;
}

void data_keep_stream(struct host *host, struct buffer *text)
{
    buffer_free(&host->stream_text);
    host->stream_text = *text;
    host->stream = (struct data_reader){.rest = buffer_bytes(text)};
    *text = (struct buffer){0};
}

struct data_reader *data_kept_stream(struct host *host)
{
    return &host->stream;
}
