// The table of all statements, which dispatch, completion, @HELP and the manual read.
#ifndef EDT_STATEMENT_TABLE_H
#define EDT_STATEMENT_TABLE_H

#include "statement/statement.h"

size_t statement_count(void);

// In order of name.
const struct statement *statement_at(size_t index);

// Takes the name that the parser is at, behind the statement symbol, and gives its statement;
// @SET where the name is left out. Fails with EDT3101, and then suggests a near name.
bool statement_find(struct parser *parser, const struct statement **statement);

#endif
