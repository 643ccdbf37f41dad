// @SET, with its format for the current line number; and @+, @- and @:
#include "statement/assign/set.h"

#include "session/edit.h"
#include "session/operands/evaluate.h"
#include "statement/interpreter/execute.h"

struct position_operands {
    struct numbering_operand numbering;
    struct text_operand text;
};

static bool parse_position(struct parser *parser, void *target)
{
    struct position_operands *operands = target;
    if (parser_at_end(parser)) {
        return true;
    }
    if (!parser_at_line(parser)) {
        return parser_expected(parser, "A VARIABLE OR A LINE NUMBER");
    }
    return parse_numbering(parser, &operands->numbering) &&
           parse_optional_text(parser, &operands->text);
}

static void save_numbering(struct work_area *area)
{
    if (area->saved_count == SAVED_NUMBERING_COUNT) {
        area->saved_count--;
        memmove(area->saved, area->saved + 1, area->saved_count * sizeof *area->saved);
    }
    area->saved[area->saved_count++] = work_file_current(area->file);
}

// A full stack rotates instead of shrinking.
static bool restore_numbering(struct work_area *area, struct error *error)
{
    if (area->saved_count == 0) {
        return FAIL(error, MESSAGE_NO_SAVED_LINE_NUMBER);
    }
    struct numbering newest = area->saved[area->saved_count - 1];
    if (area->saved_count == SAVED_NUMBERING_COUNT) {
        memmove(area->saved + 1, area->saved, (area->saved_count - 1) * sizeof *area->saved);
        area->saved[0] = newest;
    } else {
        area->saved_count--;
    }
    work_file_set_current(area->file, newest);
    return true;
}

static bool execute_position(struct session *session, const void *parsed, struct error *error)
{
    const struct position_operands *operands = parsed;
    if (!operands->numbering.line.given) {
        return restore_numbering(session->current, error);
    }
    struct numbering numbering = {0};
    if (!evaluate_numbering(session, &operands->numbering, &numbering, error)) {
        return false;
    }
    save_numbering(session->current);
    work_file_set_current(session->current->file, numbering);
    return interpret_text(session, &operands->text, error);
}

const struct statement set_statement = {
    .name = "SET",
    .shortest = "SE",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct position_operands, parse_position, execute_position),
                &set_integer_format, &set_string_format, &set_line_number_format,
                &set_field_format},
    .help =
        {
            .summary = "assign to a variable, or set the current line number",
            .syntax = "@SET ivar = {intex | lvar | LENGTH {line | svarex} | SUBSTR string\n"
                      "            | STRING string [,CODE=name]}\n"
                      "@SET svarex = {string [,CODE=name] | INTERNAL {ivar | line | svar}}\n"
                      "@SET lvar = {line | ivar | SUBSTR string | STRING string [,CODE=name]}\n"
                      "@SET {svarex | lvar} [,col] = CHAR {ivar | lvar | svar}\n"
                      "@SET {svarex | lvar} [,col] = {DATE [ISO[4]] | TIME}\n"
                      "@SET [line [(inc)] [:[text]]]",
            .meaning = "The word SET may be left out: @#I1=5, @20, @20(5):text, or @ alone.\n"
                       "An integer is a sum worked from left to right, a line number times 10000, "
                       "a length in "
                       "characters (0 for a missing line), a string read as a decimal number "
                       "without its blanks "
                       "(SUBSTR), or the first 4 bytes of a string read as a binary number "
                       "(STRING). A line "
                       "number comes likewise from an integer divided by 10000, from digits, or "
                       "from 4 bytes with "
                       "a decimal digit in each half.\n"
                       "A string variable takes the string with its character set, or converted to "
                       "CODE. INTERNAL "
                       "gives the 4 bytes that STRING would read, or a string variable's name, in "
                       "EDF041.\n"
                       "CHAR, DATE and TIME overwrite a string variable, or the line whose number "
                       "lvar holds, from "
                       "col (1 if left out); a missing line is made. An integer is a blank or "
                       "minus and 10 digits, "
                       "a line number has 9 columns, DATE is mm/dd/yyjjj, ISO yy-mm-ddjjj, ISO4 "
                       "yyyy-mm-ddjjj, "
                       "and TIME hhmmss (our choice).\n"
                       "With a line, that becomes the current line number and inc the increment; "
                       "without inc the "
                       "decimals of line decide, so 5 gives 1 and 5.00 gives 0.01. text is then "
                       "handled as a line "
                       "of input. The last three earlier pairs are kept, and @SET alone goes back "
                       "to the newest.",
            .example = "@SET #I1=40+2\n"
                       "@SET #S1='answer:'\n"
                       "@SET #S1,8=CHAR #I1\n"
                       "@SET 100(10):a line at 100\n"
                       "@PRINT #S1,&",
        },
};

