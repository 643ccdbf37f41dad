// @PREFIX, @SUFFIX and @COLUMN: a string goes into each line or string variable.
#include "session/edit.h"
#include "session/operands/items.h"
#include "session/operands/strings.h"
#include "session/splicing.h"
#include "statement/statement.h"

struct affix_operands {
    struct range_list ranges;
    struct string_operand string;
};

static bool parse_affix(struct parser *parser, void *target)
{
    struct affix_operands *operands = target;
    return parse_ranges(parser, LINES_OR_VARIABLES, &operands->ranges) &&
           parser_expect_keyword(parser, "With") && parse_string(parser, &operands->string);
}

struct affix {
    struct string_value value;
    bool is_prefix;
};

static bool add_affix(struct session *session, const struct item *item, void *context,
                      struct buffer *edited, struct error *error)
{
    struct affix *affix = context;
    struct bytes bytes;
    if (!string_value_in(session, &affix->value, item->text.charset, &bytes, error)) {
        return false;
    }
    buffer_append(edited, affix->is_prefix ? bytes : item->text.bytes);
    buffer_append(edited, affix->is_prefix ? item->text.bytes : bytes);
    return true;
}

static bool execute_affix(struct session *session, const struct affix_operands *operands,
                          bool is_prefix, struct error *error)
{
    struct affix affix = {.is_prefix = is_prefix};
    return evaluate_string_value(session, &operands->string, &affix.value, error) &&
           items_edit(session, &operands->ranges, add_affix, &affix, error);
}

static bool execute_prefix(struct session *session, const void *operands, struct error *error)
{
    return execute_affix(session, operands, true, error);
}

static bool execute_suffix(struct session *session, const void *operands, struct error *error)
{
    return execute_affix(session, operands, false, error);
}

const struct statement prefix_statement = {
    .name = "PREFIX",
    .shortest = "PRE",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct affix_operands, parse_affix, execute_prefix)},
    .help =
        {
            .summary = "put a string in front of lines or string variables",
            .syntax = "@PREFIX {lines | svars}[,...] WITH string",
            .meaning =
                "Only lines that exist are changed, and one that is named twice is changed twice. "
                "The string is fetched once, before the first change, and converted to the "
                "character set of each target. WITH may be cut to W.\n"
                "A target that cannot take the string (EDT5453), or would grow past 32768 "
                "characters (EDT5474), stays as it is and ends the statement; earlier changes "
                "remain. Marks and the current line number do not change.",
            .example = "tie\n"
                       "@PREFIX 1 WITH 'un'\n"
                       "@PRINT",
        },
};

const struct statement suffix_statement = {
    .name = "SUFFIX",
    .shortest = "SUF",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct affix_operands, parse_affix, execute_suffix)},
    .help =
        {
            .summary = "append a string to lines or string variables",
            .syntax = "@SUFFIX {lines | svars}[,...] WITH string",
            .meaning =
                "The string goes right behind the last character, even if that is a blank, as "
                "it is in a string variable that was never set. All else is as for @PREFIX "
                "(our choice).",
            .example = "kind\n"
                       "@SUFFIX & WITH 'ness'\n"
                       "@PRINT",
        },
};

struct column_operands {
    struct integer_operand column;
    struct range_list ranges;
    bool inserts;
    struct string_operand string;
};

static bool parse_column_statement(struct parser *parser, void *target)
{
    struct column_operands *operands = target;
    if (!parse_column(parser, &operands->column) || !parser_expect_keyword(parser, "On") ||
        !parse_ranges(parser, LINES_OR_VARIABLES, &operands->ranges)) {
        return false;
    }
    operands->inserts = parser_accept_keyword(parser, "INsert");
    bool has_keyword = operands->inserts || parser_accept_keyword(parser, "Change");
    if (!parser_accept(parser, ':') && !has_keyword) {
        return parser_expected(parser, "CHANGE, INSERT OR ':'");
    }
    return parse_string(parser, &operands->string);
}

struct placement {
    struct string_value value;
    size_t column;
    bool inserts;
};

static bool place_string(struct session *session, const struct item *item, void *context,
                         struct buffer *edited, struct error *error)
{
    struct placement *placement = context;
    struct text string = {.charset = item->text.charset};
    if (!string_value_in(session, &placement->value, string.charset, &string.bytes, error)) {
        return false;
    }
    size_t replaced = placement->inserts ? 0 : text_length(string);
    text_append_overlaid(item->text, placement->column, replaced, string.bytes, edited);
    struct text result = {buffer_bytes(edited), string.charset};
    if (!buffer_check(edited, error) || !require_fitting_length(item->text, result, error)) {
        return false;
    }
    edited->length = text_trim_end(result).bytes.length;
    return true;
}

static bool execute_column(struct session *session, const void *parsed, struct error *error)
{
    const struct column_operands *operands = parsed;
    struct placement placement = {.inserts = operands->inserts};
    return evaluate_size(session, &operands->column, &placement.column, error) &&
           evaluate_string_value(session, &operands->string, &placement.value, error) &&
           items_edit(session, &operands->ranges, place_string, &placement, error);
}

const struct statement column_statement = {
    .name = "COLUMN",
    .shortest = "COL",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct column_operands, parse_column_statement, execute_column)},
    .help =
        {
            .summary = "overwrite or insert text at a column",
            .syntax = "@COLUMN col ON {lines | svars}[,...] [CHANGE | INSERT] [:] string",
            .meaning =
                "Each existing line or string variable is padded with blanks up to col. CHANGE, "
                "the default, then writes the string over what is there; INSERT pushes the "
                "rest to the right. Finally all trailing blanks are removed, so an empty "
                "string does just that. Without a keyword the colon is needed. The shortest "
                "forms are O, C and IN.\n"
                "A target that cannot take the string (EDT5453), or would have more than 32768 "
                "characters before its blanks are removed (EDT5474), stays as it is and ends "
                "the statement. Marks and the current line number do not change.",
            .example = "abcdef\n"
                       "@COLUMN 3 ON 1 INSERT 'XY'\n"
                       "@PRINT",
        },
};
