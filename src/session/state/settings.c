#include "session/state/settings.h"

void parameters_reset(struct parameters *parameters, const struct charset *code)
{
    *parameters = (struct parameters){
        .code = code,
        .limit = TEXT_CHARACTER_LIMIT,
        .separator = CHARACTER_NONE,
        .structure = '@',
        .lower = true,
        .renumber = true,
        .element_type = "S",
    };
}

bool settings_init(struct settings *settings)
{
    *settings = (struct settings){
        .syntax = {.quotation_mark = '"',
                   .apostrophe = '\'',
                   .statement_symbol = '@',
                   .range_symbol = '&'},
        .range = ALL_LINES,
        .search = {.columns = ALL_COLUMNS, .asterisk = '*', .slash = '/'},
        .substitute = CHARACTER_NONE,
        .terminal_charset = &charset_utf8,
        .locale_charset = &charset_utf8,
        .check_limit = TEXT_CHARACTER_LIMIT,
        .block = true,
        .optimize = true,
    };
    buffer_append_string(&settings->search.delimiters, DEFAULT_DELIMITERS);
    return !settings->search.delimiters.failed;
}

void settings_free(struct settings *settings)
{
    buffer_free(&settings->search.delimiters);
    tabs_free(&settings->tabs);
}
