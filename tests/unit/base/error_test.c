#include "base/buffer.h"
#include "base/names.h"
#include "support/suite.h"

START_TEST(inserts_of_every_kind_fill_the_gaps)
{
    struct error error;
    ASSERT_FAILS(FAIL(&error, MESSAGE_MALFORMED, bytes_of("IT"), "UTF8", (size_t)12), 5454);
    ck_assert_str_eq(error.text, "IT IS NOT VALID UTF8 AT BYTE 12");
}
END_TEST

START_TEST(an_insert_is_never_a_format_or_an_escape)
{
    struct error notice = NOTICE(MESSAGE_FILE_MISSING, "%s{}\033[2J\xFF");
    ck_assert_str_eq(notice.text, "FILE '%s{}\uFFFD[2J\uFFFD' DOES NOT EXIST");
}
END_TEST

START_TEST(a_long_insert_keeps_both_ends_and_the_cause)
{
    struct buffer path = {0};
    buffer_append_string(&path, "start");
    buffer_append_repeated(&path, bytes_of("ä"), 5000);
    buffer_append_string(&path, "end");
    struct error notice = NOTICE(MESSAGE_FILE_MISSING, buffer_bytes(&path));
    ck_assert(bytes_starts_with(bytes_of(notice.text), bytes_of("FILE 'startää")));
    ck_assert(bytes_ends_with(bytes_of(notice.text), bytes_of("ääend' DOES NOT EXIST")));
    ck_assert_ptr_null(strstr(notice.text, "\uFFFD"));
    buffer_free(&path);
}
END_TEST

START_TEST(the_nearest_name_is_suggested)
{
    struct suggestion suggestion = {.typed = bytes_of("pirnt")};
    suggestion_offer(&suggestion, bytes_of("PREFIX"));
    ck_assert_str_eq(suggestion.best, "");
    suggestion_offer(&suggestion, bytes_of("PRINT"));
    struct error notice = NOTICE(MESSAGE_NO_MEMORY);
    suggestion_add_to(&suggestion, &notice);
    ck_assert_str_eq(notice.text, "NOT ENOUGH MEMORY; DID YOU MEAN 'PRINT'?");
}
END_TEST

START_TEST(name_patterns_match_as_on_bs2000)
{
    ck_assert(name_matches(bytes_of("A*C/"), bytes_of("ABCBCÄ")));
    ck_assert(name_matches(bytes_of("BUILD."), bytes_of("BUILD.STATE")));
    ck_assert(!name_matches(bytes_of("BUILD."), bytes_of("BUILDER")));
    ck_assert(!name_matches(bytes_of("A/"), bytes_of("A")));
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("errors and names", inserts_of_every_kind_fill_the_gaps,
                    an_insert_is_never_a_format_or_an_escape,
                    a_long_insert_keeps_both_ends_and_the_cause, the_nearest_name_is_suggested,
                    name_patterns_match_as_on_bs2000);
}
