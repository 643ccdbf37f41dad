// The statements that change how the screen looks.
#include "statement/statement.h"
#include "statement/window/arrangement.h"

static bool execute_hex(struct session *session, const void *parsed, struct error *error)
{
    const bool *is_on = parsed;
    if (*is_on && !window_check_hex(session, session->current, error)) {
        return false;
    }
    window_set_hex(session->current, *is_on);
    return true;
}

const struct statement hex_statement = {
    .name = "HEX",
    .shortest = "HE",
    .modes = MODES_SCREEN,
    .formats = {FORMAT(bool, parse_on_or_off, execute_hex)},
    .help =
        {
            .summary = "show the codes of the characters under each line",
            .syntax = "@HEX [ON | OFF]",
            .meaning =
                "As @PAR HEX for the current work file; the default is ON (our choice). Each "
                "character's code is read downwards under it, and can be overtyped. It is "
                "refused if not even one line would fit the window. ON ends @EDIT LONG.",
            .example = "HEX ON",
        },
};

static bool parse_index(struct parser *parser, void *index)
{
    parser_accept_index(parser, index);
    return true;
}

static bool execute_index(struct session *session, const void *parsed, struct error *error)
{
    (void)error;
    const enum index_display *index = parsed;
    window_set_index(session->current, window_of_statement(session), *index);
    return true;
}

const struct statement index_statement = {
    .name = "INDEX",
    .shortest = "IND",
    .modes = MODES_SCREEN,
    .formats = {FORMAT(enum index_display, parse_index, execute_index)},
    .help =
        {
            .summary = "show or hide the line numbers",
            .syntax = "@INDEX [ON | LONG | OFF]",
            .meaning =
                "As @PAR INDEX for the current work file in this window. ON, the default, "
                "shows two decimals, LONG (L) all four, OFF (O) no numbers (our choice). Each "
                "ends @EDIT LONG.",
            .example = "INDEX LONG",
        },
};

static bool execute_scale(struct session *session, const void *parsed, struct error *error)
{
    (void)error;
    const bool *is_on = parsed;
    session->current->views[window_of_statement(session)].scale = *is_on;
    return true;
}

const struct statement scale_statement = {
    .name = "SCALE",
    .shortest = "SC",
    .modes = MODES_SCREEN,
    .formats = {FORMAT(bool, parse_on_or_off, execute_scale)},
    .help =
        {
            .summary = "show or hide the column counter",
            .syntax = "@SCALE [ON | OFF]",
            .meaning =
                "As @PAR SCALE for what this window now shows; ON is the default "
                "(our choice). If there are tab stops, a second row shows them. Under @HEX and "
                "@EDIT LONG the setting is kept but not drawn.",
            .example = "SCALE ON",
        },
};

static bool parse_split_statement(struct parser *parser, void *split)
{
    return parse_split(parser, split);
}

static bool execute_split(struct session *session, const void *split, struct error *error)
{
    if (!window_check_split(session, split, error)) {
        return false;
    }
    window_set_split(session, split);
    return true;
}

const struct statement split_statement = {
    .name = "SPLIT",
    .shortest = "SP",
    .modes = MODES_SCREEN,
    .formats = {FORMAT(struct split_operand, parse_split_statement, execute_split)},
    .help =
        {
            .summary = "open or close a second window",
            .syntax = "@SPLIT {n (w) | n $w | OFF}",
            .meaning =
                "As @PAR SPLIT. The lower window gets n rows, its statement line included, and "
                "shows work file w; each window needs two rows (our choice). The window in "
                "which the statement was typed becomes the upper one, and after OFF the only "
                "one. OFF is refused above while the lower statement line holds a statement.",
            .example = "SPLIT 10 (3)",
        },
};

static bool parse_vdt(struct parser *parser, void *target)
{
    static const char *const formats[FORMAT_COUNT + 1] = {"F1", "F2", "F3", "F4", NULL};
    int found = parser_accept_one_of(parser, formats);
    *(unsigned *)target = found == NO_KEYWORD ? 1 : (unsigned)found + 1;
    return true;
}

static bool execute_vdt(struct session *session, const void *parsed, struct error *error)
{
    const unsigned *format = parsed;
    struct display *display = &session->display;
    struct screen_size size = display_format_size(*format);
    if (!session->options.is_dialog) {
        return true;
    }
    if (display->rows > 0 && (size.rows > display->rows || size.columns > display->columns)) {
        return FAIL(error, MESSAGE_FORMAT_TOO_LARGE, size.rows, size.columns, display->rows,
                    display->columns);
    }
    if (!execute_split(session, &(struct split_operand){0}, error)) {
        return false;
    }
    display->format = *format;
    return true;
}

const struct statement vdt_statement = {
    .name = "VDT",
    .shortest = "V",
    .modes = MODES_ALL,
    .formats = {FORMAT(unsigned, parse_vdt, execute_vdt)},
    .help =
        {
            .summary = "choose the screen format",
            .syntax = "@VDT [F1 | F2 | F3 | F4]",
            .meaning =
                "F1, the default, is 24 rows of 80 columns, F2 27 of 132, F3 32 of 80 and F4 "
                "43 of 80 (our choice). Without @VDT the whole terminal is used. A "
                "format that is larger than the terminal is refused. A split screen ends. In L "
                "mode the choice is kept for F mode; in batch it is ignored.",
            .example = "@VDT F1",
        },
};
