#include "support/fingerprint.h"

#include "support/random.h"

static uint64_t mix(uint64_t hash, uint64_t value)
{
    return random_next(&(struct random){hash ^ value});
}

uint64_t work_file_fingerprint(const struct work_file *file)
{
    uint64_t hash = bytes_hash(bytes_of(charset_name(work_file_charset(file))));
    struct line_cursor cursor = line_cursor_open(file, ALL_LINES);
    for (struct line line; line_cursor_next(&cursor, &line);) {
        hash = mix(mix(hash, line.number), bytes_hash(line.text));
        hash = mix(mix(hash, line.marks), line.ending);
    }
    return hash;
}
