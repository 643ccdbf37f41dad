// What a variable, or a member of a structure, is declared to be. All elements of a list or array
// share one declaration, so it is filed under the name without indexes.
#ifndef EDT_HOSTVAR_VARIABLE_DECLARATION_H
#define EDT_HOSTVAR_VARIABLE_DECLARATION_H

#include "hostvar/store/store.h"
#include "hostvar/value.h"
#include "hostvar/variable/name.h"

enum {
    MAX_DIMENSIONS = 15
};

struct bounds {
    int32_t low;
    int32_t high;
};

// A zeroed one is a simple variable of type ANY.
struct declaration {
    enum value_type type; // of each element
    bool is_list;         // then it has one dimension
    size_t dimension_count;
    struct bounds bounds[MAX_DIMENSIONS];
};

// A simple variable of type ANY that has a value is stored without a declaration, and found here
// all the same.
bool declaration_find(const struct store *store, struct bytes path,
                      struct declaration *declaration);

bool declaration_put(struct store *store, struct bytes path, const struct declaration *declaration,
                     struct error *error);

bool declaration_equal(const struct declaration *left, const struct declaration *right);

// Takes the subscripts as bounds. Returns NULL, or else what is wrong with them.
const char *declaration_shape(struct declaration *declaration, const struct subscript *subscripts,
                              size_t count);

#endif
