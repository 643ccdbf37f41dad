#include "statement/interpreter/execute.h"

#include "session/edit.h"
#include "session/output/messages.h"
#include "session/output/output.h"
#include "session/rescue.h"
#include "statement/files/access.h"
#include "statement/table.h"
#include "workfile/history.h"

enum {
    // Lines of procedures between two rounds of housekeeping over all work files.
    HOUSEKEEPING_INTERVAL = 256
};

// A statement on its way: where it stands in its text, and what became of it.
struct attempt {
    struct bytes text;
    size_t start;                          // behind the statement symbol
    const struct parsed_statement *parsed; // if that is known already
    struct statement_cache *cache;
    struct outcome outcome;
};

struct syntax interpreter_syntax(const struct session *session, const struct input *input)
{
    const struct parameters *parameters = &session->current->parameters;
    struct syntax syntax = session->settings.syntax;
    syntax.escape_character = parameters->escape_character;
    syntax.folds_literals = !parameters->lower && input_is_typed(input);
    if (input->call != NULL) {
        syntax.loop_symbol = input->call->loop_symbol;
    }
    return syntax;
}

static bool log_input(struct session *session, enum log_level level, struct bytes text,
                      struct error *error)
{
    bool is_loggable = input_is_typed(session->input) || session->input->origin == ORIGIN_SCRIPT;
    return session->settings.log_level < level || !is_loggable ||
           output_log(session, level, text, error);
}

static bool in_test_mode(const struct session *session)
{
    return session->settings.test_mode && session->input->origin != ORIGIN_SCREEN;
}

static bool answer_test(struct session *session, bool is_partly_checked)
{
    if (session->options.is_dialog) {
        SESSION_NOTE(session,
                     is_partly_checked ? MESSAGE_SYNTAX_PARTLY_CHECKED : MESSAGE_SYNTAX_IS_GOOD);
    }
    return true;
}

static bool require_mode(const struct session *session, const struct statement *statement,
                         unsigned modes, struct error *error)
{
    enum origin origin = session->input->origin;
    if (modes == 0 || (modes & origin) != 0) {
        return true;
    }
    if (modes == MODES_DO) {
        return FAIL(error, MESSAGE_ONLY_IN_DO_PROCEDURE, statement->name);
    }
    if ((origin & MODES_PROCEDURES) != 0 && (modes & ORIGIN_SCRIPT) != 0) {
        return FAIL(error, MESSAGE_NOT_IN_PROCEDURE, statement->name);
    }
    return FAIL(error, MESSAGE_WRONG_MODE, statement->name,
                origin == ORIGIN_SCREEN ? "F MODE" : "L MODE");
}

static bool require_allowed(const struct session *session, const struct parsed_statement *parsed,
                            struct error *error)
{
    const struct statement *statement = parsed->statement;
    const struct statement_format *format = parsed->format;
    if (!require_mode(session, statement, format->modes, error) ||
        !require_mode(session, statement, statement->modes, error)) {
        return false;
    }
    if ((statement->restriction & session->options.restrictions) != 0) {
        return FAIL(error, MESSAGE_RESTRICTED, statement->name);
    }
    bool is_from_routine = session->input->origin == ORIGIN_PROGRAM && session->nesting > 0;
    if (is_from_routine && (statement->flags & STATEMENT_NOT_FROM_ROUTINES) != 0) {
        return FAIL(error, MESSAGE_WRONG_MODE, statement->name, "A USER'S ROUTINE");
    }
    return format->is_supported == NULL || format->is_supported(parsed->operands, error);
}

static bool require_room_to_nest(const struct session *session, struct error *error)
{
    return session->nesting <= NESTING_LIMIT ||
           FAIL(error, MESSAGE_NESTED_TOO_DEEPLY, NESTING_LIMIT, "STATEMENTS");
}

static bool execute(struct session *session, const struct parsed_statement *parsed,
                    struct error *error)
{
    if (!require_allowed(session, parsed, error) || !require_room_to_nest(session, error)) {
        return false;
    }
    session->nesting++;
    bool executed = parsed->format->execute(session, parsed->operands, error);
    session->nesting--;
    return executed;
}

static bool fail_to_parse(struct session *session, const struct statement *statement)
{
    if (statement != NULL && (statement->flags & STATEMENT_ABORTS_ON_SYNTAX_ERROR) != 0 &&
        !in_test_mode(session)) {
        session->flow = FLOW_ABORT;
    }
    return false;
}

