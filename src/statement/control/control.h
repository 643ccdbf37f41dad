// What the statements that steer procedures share with each other and with the interpreter.
#ifndef EDT_STATEMENT_CONTROL_CONTROL_H
#define EDT_STATEMENT_CONTROL_CONTROL_H

#include "statement/interpreter/parse.h"
#include "syntax/lines.h"

extern const struct statement params_statement;

// The loop symbol that a parsed statement names, if it is a @DO with one; else NUL.
char loop_symbol_of(const struct parsed_statement *parsed);

// The work of @GOTO and of @RETURN, which @IF can also ask for without their `@`.
bool execute_goto(struct session *session, const void *line, struct error *error);
bool execute_return(struct session *session, const void *message, struct error *error);

#endif
