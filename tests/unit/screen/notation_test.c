#include "screen/notation.h"

#include "base/utf8.h"
#include "support/suite.h"

static struct key take(struct bytes *rest, enum key_kind kind, uint32_t value)
{
    struct key key;
    ck_assert_int_eq(notation_take(rest, &key), NOTATION_KEY);
    ck_assert_int_eq(key.kind, kind);
    ck_assert_uint_eq(key.value, value);
    return key;
}

START_TEST(names_are_keys_in_either_case)
{
    struct bytes rest =
        bytes_of("<enter>\r\n<C-s><f12><lt>é<At 3, 9><Paste>a\n<Up></paste><Screen>\n");
    take(&rest, PRESS_ENTER, 0);
    take(&rest, PRESS_CONTROL, 'S');
    take(&rest, PRESS_FUNCTION, 12);
    take(&rest, PRESS_CHARACTER, '<');
    take(&rest, PRESS_CHARACTER, 0xE9);
    struct key key = take(&rest, PRESS_CLICK, 0);
    ck_assert_uint_eq(key.row, 2);
    ck_assert_uint_eq(key.column, 8);
    ASSERT_BYTES(take(&rest, PRESS_PASTE, 0).text, "a\n<Up>");
    ck_assert_int_eq(notation_take(&rest, &key), NOTATION_SCREEN);
    ck_assert_int_eq(notation_take(&rest, &key), NOTATION_END);
}
END_TEST

START_TEST(what_is_no_name_is_typed)
{
    static const char *const texts[] = {"<", "<>", "<html>", "<F0>", "<C-1>", "<At 0,1>", "<At 5>"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        struct bytes rest = bytes_of(texts[i]);
        take(&rest, PRESS_CHARACTER, '<');
        ASSERT_BYTES(rest, texts[i] + 1);
    }
    struct bytes malformed = bytes_of("\xFF");
    take(&malformed, PRESS_CHARACTER, CHARACTER_SMUDGE);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("notation", names_are_keys_in_either_case, what_is_no_name_is_typed);
}