// Gives the statement up to its name, a blank, and the variable's content.
static bool expand(struct session *session, const struct attempt *attempt, struct bytes *expanded,
                   struct error *error)
{
    const struct parsed_statement *parsed = attempt->parsed;
    struct text operands = session_string(session, parsed->indirect_variable);
    size_t name_length =
        bytes_trim(bytes_slice(attempt->text, attempt->start, parsed->operands_start)).length;
    if (name_length + text_length(operands) > TEXT_CHARACTER_LIMIT) {
        return FAIL(error, MESSAGE_EXPANSION_TOO_LONG, "INDIRECT OPERANDS");
    }
    buffer_clear(&session->spare);
    buffer_append(&session->spare, bytes_slice(attempt->text, size_max(attempt->start, 1) - 1,
                                               parsed->operands_start));
    buffer_append_byte(&session->spare, ' ');
    return text_convert(operands, &charset_utf8, CHARACTER_NONE, &session->spare, error) &&
           session_keep(session, &session->spare, expanded, error);
}

static bool execute_indirect(struct session *session, const struct attempt *attempt,
                             struct error *error)
{
    struct syntax syntax = interpreter_syntax(session, session->input);
    syntax.folds_literals = false; // the variable's content was not typed
    struct parser parser = {.syntax = &syntax, .arena = &session->scratch, .error = error};
    struct parsed_statement parsed = {.statement = attempt->parsed->statement};
    parser.offset = attempt->parsed->operands_start - (size_max(attempt->start, 1) - 1);
    bool executed =
        expand(session, attempt, &parser.text, error) &&
        log_input(session, LOG_COMMANDS, parser.text, error) &&
        (parse_operands(&parser, &parsed) || fail_to_parse(session, parsed.statement)) &&
        execute(session, &parsed, error);
    if (!executed) {
        // The message shows the statement as it was typed, so the caret goes under the &.
        size_t start = attempt->parsed->operands_start;
        error->position = start + bytes_find(bytes_from(attempt->text, start), '&');
    }
    return executed;
}

static bool parse_in(struct session *session, struct arena *arena, const struct syntax *syntax,
                     struct attempt *attempt, struct error *error)
{
    struct parsed_statement *parsed = arena_allocate(arena, sizeof *parsed);
    if (parsed == NULL) {
        return fail_memory(error);
    }
    struct parser parser = {attempt->text, attempt->start, syntax, arena, error, 0, 0};
    if (!parse_statement(&parser, parsed)) {
        attempt->outcome.statement = parsed->statement;
        return fail_to_parse(session, parsed->statement);
    }
    attempt->parsed = parsed;
    return true;
}

static bool parse_into_cache(struct session *session, const struct syntax *syntax,
                             struct attempt *attempt, struct error *error)
{
    struct statement_cache *cache = attempt->cache;
    cache->parsed = NULL;
    arena_reset(&cache->arena);
    attempt->text.data = arena_copy(&cache->arena, attempt->text);
    if (attempt->text.data == NULL) {
        return fail_memory(error);
    }
    if (!parse_in(session, &cache->arena, syntax, attempt, error)) {
        return false;
    }
    cache->parsed = attempt->parsed;
    cache->text = attempt->text;
    cache->syntax = *syntax;
    return true;
}

static bool parse(struct session *session, struct attempt *attempt, struct error *error)
{
    struct syntax syntax = interpreter_syntax(session, session->input);
    const struct statement_cache *cache = attempt->cache;
    if (cache != NULL && cache->parsed != NULL && syntax_equal(&cache->syntax, &syntax) &&
        bytes_equal(cache->text, attempt->text)) {
        attempt->parsed = cache->parsed;
        return true;
    }
    if (cache != NULL && cache->users == 1) {
        return parse_into_cache(session, &syntax, attempt, error);
    }
    return parse_in(session, &session->scratch, &syntax, attempt, error);
}

static bool passes_filter(struct session *session, struct bytes statement, bool *passes,
                          struct error *error)
{
    bool drops = false;
    bool is_filtered = session->extension.filter != NULL &&
                       session->input->origin != ORIGIN_PROGRAM && !in_test_mode(session);
    if (is_filtered) {
        session->nesting++;
        bool accepted = session->extension.filter(session, bytes_trim(statement), &drops, error);
        session->nesting--;
        if (!accepted) {
            return false;
        }
    }
    *passes = !drops;
    return true;
}

