#include <stdlib.h>

#include "support/random.h"
#include "support/suite.h"
#include "workfile/storage/leaf_tree.h"

enum {
    LEAF_COUNT = 300,
    PART_COUNT = 6
};

static struct leaf *leaf_of_one_line(line_number number)
{
    struct leaf *leaf = calloc(1, sizeof *leaf);
    ck_assert_ptr_nonnull(leaf);
    leaf->count = 1;
    leaf->numbers[0] = number;
    return leaf;
}

// Trees this deep would need a very large work file.
START_TEST(a_tree_stays_balanced_however_it_is_split_and_joined)
{
    struct leaf *tree = NULL;
    for (line_number number = 1; number <= LEAF_COUNT; number++) {
        tree = tree_join(tree, leaf_of_one_line(number), NULL);
    }
    struct random random = {1};
    for (size_t round = 0; round < 500; round++) {
        struct leaf *parts[PART_COUNT];
        for (size_t i = PART_COUNT; i-- > 0;) {
            size_t low_count = i == 0 ? 0 : random_below(&random, tree_total(tree) + 1);
            struct tree_halves halves = tree_split(tree, (line_number)low_count + 1);
            REQUIRE(tree_total(halves.low) == low_count && tree_is_sound(halves.high));
            parts[i] = halves.high;
            tree = halves.low;
        }
        for (size_t i = 0; i < PART_COUNT; i++) {
            tree = tree_concatenate(tree, parts[i]);
        }
        REQUIRE(tree_total(tree) == LEAF_COUNT && tree_is_sound(tree));
    }
    line_number wanted = LEAF_COUNT;
    for (const struct leaf *leaf = tree_last(tree); leaf != NULL; leaf = leaf_previous(leaf)) {
        REQUIRE(leaf->numbers[0] == wanted--);
    }
    ck_assert_uint_eq(wanted, 0);
    tree_free(tree);
}
END_TEST

START_TEST(the_check_finds_damage)
{
    struct leaf *leaves[] = {leaf_of_one_line(1), leaf_of_one_line(2), leaf_of_one_line(3)};
    struct leaf *tree = tree_build(leaves, COUNT_OF(leaves));
    ck_assert(tree_is_sound(tree));
    leaves[2]->numbers[0] = 2;
    ck_assert(!tree_is_sound(tree));
    leaves[2]->numbers[0] = 3;
    tree->total++;
    ck_assert(!tree_is_sound(tree));
    tree_free(tree);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("trees of leaves", a_tree_stays_balanced_however_it_is_split_and_joined,
                    the_check_finds_damage);
}
