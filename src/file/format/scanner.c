#include "file/format/scanner.h"

#include <limits.h>

#include "file/disk/image.h"

enum {
    SAMPLE_SIZE = 64 * 1024
};

struct record_scanner scanner_open(struct bytes content, struct file_layout layout)
{
    struct record_scanner scanner = {.content = content, .layout = layout};
    if (layout.records.kind != RECORDS_LINES) {
        return scanner;
    }
    scanner.unit_size = unit_size_of(layout.charset);
    scanner.plain_ending = ending_newline(ending_in(layout, ENDING_USUAL));
    scanner.paired_ending = ENDING_CR_LF;
    if (layout.charset->is_ebcdic) {
        scanner.paired_ending = scanner.plain_ending == ENDING_X15 ? ENDING_CR_X15 : ENDING_CR_X25;
    }
    scanner.newline = ending_bytes(layout.charset, scanner.plain_ending);
    scanner.carriage_return = ending_bytes(layout.charset, ENDING_CR);
    scanner.next_newline = sequence_find(content, 0, &scanner.newline, scanner.unit_size);
    // In EBCDIC a lone carriage return is data: packed numbers end in that byte.
    scanner.next_return =
        layout.charset->is_ebcdic
            ? content.length
            : sequence_find(content, 0, &scanner.carriage_return, scanner.unit_size);
    return scanner;
}

static void next_line(struct record_scanner *scanner, struct line *line)
{
    struct bytes content = scanner->content;
    size_t start = scanner->offset;
    size_t unit = scanner->unit_size;
    if (scanner->next_newline < start) {
        scanner->next_newline = sequence_find(content, start, &scanner->newline, unit);
    }
    if (scanner->next_return < start) {
        scanner->next_return = sequence_find(content, start, &scanner->carriage_return, unit);
    }
    size_t newline = scanner->next_newline;
    size_t end = size_min(newline, scanner->next_return);
    if (scanner->layout.charset->is_ebcdic && end > start && end < content.length &&
        content.data[end - 1] == '\r') {
        end--;
    }
    enum line_ending ending = ENDING_CR;
    scanner->offset = end + unit;
    if (end == content.length) {
        ending = ENDING_MISSING;
        scanner->offset = end;
    } else if (end == newline) {
        ending = scanner->plain_ending;
    } else if (end + unit == newline && newline < content.length) {
        ending = scanner->paired_ending;
        scanner->offset = newline + unit;
    }
    *line = (struct line){.text = {content.data + start, end - start}, .ending = (uint8_t)ending};
}

static bool next_fixed(struct record_scanner *scanner, struct line *line)
{
    size_t length = scanner->layout.records.length;
    if (scanner->content.length - scanner->offset < length) {
        return false;
    }
    *line = (struct line){.text = {scanner->content.data + scanner->offset, length}};
    scanner->offset += length;
    return true;
}

static bool next_described(struct record_scanner *scanner, struct line *line)
{
    struct bytes rest = bytes_from(scanner->content, scanner->offset);
    if (rest.length < RDW_SIZE) {
        return false;
    }
    size_t size = (size_t)byte_at(rest, 0) << CHAR_BIT | byte_at(rest, 1);
    if (size < RDW_SIZE || size > rest.length) {
        return false;
    }
    for (enum line_ending ending = ENDING_RDW_ZEROS; ending <= ENDING_RDW_ASCII_BLANKS; ending++) {
        struct sequence filler = ending_bytes(scanner->layout.charset, ending);
        if (bytes_equal(bytes_slice(rest, 2, RDW_SIZE), sequence_bytes(&filler))) {
            *line =
                (struct line){.text = bytes_slice(rest, RDW_SIZE, size), .ending = (uint8_t)ending};
            scanner->offset += size;
            return true;
        }
    }
    return false;
}

bool scanner_next(struct record_scanner *scanner, struct line *line)
{
    if (scanner->offset == scanner->content.length) {
        return false;
    }
    enum record_kind kind = scanner->layout.records.kind;
    if (kind == RECORDS_LINES) {
        next_line(scanner, line);
    } else if (!(kind == RECORDS_FIXED ? next_fixed : next_described)(scanner, line)) {
        return false;
    }
    line->number = (line_number)++scanner->count;
    if (line->ending == scanner->layout.usual_ending) {
        line->ending = ENDING_USUAL;
    }
    return true;
}

size_t scanner_whole_size(struct bytes content, struct file_layout layout)
{
    if (layout.records.kind == RECORDS_LINES) {
        return content.length;
    }
    struct record_scanner scanner = scanner_open(content, layout);
    for (struct line line; scanner_next(&scanner, &line);) {
    }
    return scanner.offset;
}

// Of X'15' and X'25', the one that the file has more of ends its lines. The other is data.
static enum line_ending ebcdic_newline(struct bytes content)
{
    if (!bytes_contains(content, EBCDIC_X25)) {
        return bytes_contains(content, EBCDIC_X15) ? ENDING_X15 : ENDING_USUAL;
    }
    bool has_more_x25 = image_count(content, EBCDIC_X25) > image_count(content, EBCDIC_X15);
    return has_more_x25 ? ENDING_X25 : ENDING_X15;
}

// The start of the content, made longer until it holds a line end.
static struct bytes sample_of(struct bytes content, struct file_layout layout)
{
    for (size_t size = SAMPLE_SIZE;; size *= 2) {
        struct record_scanner scanner = scanner_open(bytes_slice(content, 0, size), layout);
        struct line first;
        if (size >= content.length || (scanner_next(&scanner, &first) && scanner.offset < size)) {
            return scanner.content;
        }
    }
}

enum line_ending scanner_usual_ending(struct bytes content, struct file_layout layout)
{
    bool has_ebcdic_lines = layout.records.kind == RECORDS_LINES && layout.charset->is_ebcdic;
    layout.usual_ending = has_ebcdic_lines ? ebcdic_newline(content) : ENDING_USUAL;

    size_t counts[ENDING_COUNT] = {0};
    enum line_ending commonest = layout.usual_ending;
    struct record_scanner scanner = scanner_open(sample_of(content, layout), layout);
    for (struct line line; scanner_next(&scanner, &line);) {
        enum line_ending ending = line.ending == ENDING_USUAL ? layout.usual_ending : line.ending;
        if (ending != ENDING_MISSING && ++counts[ending] > counts[commonest]) {
            commonest = ending;
        }
    }
    return commonest;
}

bool scanner_ends_in_line_end(struct bytes content, struct file_layout layout)
{
    size_t last_unit = content.length - size_min(content.length, unit_size_of(layout.charset));
    struct record_scanner scanner = scanner_open(bytes_from(content, last_unit), layout);
    struct line line;
    return !scanner_next(&scanner, &line) || line.ending != ENDING_MISSING;
}