static bool run_statement(struct session *session, struct attempt *attempt, struct error *error)
{
    bool passes = false;
    if (!passes_filter(session, bytes_from(attempt->text, attempt->start), &passes, error)) {
        return false;
    }
    if (!passes) {
        return true;
    }
    if (attempt->parsed == NULL && !parse(session, attempt, error)) {
        return false;
    }
    const struct parsed_statement *parsed = attempt->parsed;
    attempt->outcome = (struct outcome){.statement = parsed->statement, .ran = true};
    if (in_test_mode(session) && (parsed->statement->flags & STATEMENT_RUNS_IN_TEST_MODE) == 0) {
        return answer_test(session, parsed->format == NULL || parsed->text_start != 0);
    }
    return parsed->format == NULL ? execute_indirect(session, attempt, error)
                                  : execute(session, parsed, error);
}

static bool run_user_statement(struct session *session, struct attempt *attempt, size_t symbol,
                               struct error *error)
{
    struct bytes statement = bytes_from(attempt->text, symbol);
    bool passes = false;
    attempt->outcome.ran = true;
    if (in_test_mode(session)) {
        return answer_test(session, true);
    }
    if (!require_room_to_nest(session, error) ||
        !passes_filter(session, statement, &passes, error)) {
        return false;
    }
    session->nesting++;
    bool ran = !passes || session->extension.run(session, statement, error);
    session->nesting--;
    return ran;
}

static bool enter_data(struct session *session, struct bytes line, size_t start,
                       struct error *error)
{
    const struct input *input = session->input;
    struct text data = text_utf8(bytes_from(line, start));
    if (input->original != NULL && line.data == input->text.data) {
        data = (struct text){*input->original, input->charset};
        data.bytes =
            bytes_from(data.bytes, text_offset(data, utf8_length(bytes_slice(line, 0, start))));
    } else if (!session_convert_if_fitting(session, data, input->charset, &data, error)) {
        return false;
    }
    return session_enter_data(session, data, error);
}

// Test mode stores no data, but checks the statements that a procedure is being made of.
static bool test_data(struct session *session, struct attempt *attempt, struct line_start line,
                      struct error *error)
{
    char symbol = session->settings.syntax.statement_symbol;
    while (line.kind == LINE_DOUBLED_SYMBOL) {
        line = classify_line(attempt->text, line.offset, symbol, "");
    }
    if (line.kind != LINE_STATEMENT) {
        return true;
    }
    attempt->start = line.offset + 1;
    attempt->cache = NULL;
    return parse(session, attempt, error) &&
           answer_test(session,
                       attempt->parsed->format == NULL || attempt->parsed->text_start != 0);
}

static struct line_start classify(const struct session *session, struct bytes text, size_t offset)
{
    return classify_line(text, offset, session->settings.syntax.statement_symbol,
                         session->extension.symbols);
}

static bool run_line(struct session *session, struct attempt *attempt, struct line_start line,
                     struct error *error)
{
    if (line.kind == LINE_STATEMENT) {
        attempt->start = line.offset + 1;
        return run_statement(session, attempt, error);
    }
    if (line.kind == LINE_USER_STATEMENT) {
        return run_user_statement(session, attempt, line.offset, error);
    }
    return in_test_mode(session) ? test_data(session, attempt, line, error)
                                 : enter_data(session, attempt->text, line.offset, error);
}

bool interpret_text(struct session *session, const struct text_operand *text, struct error *error)
{
    if (!text->given) {
        return true;
    }
    struct attempt attempt = {.text = text->statement, .parsed = text->parsed};
    return run_line(session, &attempt, classify(session, text->statement, text->start), error);
}

static void report_failure(struct session *session, const struct error *error)
{
    if (error->message == MESSAGE_INTERRUPTED && session->flow != FLOW_END) {
        session->flow = FLOW_ABORT;
    }
    session_report(session, error);
}

void interpreter_reject(struct session *session, const struct input *input,
                        const struct error *error)
{
    const struct input *outer = session->input;
    session->input = input;
    report_failure(session, error);
    session->input = outer;
}

