// What the two engines behind a matcher share. Private to this folder.
#ifndef EDT_SEARCH_SCAN_H
#define EDT_SEARCH_SCAN_H

#include "base/vector.h"
#include "search/matcher.h"

// Gathers the occurrences in one subject: the searched columns of a line, in UTF-8 or in a
// single-byte set.
struct scan {
    struct text subject;
    size_t skipped; // occurrences still to be passed over
    bool wants_all;
    VECTOR(struct span) spans;
};

static inline bool scan_is_done(const struct scan *scan)
{
    return !scan->wants_all && scan->spans.count > 0;
}

// Counts an occurrence, and tells whether it is a hit.
static inline bool scan_count(struct scan *scan)
{
    if (scan->skipped == 0) {
        return true;
    }
    scan->skipped--;
    return false;
}

static inline bool scan_add(struct scan *scan, struct span span, struct error *error)
{
    if (scan->spans.count == scan->spans.capacity &&
        !VECTOR_RESERVE(&scan->spans, scan->spans.count + 1)) {
        return fail_memory(error);
    }
    scan->spans.items[scan->spans.count++] = span;
    return true;
}

#endif