static bool parse_step(struct parser *parser, void *text)
{
    return parse_optional_text(parser, text);
}

static bool step_current(struct session *session, int direction, const struct text_operand *text,
                         struct error *error)
{
    struct numbering current = work_file_current(session->current->file);
    int64_t number = current.number + (int64_t)direction * current.increment;
    if (number < LINE_NUMBER_LOWEST || number > LINE_NUMBER_HIGHEST) {
        return FAIL(error, MESSAGE_LINE_NUMBER_OUT_OF_RANGE);
    }
    session_step_current(session, current.number, (line_number)number);
    return interpret_text(session, text, error);
}

static bool execute_plus(struct session *session, const void *text, struct error *error)
{
    return step_current(session, 1, text, error);
}

static bool execute_minus(struct session *session, const void *text, struct error *error)
{
    return step_current(session, -1, text, error);
}

const struct statement plus_statement = {
    .name = "+",
    .shortest = "+",
    .modes = MODES_LINE,
    .flags = STATEMENT_NO_INDIRECT_OPERANDS,
    .formats = {FORMAT(struct text_operand, parse_step, execute_plus)},
    .help =
        {
            .summary = "raise the current line number by the increment",
            .syntax = "@+ [:[text]]",
            .meaning = "After @EDIT SEQUENTIAL it stops at the first line on the way. text is then "
                       "handled "
                       "as a line of input. On the screen, + without the @ scrolls forward.",
            .example = "first\n"
                       "@+:third\n"
                       "@PRINT",
        },
};

const struct statement minus_statement = {
    .name = "-",
    .shortest = "-",
    .modes = MODES_LINE,
    .flags = STATEMENT_NO_INDIRECT_OPERANDS,
    .formats = {FORMAT(struct text_operand, parse_step, execute_minus)},
    .help =
        {
            .summary = "lower the current line number by the increment",
            .syntax = "@- [:[text]]",
            .meaning = "The counterpart of @+. On the screen, - without the @ scrolls back.",
            .example = "a slip\n"
                       "@-:typed again\n"
                       "@PRINT",
        },
};

static bool parse_symbol(struct parser *parser, void *symbol)
{
    return parse_special_character(parser, bytes_of(""), symbol);
}

static bool execute_symbol(struct session *session, const void *parsed, struct error *error)
{
    struct bytes symbol = {parsed, 1};
    if (symbol.data[0] == session->settings.syntax.range_symbol) {
        return FAIL(error, MESSAGE_SYMBOL_IN_USE, symbol, "THE RANGE SYMBOL");
    }
    if (bytes_contains(bytes_of(session->extension.symbols), symbol.data[0])) {
        return FAIL(error, MESSAGE_SYMBOL_IN_USE, symbol, "THE SYMBOL OF USER STATEMENTS");
    }
    session->settings.syntax.statement_symbol = symbol.data[0];
    return true;
}

const struct statement colon_statement = {
    .name = ":",
    .shortest = ":",
    .modes = MODES_ALL,
    .flags =
        STATEMENT_NO_INDIRECT_OPERANDS | STATEMENT_RUNS_IN_TEST_MODE | STATEMENT_CHANGES_SYNTAX,
    .formats = {FORMAT(char, parse_symbol, execute_symbol)},
    .help =
        {
            .summary = "choose another statement symbol",
            .syntax = "@: spec",
            .meaning = "spec, a character of ASCII punctuation, takes the place of @ from the next "
                       "input on, "
                       "in procedures too. This statement needs the symbol even on the screen.",
            .example = "@:!\n"
                       "@home is data now\n"
                       "!PRINT",
        },
};
