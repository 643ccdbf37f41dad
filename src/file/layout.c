#include "file/layout.h"

#include "charset/text.h"

size_t record_format_limit(struct record_format records)
{
    if (records.kind == RECORDS_LINES) {
        return SIZE_MAX;
    }
    return records.kind == RECORDS_FIXED ? records.length : RDW_RECORD_LIMIT;
}

bool record_format_parse(struct bytes text, struct record_format *records)
{
    size_t colon = bytes_find(text, ':');
    int64_t length = 0;
    if (bytes_is_word(bytes_slice(text, 0, colon), "FIXED") &&
        bytes_to_integer(bytes_from(text, colon + 1), &length)) {
        *records = (struct record_format){RECORDS_FIXED, (size_t)length};
        return length >= 1 && length <= TEXT_BYTE_LIMIT;
    }
    bool is_rdw = bytes_is_word(text, "RDW");
    *records = (struct record_format){is_rdw ? RECORDS_RDW : RECORDS_LINES, 0};
    return is_rdw || bytes_is_word(text, "LINES");
}
