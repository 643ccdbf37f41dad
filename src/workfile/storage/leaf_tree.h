// Lines in leaves, and leaves in a counted AVL tree.
//
// Each leaf is itself a node, so trees are split and joined in O(log n) and without allocating.
// That is what lets a change of any size either fail before it starts or succeed. A tree is the
// pointer to its root; NULL is the empty tree.
#ifndef EDT_WORKFILE_STORAGE_LEAF_TREE_H
#define EDT_WORKFILE_STORAGE_LEAF_TREE_H

#include "workfile/line.h"

// GCC takes a function that only prefetches for one without effect, and drops the calls of it.
#define PREFETCHING static inline __attribute__((always_inline))

enum {
    LEAF_CAPACITY = 256,
    LEAF_FILL = LEAF_CAPACITY - 8 // built leaves keep room, or each first insertion would split one
};

// All of a line but its number. The text is never written to; unless empty, it lies in a text
// store.
struct line_content {
    const char *text;
    uint32_t length;
    uint16_t marks;
    uint8_t ending;
};

struct leaf {
    struct leaf *left;
    struct leaf *right;
    struct leaf *parent;
    uint32_t total;                     // lines in this subtree
    uint16_t count;                     // lines in this leaf; never 0 in a tree
    uint8_t height;                     // of this subtree
    line_number numbers[LEAF_CAPACITY]; // rising
    struct line_content contents[LEAF_CAPACITY];
};

static inline struct line_content content_of(struct line line)
{
    return (struct line_content){line.text.data, (uint32_t)line.text.length, line.marks,
                                 line.ending};
}

static inline struct line line_of(line_number number, struct line_content content)
{
    return (struct line){{content.text, content.length}, number, content.marks, content.ending};
}

static inline struct line leaf_line(const struct leaf *leaf, size_t slot)
{
    return line_of(leaf->numbers[slot], leaf->contents[slot]);
}

static inline size_t tree_total(const struct leaf *tree)
{
    return tree == NULL ? 0 : tree->total;
}

// Each is NULL where there is no such leaf.
struct leaf *tree_first(struct leaf *tree);
struct leaf *tree_last(struct leaf *tree);
struct leaf *leaf_next(const struct leaf *leaf);
struct leaf *leaf_previous(const struct leaf *leaf);

// Sets the count of a leaf in a tree, and the totals above it.
void leaf_set_count(struct leaf *leaf, size_t count);

// A tree of these leaves, in this order.
struct leaf *tree_build(struct leaf *const *leaves, size_t count);
void tree_free(struct leaf *tree);

// Both take their arguments in rising order of line numbers.
struct leaf *tree_join(struct leaf *low, struct leaf *leaf, struct leaf *high);
struct leaf *tree_concatenate(struct leaf *low, struct leaf *high);

// The leaves that start below `number` and the others.
struct tree_halves {
    struct leaf *low;
    struct leaf *high;
};
struct tree_halves tree_split(struct leaf *tree, line_number number);

// Whether links, balance, counts and the order of numbers are as they should be.
bool tree_is_sound(struct leaf *tree);

#endif
