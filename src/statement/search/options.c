// The statements that set how @ON searches.
#include "base/ascii.h"
#include "search/matcher.h"
#include "session/operands/strings.h"
#include "statement/statement.h"

struct search_option_operands {
    bool sets_caseless;
    bool caseless;
    bool sets_columns;
    struct columns_operand columns;
};

static bool parse_search_option(struct parser *parser, void *target)
{
    static const char *const keywords[] = {"Caseless-search", "COlumn-range", NULL};
    struct search_option_operands *operands = target;
    do {
        int keyword = NO_KEYWORD;
        if (!parser_expect_one_of(parser, keywords, &keyword)) {
            return false;
        }
        bool has_value = parser_accept(parser, '=');
        if (keyword == 0) {
            operands->sets_caseless = operands->caseless = true;
            if (has_value && !parser_accept_switch(parser, &operands->caseless)) {
                return parser_expected(parser, "ON OR OFF");
            }
        } else {
            operands->sets_columns = true;
            operands->columns = (struct columns_operand){0};
            if (has_value && !parse_columns(parser, &operands->columns)) {
                return false;
            }
        }
    } while (parser_accept(parser, ','));
    return true;
}

static bool execute_search_option(struct session *session, const void *parsed, struct error *error)
{
    const struct search_option_operands *operands = parsed;
    struct search_settings *settings = &session->settings.search;
    struct columns columns = operands->sets_columns ? ALL_COLUMNS : settings->columns;
    if (!evaluate_columns(session, &operands->columns, LONE_COLUMN_TO_END, &columns, error)) {
        return false;
    }
    settings->columns = columns;
    if (operands->sets_caseless) {
        settings->caseless = operands->caseless;
    }
    return true;
}

const struct statement search_option_statement = {
    .name = "SEARCH-OPTION",
    .shortest = "SEA",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct search_option_operands, parse_search_option, execute_search_option)},
    .help =
        {
            .summary = "set the defaults of @ON for case and columns",
            .syntax = "@SEARCH-OPTION {CASELESS-SEARCH [={ON | OFF}]\n"
                      "    | COLUMN-RANGE [=cols]}[,...]",
            .meaning = "With CASELESS-SEARCH (shortest C; alone it means ON), term and text are "
                       "compared as if both were in upper case. It starts as OFF.\n"
                       "COLUMN-RANGE (shortest CO) is searched by an @ON that names no columns. "
                       "One number means from there on. Without a value it is the whole line "
                       "again, as at the start.\n"
                       "Both settings hold for all work files.",
            .example = "Apple\n"
                       "@SEARCH-OPTION CASELESS-SEARCH=ON,COLUMN-RANGE=1-3\n"
                       "@ON & PRINT 'app'",
        },
};

enum delimiter_change {
    DELIMITERS_SET,
    DELIMITERS_ADD,
    DELIMITERS_REMOVE,
    DELIMITERS_RESET
};

struct delimit_operands {
    enum delimiter_change change;
    struct string_operand characters;
};

static bool parse_delimit(struct parser *parser, void *target)
{
    struct delimit_operands *operands = target;
    if (!parser_at_end(parser) && !parser_expect(parser, '=')) {
        return false;
    }
    if (parser_at_end(parser)) {
        return true;
    }
    if (parser_accept_keyword(parser, "R")) {
        operands->change = DELIMITERS_RESET;
        return true;
    }
    if (!parser_at_literal(parser) && parser_accept(parser, '+')) {
        operands->change = DELIMITERS_ADD;
    } else if (!parser_at_literal(parser) && parser_accept(parser, '-')) {
        operands->change = DELIMITERS_REMOVE;
    }
    return parse_literal(parser, &operands->characters);
}

// Appends each of `characters` that is neither there yet nor among `unwanted`. All are UTF-8.
static void add_delimiters(struct buffer *set, struct bytes characters, struct bytes unwanted)
{
    for (size_t offset = 0; offset < characters.length;) {
        uint32_t character = 0;
        size_t start = offset;
        offset += utf8_decode(characters, offset, &character);
        if (!delimiters_contain(buffer_bytes(set), character) &&
            !delimiters_contain(unwanted, character)) {
            buffer_append(set, bytes_slice(characters, start, offset));
        }
    }
}

static bool execute_delimit(struct session *session, const void *parsed, struct error *error)
{
    const struct delimit_operands *operands = parsed;
    struct buffer *delimiters = &session->settings.search.delimiters;
    struct bytes none = {0};
    struct bytes named = operands->change == DELIMITERS_RESET ? bytes_of(DEFAULT_DELIMITERS) : none;
    if (!evaluate_utf8(session, &operands->characters, &named, error)) {
        return false;
    }
    struct buffer fresh = {0};
    if (operands->change == DELIMITERS_ADD) {
        buffer_append(&fresh, buffer_bytes(delimiters));
    }
    if (operands->change == DELIMITERS_REMOVE) {
        add_delimiters(&fresh, buffer_bytes(delimiters), named);
    } else {
        add_delimiters(&fresh, named, none);
    }
    if (fresh.failed) {
        buffer_free(&fresh);
        return fail_memory(error);
    }
    buffer_free(delimiters);
    *delimiters = fresh;
    return true;
}

