#include "search/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "base/ascii.h"
#include "base/clock.h"

enum {
    LONGEST_GROUP_NAME = 128,
    REASON_SIZE = 256,

    // For the attempt at one place.
    STEP_LIMIT = 10 * 1000 * 1000,
    STEPS_PER_BYTE = 4,
    FIRST_STACK_BYTES = 64 * 1024,
    STACK_LIMIT_KIB = 64 * 1024,
    KIB = 1024,

    // For all attempts in a long line, which are made in rounds so that the clock can be read.
    SHORT_SUBJECT_BYTES = TEXT_CHARACTER_LIMIT,
    FIRST_ROUND_BYTES = 16,
    LONGEST_ROUND_BYTES = 64 * 1024,
    QUICK_ROUND_MILLISECONDS = 20,
    LINE_MILLISECONDS = 3000,
    BYTES_PER_MILLISECOND = 2000
};

struct regex {
    pcre2_code *code;
    pcre2_match_data *match;
    pcre2_match_context *context;
    pcre2_jit_stack *stack; // NULL while the machine's stack has been enough
    bool is_compiled_to_machine_code;
    bool is_anchored;
};

struct reason {
    char text[REASON_SIZE];
};

static struct reason reason_for(int code)
{
    struct reason reason = {{0}};
    pcre2_get_error_message(code, (PCRE2_UCHAR *)reason.text, sizeof reason.text);
    return reason;
}

void regex_destroy(struct regex *regex)
{
    if (regex != NULL) {
        pcre2_jit_stack_free(regex->stack);
        pcre2_match_context_free(regex->context);
        pcre2_match_data_free(regex->match);
        pcre2_code_free(regex->code);
        free(regex);
    }
}

// A line is one subject, so a line feed in it is a character like any other.
static bool compile(struct regex *regex, const struct search *search, struct bytes expression,
                    struct error *error)
{
    uint32_t options = PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | PCRE2_DOTALL |
                       PCRE2_DOLLAR_ENDONLY | PCRE2_USE_OFFSET_LIMIT |
                       (search->caseless ? PCRE2_CASELESS : 0);
    int code = 0;
    size_t offset = 0;
    pcre2_code_free(regex->code);
    regex->code = pcre2_compile((PCRE2_SPTR)expression.data, expression.length, options, &code,
                                &offset, NULL);
    if (regex->code != NULL) {
        return true;
    }
    if (code == PCRE2_ERROR_HEAP_FAILED) {
        return fail_memory(error);
    }
    (void)FAIL(error, MESSAGE_BAD_REGEX, reason_for(code).text);
    error->position = offset;
    return false;
}

// Appends a look-around that fails at any character but a delimiter.
static void append_edge(struct buffer *expression, const char *opening, struct bytes delimiters)
{
    buffer_append_string(expression, opening);
    buffer_append_string(expression, delimiters.length == 0 ? "." : "[^");
    for (size_t offset = 0; offset < delimiters.length;) {
        uint32_t character = 0;
        offset += utf8_decode(delimiters, offset, &character);
        buffer_format(expression, "\\x{%X}", (unsigned)character);
    }
    buffer_append_string(expression, delimiters.length == 0 ? ")" : "])");
}

static bool compile_with_edges(struct regex *regex, const struct search *search, struct bytes term,
                               struct error *error)
{
    struct buffer expression = {0};
    if (search->delimited_left) {
        append_edge(&expression, "(?<!", search->delimiters);
    }
    buffer_append_string(&expression, "(?:");
    buffer_append(&expression, term);
    buffer_append_string(&expression, "\\E)");
    if (search->delimited_right) {
        append_edge(&expression, "(?!", search->delimiters);
    }
    bool compiled = buffer_check(&expression, error) &&
                    compile(regex, search, buffer_bytes(&expression), error);
    if (!compiled) {
        error->position = ERROR_NO_POSITION;
    }
    buffer_free(&expression);
    return compiled;
}

// The bare term is compiled in any case, so that a fault is placed in what the user wrote.
static bool compile_term(struct regex *regex, const struct search *search, struct error *error)
{
    struct buffer term = {0};
    bool has_edges = search->delimited_left || search->delimited_right;
    bool compiled = text_convert(search->term, &charset_utf8, CHARACTER_NONE, &term, error) &&
                    compile(regex, search, buffer_bytes(&term), error) &&
                    (!has_edges || compile_with_edges(regex, search, buffer_bytes(&term), error));
    buffer_free(&term);
    return compiled;
}

static uint32_t property(const struct regex *regex, uint32_t which)
{
    uint32_t value = 0;
    pcre2_pattern_info(regex->code, which, &value);
    return value;
}

bool regex_compile(const struct search *search, struct regex **regex, struct error *error)
{
    struct regex *fresh = *regex = calloc(1, sizeof *fresh);
    if (fresh == NULL) {
        return fail_memory(error);
    }
    if (!compile_term(fresh, search, error)) {
        return false;
    }
    fresh->match = pcre2_match_data_create_from_pattern(fresh->code, NULL);
    fresh->context = pcre2_match_context_create(NULL);
    if (fresh->match == NULL || fresh->context == NULL) {
        return fail_memory(error);
    }
    pcre2_set_heap_limit(fresh->context, STACK_LIMIT_KIB);
    size_t machine_code_size = 0;
    pcre2_jit_compile(fresh->code, PCRE2_JIT_COMPLETE);
    pcre2_pattern_info(fresh->code, PCRE2_INFO_JITSIZE, &machine_code_size);
    fresh->is_compiled_to_machine_code = machine_code_size > 0;
    fresh->is_anchored = (property(fresh, PCRE2_INFO_ALLOPTIONS) & PCRE2_ANCHORED) != 0;
    return true;
}

