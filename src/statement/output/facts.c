// @LIMITS and @TMODE, which each show one line of facts.
#include "hostvar/host.h"
#include "session/output/messages.h"
#include "session/output/report.h"
#include "statement/output/usage.h"
#include "statement/statement.h"

static bool execute_limits(struct session *session, const void *parsed, struct error *error)
{
    (void)parsed;
    const struct work_file *file = session->current->file;
    struct report report = {0};
    report_format(&report, "%*s TO %*s %8zu LINES", LINE_NUMBER_WIDTH,
                  line_number_text(work_file_first(file)).text, LINE_NUMBER_WIDTH,
                  line_number_text(work_file_last(file)).text, work_file_count(file));
    bool printed = report_print(session, &report, error);
    report_free(&report);
    return printed;
}

const struct statement limits_statement = {
    .name = "LIMITS",
    .shortest = "LIM",
    .modes = MODES_ALL,
    .formats = {FORMAT_WITHOUT_OPERANDS(execute_limits)},
    .help =
        {
            .summary = "show the extent of the current work file",
            .syntax = "@LIMITS",
            .meaning =
                "Shows the lowest and the highest line number and the number of lines, where "
                "@PRINT writes. In an empty work file all three are 0 (the layout is our choice).",
            .example = "high tide\n"
                       "low tide\n"
                       "@LIMITS",
        },
};

static const char *terminal_name(const struct session *session)
{
    if (!session->options.is_dialog) {
        return "BATCH";
    }
    const char *name = getenv("TERM");
    return name != NULL ? name : "*NONE";
}

static bool execute_tmode(struct session *session, const void *parsed, struct error *error)
{
    (void)parsed;
    struct report report = {0};
    report_format(&report, "%s %-8s %-8s %11s %s %c %s", host_task_number().text,
                  host_user_name().text, host_group_name().text, usage_processor_time().text,
                  clock_format(time(NULL), "%Y-%m-%d %H:%M:%S").text,
                  session->settings.syntax.statement_symbol, terminal_name(session));
    bool shown = buffer_check(&report.text, error);
    if (shown && session_in_screen_mode(session)) {
        SESSION_NOTE(session, MESSAGE_TASK_FACTS, buffer_bytes(&report.text));
    } else {
        shown = shown && report_print(session, &report, error);
    }
    report_free(&report);
    return shown;
}

const struct statement tmode_statement = {
    .name = "TMODE",
    .shortest = "TM",
    .modes = MODES_ALL,
    .formats = {FORMAT_WITHOUT_OPERANDS(execute_tmode)},
    .help =
        {
            .summary = "show facts about the running task",
            .syntax = "@TMODE",
            .meaning = "Shows the task's number, the user, the group, the CPU seconds used, date, "
                       "time, the statement symbol, and the terminal's type or BATCH (our choice). "
                       "In F mode they stand in the message line, else where @PRINT writes.",
            .example = "@TMODE",
        },
};