static void update_file_on_disk(struct session *session, struct error *error)
{
    if (session->areas[0].open_file != NULL && !access_update_on_disk(session, error)) {
        session_report(session, error);
    }
}

static void reclaim_all(struct session *session)
{
    for (size_t number = 0; number < WORK_FILE_COUNT; number++) {
        work_file_reclaim(session->areas[number].file);
    }
}

void interpret_procedure_line(struct session *session, const struct input *input,
                              struct statement_cache *cache, struct error *error)
{
    const struct input *outer = session->input;
    struct arena_mark mark = arena_mark(&session->scratch);
    struct attempt attempt = {.text = input->text, .cache = cache};
    session->input = input;
    if (cache != NULL) {
        cache->users++;
    }
    if (!progress_step(&session->progress, error) ||
        !run_line(session, &attempt, classify(session, input->text, 0), error)) {
        report_failure(session, error);
    }
    if (cache != NULL) {
        cache->users--;
    }
    update_file_on_disk(session, error);
    work_file_reclaim(session->current->file);
    if (++session->procedure_lines % HOUSEKEEPING_INTERVAL == 0) {
        reclaim_all(session);
        rescue_tick(session);
    }
    arena_release(&session->scratch, mark);
    session->input = outer;
}

// Inside a statement, which is where a user's routine sends its own, the step goes on.
static void end_step(struct session *session)
{
    if (session->nesting > 0) {
        return;
    }
    struct error error;
    update_file_on_disk(session, &error);
    history_end_step(session->history);
    reclaim_all(session);
}

void interpreter_end_step(struct session *session)
{
    end_step(session);
    if (session->nesting == 0) {
        arena_reset(&session->scratch);
    }
}

typedef bool input_handler(struct session *session, struct attempt *attempt, struct error *error);

static struct outcome interpret(struct session *session, const struct input *input,
                                input_handler *handle)
{
    const struct input *outer = session->input;
    struct arena_mark mark = arena_mark(&session->scratch);
    struct attempt attempt = {.text = input->text};
    struct error error;
    session->input = input;
    if (session->nesting == 0) {
        history_end_step(session->history);
        session->flow = session->flow == FLOW_END ? FLOW_END : FLOW_ON;
    }
    if (!handle(session, &attempt, &error)) {
        attempt.outcome.failed = true;
        report_failure(session, &error);
    }
    end_step(session);
    arena_release(&session->scratch, mark);
    session->input = outer;
    return attempt.outcome;
}

static bool handle_line(struct session *session, struct attempt *attempt, struct error *error)
{
    struct line_start line = classify(session, attempt->text, 0);
    bool is_data = line.kind == LINE_DATA || line.kind == LINE_DOUBLED_SYMBOL;
    return log_input(session, is_data ? LOG_ALL : LOG_COMMANDS, attempt->text, error) &&
           run_line(session, attempt, line, error);
}

struct outcome interpret_line(struct session *session, const struct input *input)
{
    return interpret(session, input, handle_line);
}

// @: always needs the symbol, and on the screen so does a line number that stands for @SET.
static bool needs_symbol(struct parser *parser, enum origin origin)
{
    bool is_line = parser_at_line(parser) && !parser_at_variable(parser, VARIABLE_LINE);
    return parser_peek(parser) == ':' || (origin == ORIGIN_SCREEN && is_line);
}

static bool handle_statement(struct session *session, struct attempt *attempt, struct error *error)
{
    struct parser parser = {
        .text = attempt->text, .syntax = &session->settings.syntax, .error = error};
    if (parser_at_end(&parser)) {
        return true;
    }
    if (!log_input(session, LOG_COMMANDS, attempt->text, error)) {
        return false;
    }
    if (bytes_contains(bytes_of(session->extension.symbols), parser_peek(&parser))) {
        return run_user_statement(session, attempt, parser.offset, error);
    }
    if (!parser_accept(&parser, parser.syntax->statement_symbol) &&
        needs_symbol(&parser, session->input->origin)) {
        return PARSER_FAIL(&parser, parser.offset, MESSAGE_SYMBOL_NEEDED);
    }
    attempt->start = parser.offset;
    return run_statement(session, attempt, error);
}

struct outcome interpret_statement(struct session *session, const struct input *input)
{
    return interpret(session, input, handle_statement);
}
