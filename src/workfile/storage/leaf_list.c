#include "workfile/storage/leaf_list.h"

struct sort_key {
    line_number number;
    uint32_t index;
};

static void forget_leaves(struct leaf_list *list)
{
    VECTOR_FREE(&list->leaves);
    *list = (struct leaf_list){0};
}

void leaf_list_free(struct leaf_list *list)
{
    for (size_t i = 0; i < list->leaves.count; i++) {
        free(list->leaves.items[i]);
    }
    forget_leaves(list);
}

bool leaf_list_grow(struct leaf_list *list, struct error *error)
{
    struct leaf *leaf = malloc(sizeof *leaf);
    if (leaf == NULL || !VECTOR_PUSH(&list->leaves, leaf)) {
        free(leaf);
        return fail_memory(error);
    }
    leaf->count = 0;
    list->last = leaf;
    return true;
}

void leaf_list_number(struct leaf_list *list, line_number first, line_number step)
{
    line_number number = first;
    for (size_t i = 0; i < list->leaves.count; i++) {
        struct leaf *leaf = list->leaves.items[i];
        for (size_t slot = 0; slot < leaf->count; slot++) {
            leaf->numbers[slot] = number;
            number += step;
        }
    }
}

static bool is_rising(const struct leaf_list *list)
{
    for (size_t i = 1; i < list->count; i++) {
        if (leaf_list_line(list, i - 1).number >= leaf_list_line(list, i).number) {
            return false;
        }
    }
    return true;
}

static int compare_keys(const void *left_key, const void *right_key)
{
    const struct sort_key *left = left_key;
    const struct sort_key *right = right_key;
    if (left->number != right->number) {
        return left->number < right->number ? -1 : 1;
    }
    return left->index < right->index ? -1 : 1;
}

bool leaf_list_sort(struct leaf_list *list, struct error *error)
{
    if (list->count == 0 || is_rising(list)) {
        return true;
    }
    struct sort_key *keys = calloc(list->count, sizeof *keys);
    if (keys == NULL) {
        return fail_memory(error);
    }
    for (size_t i = 0; i < list->count; i++) {
        keys[i] = (struct sort_key){leaf_list_line(list, i).number, (uint32_t)i};
    }
    qsort(keys, list->count, sizeof *keys, compare_keys);
    struct leaf_list sorted = {0};
    bool succeeded = true;
    for (size_t i = 0; succeeded && i < list->count; i++) {
        if (i + 1 == list->count || keys[i].number != keys[i + 1].number) {
            succeeded = leaf_list_append(&sorted, leaf_list_line(list, keys[i].index), error);
        }
    }
    free(keys);
    if (!succeeded) {
        leaf_list_free(&sorted);
        return false;
    }
    leaf_list_free(list);
    *list = sorted;
    return true;
}

struct leaf *leaf_list_take_tree(struct leaf_list *list)
{
    struct leaf *tree = tree_build(list->leaves.items, list->leaves.count);
    forget_leaves(list);
    return tree;
}
