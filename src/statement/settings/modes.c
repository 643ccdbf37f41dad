// @LOWER, @BLOCK, @MODE and @SYNTAX, which choose how input is treated.
#include "statement/statement.h"

static bool execute_lower(struct session *session, const void *is_on, struct error *error)
{
    (void)error;
    for (size_t i = 0; i < WORK_FILE_COUNT; i++) {
        session->areas[i].parameters.lower = *(const bool *)is_on;
    }
    return true;
}

const struct statement lower_statement = {
    .name = "LOWER",
    .shortest = "LOW",
    .modes = MODES_ALL,
    .formats = {FORMAT(bool, parse_on_or_off, execute_lower)},
    .help =
        {
            .summary = "keep lower case that is typed, or turn it into upper case",
            .syntax = "@LOWER [ON | OFF]",
            .meaning = "ON, the default and the start value, keeps lower case. With OFF, data and "
                       "strings typed at the terminal become upper case, and the screen shows "
                       "stored lower case as smudges. Scripts, procedures and files always keep "
                       "their case. It sets all work files; @PAR LOWER sets one.",
            .example = "@LOWER OFF",
        },
};

static bool parse_block(struct parser *parser, void *is_on)
{
    parse_on_or_off(parser, is_on);
    bool has_autoform = *(bool *)is_on && parser_accept(parser, ',');
    return !has_autoform || parser_expect_keyword(parser, "Autoform");
}

static bool execute_block(struct session *session, const void *is_on, struct error *error)
{
    (void)error;
    session->settings.block = *(const bool *)is_on;
    return true;
}

const struct statement block_statement = {
    .name = "BLOCK",
    .shortest = "BL",
    .second_name = "BK",
    .modes = MODES_ALL,
    .formats = {FORMAT(bool, parse_block, execute_block)},
    .help =
        {
            .summary = "allow several lines in one terminal input",
            .syntax = "@BLOCK [ON [,AUTOFORM] | OFF]",
            .meaning = "On Linux each line is an input of its own, even in a paste. So the "
                       "setting, ON by default and at the start, is only kept for "
                       "@STATUS, and AUTOFORM has no effect (our choice).",
            .example = "@BLOCK OFF\n"
                       "@STATUS=MODES",
        },
};

static bool parse_mode(struct parser *parser, void *is_compatible)
{
    static const char *const modes[] = {"Unicode", "Compatible", NULL};
    int mode = NO_KEYWORD;
    if (parser_accept_keyword(parser, "Operating-mode") && !parser_expect(parser, '=')) {
        return false;
    }
    bool parsed = parser_expect_one_of(parser, modes, &mode);
    *(bool *)is_compatible = mode > 0;
    return parsed;
}

static bool is_mode_supported(const void *is_compatible, struct error *error)
{
    return !*(const bool *)is_compatible || FAIL(error, MESSAGE_NO_COMPATIBILITY_MODE);
}

static bool execute_mode(struct session *session, const void *is_compatible, struct error *error)
{
    (void)session;
    return is_mode_supported(is_compatible, error);
}

static const struct statement_format mode_format = {
    .operands_size = sizeof(bool),
    .parse = parse_mode,
    .execute = execute_mode,
    .is_supported = is_mode_supported,
};

const struct statement mode_statement = {
    .name = "MODE",
    .shortest = "MOD",
    .modes = MODES_ALL,
    .flags = STATEMENT_NOT_RECALLED | STATEMENT_NOT_FROM_ROUTINES,
    .formats = {&mode_format},
    .help =
        {
            .summary = "choose Unicode mode or compatibility mode",
            .syntax = "@MODE [OPERATING-MODE=]{UNICODE | COMPATIBLE}",
            .meaning = "edt is always in Unicode mode. UNICODE does nothing, and COMPATIBLE is "
                       "refused (our choice).",
            .example = "@MODE UNICODE",
        },
};

struct syntax_operands {
    bool names_test_mode;
    bool test_mode;
};

static bool parse_syntax_operand(struct parser *parser, struct syntax_operands *operands)
{
    static const char *const keywords[] = {"Testmode", "Security", NULL};
    static const char *const levels[] = {"High", "Low", NULL};
    int keyword = NO_KEYWORD;
    if (!parser_expect_one_of(parser, keywords, &keyword)) {
        return false;
    }
    if (keyword > 0) {
        return parser_expect(parser, '=') && parser_expect_one_of(parser, levels, &keyword);
    }
    operands->names_test_mode = true;
    operands->test_mode = true;
    return !parser_accept(parser, '=') || parser_accept_switch(parser, &operands->test_mode) ||
           parser_expected(parser, "ON OR OFF");
}

static bool parse_syntax(struct parser *parser, void *operands)
{
    do {
        if (!parse_syntax_operand(parser, operands)) {
            return false;
        }
    } while (parser_accept(parser, ','));
    return true;
}

static bool execute_syntax(struct session *session, const void *parsed, struct error *error)
{
    (void)error;
    const struct syntax_operands *operands = parsed;
    if (operands->names_test_mode) {
        session->settings.test_mode = operands->test_mode;
    }
    return true;
}

const struct statement syntax_statement = {
    .name = "SYNTAX",
    .shortest = "SYN",
    .modes = MODES_ALL,
    .flags = STATEMENT_RUNS_IN_TEST_MODE,
    .formats = {FORMAT(struct syntax_operands, parse_syntax, execute_syntax)},
    .help =
        {
            .summary = "turn test mode on or off",
            .syntax = "@SYNTAX {TESTMODE [={ON | OFF}] | SECURITY={HIGH | LOW}} [,...]",
            .meaning = "In test mode, statements of L mode are checked but not run, and data lines "
                       "are dropped. Only @HALT, @LOG, @RETURN, @STATUS, @SYNTAX and @: still run. "
                       "User statements, indirect operands and the text behind a colon are not "
                       "checked. A dialog is told of each statement that is correct.\n"
                       "TESTMODE alone means ON, and SECURITY has no effect (our choice). To check "
                       "a whole script, use edt --check.",
            .example = "@SYNTAX TESTMODE=ON\n"
                       "@DELETE 1-5\n"
                       "@SYNTAX TESTMODE=OFF",
        },
};
