// The statements about the terminal itself, and one that only old procedures have.
#include "session/output/output.h"
#include "statement/statement.h"
#include "statement/window/key_list.h"

const char key_list[] = "KEYS\n"
                        "Enter       send what was typed\n"
                        "Ctrl-S      send, then write the file\n"
                        "Ctrl-Q F10  quit (K1)\n"
                        "Ctrl-U  -R  undo, redo\n"
                        "Ctrl-F  -N  find a text, next hit\n"
                        "Ctrl-P      recall a statement\n"
                        "Ctrl-C F9   drop what was typed (K3)\n"
                        "Ctrl-Z      suspend (K2)\n"
                        "Ctrl-L      repaint\n"
                        "Ctrl-K      erase to the field's end\n"
                        "Ctrl-T      end the line here (LZE)\n"
                        "Tab         next field; Shift: back\n"
                        "Home End    start, end of the field\n"
                        "Insert      insert or overtype\n"
                        "PgDn PgUp   send, then turn the page\n"
                        "Ctrl-End    last page; -Home: first\n"
                        "Ctrl-Right  move right; -Left: left\n"
                        "F1          send; + - go by depth\n"
                        "F2          send, then open all lines\n"
                        "F3          send; codes set marks\n"
                        "Esc 1 .. 0  the same as F1 .. F10\n"
                        "F12         keys and statement codes\n";

static bool parse_p_keys(struct parser *parser, void *shows)
{
    *(bool *)shows = parser_accept_keyword(parser, "Show");
    return true;
}

static bool execute_p_keys(struct session *session, const void *parsed, struct error *error)
{
    const bool *shows = parsed;
    if (!*shows || !session->options.is_dialog) {
        return true;
    }
    for (struct bytes rest = bytes_of(key_list); rest.length > 0;) {
        struct bytes line = bytes_take_until(&rest, '\n');
        if (!output_line(session, CHANNEL_SYSOUT, text_utf8(line), error)) {
            return false;
        }
    }
    return true;
}

const struct statement p_keys_statement = {
    .name = "P-KEYS",
    .shortest = "P-K",
    .modes = MODES_ALL,
    .formats = {FORMAT(bool, parse_p_keys, execute_p_keys)},
    .help =
        {
            .summary = "list the keys of the screen",
            .syntax = "@P-KEYS [SHOW]",
            .meaning = "On BS2000 this loads the terminal's programmable keys. Here the keys are "
                       "fixed, so it does nothing, and SHOW (S) lists them (our choice). In batch "
                       "both forms are ignored.",
            .example = "@P-KEYS SHOW",
        },
};

static bool execute_vtcset(struct session *session, const void *parsed, struct error *error)
{
    (void)error;
    const bool *is_on = parsed;
    session->settings.passes_controls = *is_on;
    return true;
}

const struct statement vtcset_statement = {
    .name = "VTCSET",
    .shortest = "VTC",
    .modes = MODES_ALL,
    .formats = {FORMAT(bool, parse_on_or_off, execute_vtcset)},
    .help =
        {
            .summary = "let printed lines send control characters to the terminal",
            .syntax = "@VTCSET [ON | OFF]",
            .meaning =
                "At the start it is OFF: in lines that are printed on a terminal, control "
                "characters other than tab become smudges. With ON, the default, they pass. "
                "Output to files and pipes is never changed, and the window of F mode always "
                "shows smudges (our choice).",
            .example = "@VTCSET ON",
        },
};

static bool execute_zero_records(struct session *session, const void *is_on, struct error *error)
{
    (void)session;
    (void)is_on;
    (void)error;
    return true;
}

const struct statement zero_records_statement = {
    .name = "ZERO-RECORDS",
    .shortest = "ZERO-RECORDS",
    .modes = MODES_ALL,
    .formats = {FORMAT(bool, parse_on_or_off, execute_zero_records)},
    .help =
        {
            .summary = "do nothing, for the sake of old procedures",
            .syntax = "@ZERO-RECORDS [ON | OFF]",
            .meaning =
                "Empty lines are ordinary lines in Unicode mode, so there is nothing to switch. "
                "The statement is accepted all the same (our choice).",
            .example = "@ZERO-RECORDS ON",
        },
};
