// @PRINT V: shows a selection a screenful at a time, and asks how to go on.
#ifndef EDT_STATEMENT_OUTPUT_PAGER_H
#define EDT_STATEMENT_OUTPUT_PAGER_H

#include "statement/output/selection.h"

// Whether there is a user at a terminal to ask.
bool pager_is_usable(const struct session *session);

// With `more_follows` it asks behind the last screenful too. `quits` tells whether the user wants
// no further selection.
bool pager_show(struct session *session, const struct selection *selection, bool more_follows,
                bool *quits, struct error *error);

#endif