size_t regex_group_count(const struct regex *regex)
{
    return property(regex, PCRE2_INFO_CAPTURECOUNT);
}

bool regex_find_group(const struct regex *regex, struct bytes name, size_t *group)
{
    if (name.length == 0 || name.length > LONGEST_GROUP_NAME || bytes_contains(name, '\0')) {
        return false;
    }
    int64_t number = -1;
    if (ascii_is_digit(name.data[0])) {
        number = bytes_to_integer(name, &number) ? number : -1;
    } else {
        char terminated[LONGEST_GROUP_NAME + 1] = {0};
        memcpy(terminated, name.data, name.length);
        number = pcre2_substring_number_from_name(regex->code, (PCRE2_SPTR)terminated);
    }
    *group = (size_t)number;
    return number >= 0 && *group <= regex_group_count(regex);
}

static bool enlarge_stack(struct regex *regex)
{
    if (regex->stack != NULL) {
        return false;
    }
    regex->stack = pcre2_jit_stack_create(FIRST_STACK_BYTES, (size_t)STACK_LIMIT_KIB * KIB, NULL);
    pcre2_jit_stack_assign(regex->context, NULL, regex->stack);
    return regex->stack != NULL;
}

// Where the next match is looked for.
struct attempt {
    struct bytes subject;
    size_t start;
    uint32_t options;
    int64_t started_at; // for a long subject
};

static int match(struct regex *regex, const struct attempt *attempt)
{
    PCRE2_SPTR subject = (PCRE2_SPTR)(attempt->subject.length > 0 ? attempt->subject.data : "");
    if (!regex->is_compiled_to_machine_code) {
        return pcre2_match(regex->code, subject, attempt->subject.length, attempt->start,
                           attempt->options | PCRE2_NO_UTF_CHECK, regex->match, regex->context);
    }
    int result = 0;
    do {
        result = pcre2_jit_match(regex->code, subject, attempt->subject.length, attempt->start,
                                 attempt->options, regex->match, regex->context);
    } while (result == PCRE2_ERROR_JIT_STACKLIMIT && enlarge_stack(regex));
    return result;
}

// PCRE2 limits each place, but not their sum, which can grow with the square of the line.
static int match_in_rounds(struct regex *regex, struct attempt attempt)
{
    size_t round = FIRST_ROUND_BYTES;
    for (int64_t now = clock_milliseconds();
         now - attempt.started_at <=
         LINE_MILLISECONDS + (int64_t)(attempt.start / BYTES_PER_MILLISECOND);) {
        size_t end = utf8_boundary(attempt.subject, attempt.start + round);
        pcre2_set_offset_limit(regex->context, end);
        int result = match(regex, &attempt);
        pcre2_set_offset_limit(regex->context, PCRE2_UNSET);
        if (result != PCRE2_ERROR_NOMATCH || end == attempt.subject.length) {
            return result;
        }
        int64_t before = now;
        now = clock_milliseconds();
        bool was_quick = now - before < QUICK_ROUND_MILLISECONDS;
        round = was_quick ? size_min(2 * round, LONGEST_ROUND_BYTES) : round;
        attempt.start = end;
        attempt.options = 0;
    }
    return PCRE2_ERROR_MATCHLIMIT;
}

static bool add_hit(struct scan *scan, const size_t *offsets, size_t count, struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        struct span span = {offsets[2 * i], offsets[2 * i + 1]};
        if (!scan_add(scan, span.start == PCRE2_UNSET ? (struct span){0, 0} : span, error)) {
            return false;
        }
    }
    return true;
}

bool regex_scan(struct regex *regex, struct scan *scan, size_t spans_per_hit, struct error *error)
{
    struct attempt attempt = {.subject = scan->subject.bytes};
    bool in_rounds = attempt.subject.length > SHORT_SUBJECT_BYTES && !regex->is_anchored;
    attempt.started_at = in_rounds ? clock_milliseconds() : 0;
    pcre2_set_match_limit(regex->context,
                          (uint32_t)(STEP_LIMIT + STEPS_PER_BYTE * attempt.subject.length));
    while (!scan_is_done(scan)) {
        int result = in_rounds ? match_in_rounds(regex, attempt) : match(regex, &attempt);
        if (result == PCRE2_ERROR_NOMATCH) {
            break;
        }
        if (result < 0) {
            return result == PCRE2_ERROR_NOMEMORY
                       ? fail_memory(error)
                       : FAIL(error, MESSAGE_SEARCH_LIMIT, reason_for(result).text);
        }
        const size_t *offsets = pcre2_get_ovector_pointer(regex->match);
        if (scan_count(scan) && !add_hit(scan, offsets, spans_per_hit, error)) {
            return false;
        }
        attempt.start = offsets[1];
        attempt.options = offsets[0] == offsets[1] ? PCRE2_NOTEMPTY_ATSTART : 0;
    }
    return true;
}
