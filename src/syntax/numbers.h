// Operands that are variables, integers and columns. session/operands/ gives them their values.
// A zeroed operand is one that was not given.
#ifndef EDT_SYNTAX_NUMBERS_H
#define EDT_SYNTAX_NUMBERS_H

#include "base/vector.h"
#include "syntax/parser.h"

enum {
    VARIABLE_COUNT = 21, // in each family
    WORK_FILE_COUNT = 23
};

enum variable_family {
    VARIABLE_INTEGER = 'I',
    VARIABLE_LINE = 'L',
    VARIABLE_STRING = 'S'
};

// `ivar`, `lvar` or `svar`: #I7, #L07, #S20
bool parser_at_variable(struct parser *parser, enum variable_family family);
bool parse_variable(struct parser *parser, enum variable_family family, size_t *index);

// `n`: digits, with a value in the bounds.
bool parse_number(struct parser *parser, int32_t lowest, int32_t highest, int32_t *value);

// `int`: a number with an optional sign, or an integer variable.
struct integer_operand {
    bool given;
    bool is_variable;
    int32_t value; // or the variable's index
    int32_t lowest;
    int32_t highest;
    size_t position;
};

// Whether a digit or an integer variable follows. A sign does not count.
bool parser_at_integer(struct parser *parser);

// A number out of bounds is refused here, a variable's value when it is evaluated.
bool parse_integer(struct parser *parser, int32_t lowest, int32_t highest,
                   struct integer_operand *operand);

// `procnr` (0 to 22), `m` (1 to 9) and `col` (1 to 32768).
bool parse_work_file(struct parser *parser, struct integer_operand *operand);
bool parse_mark(struct parser *parser, struct integer_operand *operand);
bool parse_column(struct parser *parser, struct integer_operand *operand);

// `int[,...]`. A comma that no integer follows is left.
struct integer_list {
    struct integer_operand *items;
    size_t count;
    size_t capacity;
};

bool parse_integer_list(struct parser *parser, int32_t lowest, int32_t highest,
                        struct integer_list *list);

// `svarex`: #S3, #S3+2L, #S9-#I1
struct string_variable_operand {
    size_t index;
    struct integer_operand distance;
    bool backwards;
    size_t position;
};

bool parse_string_variable(struct parser *parser, struct string_variable_operand *operand);

// `nL` or an integer variable: a count of lines or of string variables.
bool parser_at_count(struct parser *parser);
bool parse_count(struct parser *parser, struct integer_operand *operand);

// `cols`: col[-col]. `first.given` says whether there are any.
struct columns_operand {
    struct integer_operand first;
    struct integer_operand last;
};

bool parse_columns(struct parser *parser, struct columns_operand *operand);

// `[:cols[:]]`
bool parse_optional_columns(struct parser *parser, struct columns_operand *operand);

struct column_list {
    struct columns_operand *items;
    size_t count;
    size_t capacity;
    bool is_closed; // by its second colon
};

// `[:cols[,...][:]]`. A colon that no column follows is left.
bool parse_optional_column_list(struct parser *parser, struct column_list *list);

#endif