const struct statement delimit_statement = {
    .name = "DELIMIT",
    .shortest = "DELI",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct delimit_operands, parse_delimit, execute_delimit)},
    .help =
        {
            .summary = "define the text delimiters, which end a word for @ON",
            .syntax = "@DELIMIT [= [R | [+ | -] str]]",
            .meaning =
                "Where a search term of @ON ends in a quotation mark, a hit counts only if a text "
                "delimiter, or no searched column at all, lies next to it on that side.\n"
                "The characters of str become the delimiters; with + they are added, with - "
                "taken away. Without str there are none. R brings back those of the start: "
                "the blank and + . ! * ( ) ; - / , ? : ' = \". They hold for all work "
                "files. Syntax and start set are this project's (our choice).",
            .example = "red_wine\n"
                       "@DELIMIT =+'_'\n"
                       "@ON & CHANGE \"red\" TO 'white'\n"
                       "@PRINT",
        },
};

enum symbol {
    SYMBOL_ASTERISK,
    SYMBOL_SLASH,
    SYMBOL_FILLER,
    SYMBOL_COUNT
};

struct symbols_operands {
    bool is_named[SYMBOL_COUNT];
    struct string_operand values[SYMBOL_COUNT];
};

static bool require_special(struct bytes character, struct error *error)
{
    return ascii_is_special(character.data[0]) ||
           FAIL(error, MESSAGE_NOT_SPECIAL_CHARACTER, character);
}

static bool parse_symbol_value(struct parser *parser, enum symbol symbol,
                               struct string_operand *value)
{
    if (!parse_literal(parser, value)) {
        return false;
    }
    bool is_known = value->kind == STRING_CHARACTERS && utf8_length(value->literal) == 1;
    return symbol == SYMBOL_FILLER || !is_known || require_special(value->literal, parser->error) ||
           parser_place_error(parser, value->position);
}

static bool parse_symbols(struct parser *parser, void *target)
{
    static const char *const keywords[] = {"Asterisk", "Slash", "Filler", NULL};
    struct symbols_operands *operands = target;
    parser_accept(parser, ',');
    do {
        int symbol = NO_KEYWORD;
        if (!parser_expect_one_of(parser, keywords, &symbol)) {
            return false;
        }
        operands->is_named[symbol] = true;
        operands->values[symbol] = (struct string_operand){0};
        if (parser_accept(parser, '=') &&
            !parse_symbol_value(parser, (enum symbol)symbol, &operands->values[symbol])) {
            return false;
        }
    } while (parser_accept(parser, ','));
    return true;
}

static bool check_wildcard(const struct syntax *syntax, uint32_t wildcard, struct error *error)
{
    char encoded[UTF8_MAX_BYTES];
    struct bytes spelling = {encoded, utf8_encode(wildcard, encoded)};
    if (!require_special(spelling, error)) {
        return false;
    }
    return (encoded[0] != syntax->apostrophe && wildcard != syntax->quotation_mark) ||
           FAIL(error, MESSAGE_DELIMITER_IS_WILDCARD, spelling);
}

static bool execute_symbols(struct session *session, const void *parsed, struct error *error)
{
    static const uint32_t defaults[SYMBOL_COUNT] = {'*', '/', '\0'};
    const struct symbols_operands *operands = parsed;
    struct settings *settings = &session->settings;
    uint32_t symbols[SYMBOL_COUNT] = {(uint32_t)settings->search.asterisk,
                                      (uint32_t)settings->search.slash, settings->filler};
    for (size_t i = 0; i < SYMBOL_COUNT; i++) {
        const struct string_operand *value = &operands->values[i];
        symbols[i] = operands->is_named[i] ? defaults[i] : symbols[i];
        if (!evaluate_character(session, value, &symbols[i], error) ||
            (i != SYMBOL_FILLER && !check_wildcard(&settings->syntax, symbols[i], error))) {
            return value->kind != STRING_NONE && error_at(error, value->position);
        }
    }
    if (symbols[SYMBOL_ASTERISK] == symbols[SYMBOL_SLASH]) {
        return FAIL(error, MESSAGE_WILDCARDS_EQUAL);
    }
    settings->search.asterisk = (char)symbols[SYMBOL_ASTERISK];
    settings->search.slash = (char)symbols[SYMBOL_SLASH];
    settings->filler = symbols[SYMBOL_FILLER];
    return true;
}

const struct statement symbols_statement = {
    .name = "SYMBOLS",
    .shortest = "SYM",
    .modes = MODES_ALL,
    .formats = {FORMAT(struct symbols_operands, parse_symbols, execute_symbols)},
    .help =
        {
            .summary = "redefine the wildcards of @ON and the filler of the screen",
            .syntax = "@SYMBOLS [,] {ASTERISK [='spec'] | SLASH [='spec']\n"
                      "    | FILLER [={'char' | X'hh'}]}[,...]",
            .meaning = "With PATTERN, the ASTERISK (at the start *) stands for any run of "
                       "characters, and the SLASH (at the start /) for exactly one. They are ASCII "
                       "punctuation, and differ from each other and from the string delimiters. To "
                       "search for a wildcard, redefine it.\n"
                       "The FILLER (at the start NUL) pads the rows of the data window, and is "
                       "dropped from the end of what is typed there.\n"
                       "A keyword may be cut to one letter; without a value it brings back the "
                       "start value. The settings hold for all work files. The syntax is this "
                       "project's (our choice).",
            .example = "2*3 is 6\n"
                       "@SYMBOLS ASTERISK='%'\n"
                       "@ON & PRINT PATTERN '2*%6'",
        },
};
