// @NOTE, @CONTINUE and @RESET
#include "statement/statement.h"

static bool do_nothing(struct session *session, const void *operands, struct error *error)
{
    (void)session;
    (void)operands;
    (void)error;
    return true;
}

const struct statement note_statement = {
    .name = "NOTE",
    .shortest = "N",
    .modes = MODES_LINE,
    .flags = STATEMENT_NO_INDIRECT_OPERANDS,
    .formats = {FORMAT(struct bytes, parse_comment, do_nothing)},
    .help =
        {
            .summary = "hold a comment",
            .syntax = "@NOTE [comment]",
            .meaning = "A remark: any text may follow, and nothing happens.",
            .example = "@NOTE it's only a remark",
        },
};

const struct statement continue_statement = {
    .name = "CONTINUE",
    .shortest = "CON",
    .modes = MODES_LINE,
    .flags = STATEMENT_NO_INDIRECT_OPERANDS,
    .formats = {FORMAT(struct bytes, parse_comment, do_nothing)},
    .help =
        {
            .summary = "do nothing, as the target of a jump",
            .syntax = "@CONTINUE [comment]",
            .meaning =
                "The same as @NOTE. As the last line of a looping procedure it gives @GOTO a way "
                "to start the next pass.",
            .example = "@PROC 1\n"
                       "@@IF !=2:@GOTO 3\n"
                       "@@CREATE !:'kept'\n"
                       "@@CONTINUE\n"
                       "@END\n"
                       "@DO 1,!=1,3\n"
                       "@PRINT",
        },
};

static bool execute_reset(struct session *session, const void *operands, struct error *error)
{
    (void)operands;
    (void)error;
    session->switches = SWITCH_NONE;
    return true;
}

const struct statement reset_statement = {
    .name = "RESET",
    .shortest = "RES",
    .modes = MODES_ALL,
    .formats = {FORMAT_WITHOUT_OPERANDS(execute_reset)},
    .help =
        {
            .summary = "clear the error switches",
            .syntax = "@RESET",
            .meaning =
                "The EDT switch and the DMS switch stay set until this statement, so put it right "
                "before the one that @IF ERRORS is to test. The exit status is not lowered.",
            .example = "@RESET\n"
                       "@CREATE 1:'x'\n"
                       "@IF NO ERRORS:@PRINT",
        },
};
