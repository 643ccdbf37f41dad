// What the statements share that put a string into lines and string variables.
#ifndef EDT_STATEMENT_TEXT_INSERT_H
#define EDT_STATEMENT_TEXT_INSERT_H

#include "session/operands/items.h"

// The item as item_store() must see it once `string`, in the item's set, has gone into it. A line
// that takes in a long line counts as having been long itself, and so has no limit.
struct item item_taking_in(const struct item *item, struct text string);

#endif
