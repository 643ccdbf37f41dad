// @PREFIX, @SUFFIX and @COLUMN: a string goes into each line or string variable.
#include "statement/text/insert.h"

#include "session/edit.h"
#include "session/operands/strings.h"
#include "session/splicing.h"
#include "statement/statement.h"

enum place {
    PLACE_AT_START,
    PLACE_AT_END,
    PLACE_BEFORE_COLUMN,
    PLACE_OVER_COLUMN
};

struct placement {
    enum place place;
    size_t column; // 0 for the start and the end
    struct string_value value;
    struct buffer edited;
};

struct item item_taking_in(const struct item *item, struct text string)
{
    struct item target = *item;
    if (!item->is_variable && text_is_long(string)) {
        target.text = string;
    }
    return target;
}

static void combine(struct placement *placement, struct text text, struct text string)
{
    buffer_clear(&placement->edited);
    if (placement->column == 0) {
        bool is_prefix = placement->place == PLACE_AT_START;
        buffer_append(&placement->edited, is_prefix ? string.bytes : text.bytes);
        buffer_append(&placement->edited, is_prefix ? text.bytes : string.bytes);
        return;
    }
    size_t replaced = placement->place == PLACE_OVER_COLUMN ? text_length(string) : 0;
    text_append_overlaid(text, placement->column, replaced, string.bytes, &placement->edited);
}

static bool place_in_item(struct session *session, const struct item *item, void *context,
                          struct error *error)
{
    struct placement *placement = context;
    struct text string = {.charset = item->text.charset};
    if (!string_value_in(session, &placement->value, string.charset, &string.bytes, error)) {
        return false;
    }
    combine(placement, item->text, string);
    struct text result = {buffer_bytes(&placement->edited), string.charset};
    struct item target = item_taking_in(item, string);
    if (!buffer_check(&placement->edited, error) ||
        !require_fitting_length(target.text, result, error)) {
        return false;
    }
    result = placement->column == 0 ? result : text_trim_end(result);
    return bytes_equal(result.bytes, item->text.bytes) ||
           item_store(session, &target, result.bytes, error);
}

static bool place_string(struct session *session, const struct range_list *list,
                         const struct string_operand *string, struct placement placement,
                         struct error *error)
{
    struct ranges ranges;
    bool succeeded = evaluate_string_value(session, string, &placement.value, error) &&
                     evaluate_ranges(session, list, &ranges, error) &&
                     items_visit(session, ranges, place_in_item, &placement, error);
    buffer_free(&placement.edited);
    return succeeded;
}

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

static bool execute_prefix(struct session *session, const void *parsed, struct error *error)
{
    const struct affix_operands *operands = parsed;
    return place_string(session, &operands->ranges, &operands->string,
                        (struct placement){.place = PLACE_AT_START}, error);
}

static bool execute_suffix(struct session *session, const void *parsed, struct error *error)
{
    const struct affix_operands *operands = parsed;
    return place_string(session, &operands->ranges, &operands->string,
                        (struct placement){.place = PLACE_AT_END}, error);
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

static bool execute_column(struct session *session, const void *parsed, struct error *error)
{
    const struct column_operands *operands = parsed;
    struct placement placement = {.place =
                                      operands->inserts ? PLACE_BEFORE_COLUMN : PLACE_OVER_COLUMN};
    return evaluate_size(session, &operands->column, &placement.column, error) &&
           place_string(session, &operands->ranges, &operands->string, placement, error);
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
