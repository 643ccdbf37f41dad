#include "edt/records.h"
#include "support/embedded.h"
#include "support/files.h"
#include "support/suite.h"

// Work file 3 has the lines 10, 20 (mark 1), 30 (ignored), 40 and 50 (mark 2), in units of 0.0001.
static struct edt_session *filled_session(void)
{
    struct edt_session *session = edt_create();
    const unsigned marks[] = {0, EDT_MARK(1), EDT_MARK_IGNORED, 0, EDT_MARK(2)};
    for (uint32_t i = 0; i < COUNT_OF(marks); i++) {
        ASSERT_OK(edt_put(session, 3, 10 * (i + 1), &"abcde"[i], 1, marks[i], 0));
    }
    return session;
}

static const struct edt_work_file *facts_of(struct edt_session *session, unsigned work_file)
{
    const struct edt_work_file *facts = NULL;
    ASSERT_OK(edt_get_work_file(session, work_file, &facts));
    return facts;
}

START_TEST(reads_the_record_or_a_neighbour)
{
    const struct {
        uint32_t number;
        int32_t distance;
        unsigned flags;
        enum edt_status status;
        uint32_t found;
    } reads[] = {
        {20, 0, 0, EDT_OK, 20},
        {15, 0, 0, EDT_GOT_NEXT, 20},
        {5, 0, 0, EDT_GOT_FIRST, 10},
        {55, 0, 0, EDT_GOT_LAST, 50},
        {30, 0, 0, EDT_GOT_NEXT, 40},
        {30, 0, EDT_WITH_IGNORED, EDT_OK, 30},
        {EDT_FIRST_LINE, 0, 0, EDT_OK, 10},
        {EDT_LAST_LINE, 0, 0, EDT_OK, 50},
        {EDT_FIRST_LINE, 1, 0, EDT_OK, 10},
        {EDT_LAST_LINE, -2, 0, EDT_OK, 40},
        {10, 2, 0, EDT_OK, 40},
        {15, -1, 0, EDT_OK, 10},
        {50, 1, 0, EDT_GOT_LAST, 50},
        {50, INT32_MIN, 0, EDT_GOT_FIRST, 10},
        {10, 0, EDT_ONLY_MARKED, EDT_GOT_FIRST, 20},
        {40, 0, EDT_ONLY_MARKED, EDT_GOT_NEXT, 50},
        {20, 9, EDT_ONLY_MARKED, EDT_OK, 50},
        {50, -9, EDT_ONLY_MARKED | EDT_WITH_IGNORED, EDT_OK, 30},
    };
    struct edt_session *session = filled_session();
    for (size_t i = 0; i < COUNT_OF(reads); i++) {
        const struct edt_record *record = NULL;
        enum edt_status status =
            edt_get(session, 3, reads[i].number, reads[i].distance, reads[i].flags, &record);
        ck_assert_msg(status == reads[i].status && record->number == reads[i].found,
                      "read %zu gave status %d", i, status);
        ck_assert_int_eq(record->text[0], 'a' + (int)record->number / 10 - 1);
    }
    edt_destroy(session);
}
END_TEST

START_TEST(says_why_there_is_no_record)
{
    struct edt_session *session = filled_session();
    const struct edt_record *record = NULL;
    ck_assert_int_eq(edt_get(session, 0, 1, 0, 0, &record), EDT_WORK_FILE_EMPTY);
    ck_assert_int_eq(edt_mark(session, 0, 1, 0), EDT_WORK_FILE_EMPTY);
    ck_assert_int_eq(edt_mark(session, 3, 11, 0), EDT_NO_RECORD);
    ASSERT_OK(edt_mark(session, 3, 20, 0));
    ASSERT_OK(edt_put(session, 3, 50, NULL, 0, 0, 0));
    ck_assert_int_eq(edt_get(session, 3, 10, 1, EDT_ONLY_MARKED, &record), EDT_NO_MARKED_RECORD);
    ck_assert_ptr_null(record);
    edt_destroy(session);
}
END_TEST

START_TEST(refuses_bad_arguments)
{
    struct edt_session *session = filled_session();
    const struct edt_record *record = NULL;
    const enum edt_status statuses[] = {
        edt_get(NULL, 3, 10, 0, 0, &record),
        edt_get(session, 23, 10, 0, 0, &record),
        edt_get(session, 3, 100000000, 0, 0, &record),
        edt_get(session, 3, 10, 0, 8, &record),
        edt_get(session, 3, 10, 0, 0, NULL),
        edt_put(session, 3, 0, "x", 1, 0, 0),
        edt_put(session, 3, 1, NULL, 1, 0, 0),
        edt_put(session, 3, 1, "\xFF", 1, 0, 0),
        edt_put(session, 3, 1, "x", 1, EDT_MARK(10), 0),
        edt_mark(session, 3, 10, EDT_MARK(0)),
        edt_mark(session, 3, EDT_LAST_LINE, 0),
        edt_delete(session, 3, 20, 10, 0),
        edt_renumber(session, 3, 10, 0, 0),
        edt_get_work_file(session, 0, NULL),
        edt_get_settings(session, NULL),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        ck_assert_msg(statuses[i] == EDT_BAD_ARGUMENT, "call %zu gave %d", i, statuses[i]);
    }
    ck_assert_uint_eq(facts_of(session, 3)->line_count, 5);
    edt_destroy(session);
}
END_TEST

START_TEST(converts_both_ways)
{
    struct edt_session *session = edt_create();
    const struct edt_record *record = NULL;
    ASSERT_OK(edt_set_charset(session, "EDF041"));
    ASSERT_OK(edt_put(session, 0, 1, "\xC1\x00\xC2", 3, 0, 0));
    ck_assert_str_eq(facts_of(session, 0)->charset, "EDF041");
    ASSERT_OK(edt_set_charset(session, "UTF8"));
    ASSERT_OK(edt_get(session, 0, 1, 0, 0, &record));
    ck_assert_uint_eq(record->length, 3);
    ck_assert_mem_eq(record->text, "A\0B", 4);
    ck_assert_int_eq(edt_put(session, 0, 1, "€", strlen("€"), 0, 0), EDT_NOT_CONVERTIBLE);
    ASSERT_OK(edt_put(session, 1, 1, "€", strlen("€"), 0, 0));
    ASSERT_OK(edt_set_charset(session, "ISO88591"));
    ck_assert_int_eq(edt_get(session, 1, 1, 0, 0, &record), EDT_NOT_CONVERTIBLE);
    edt_destroy(session);
}
END_TEST

START_TEST(deletes_and_renumbers_with_the_tail_rule)
{
    struct edt_session *session = filled_session();
    const struct edt_record *record = NULL;
    ck_assert_int_eq(edt_renumber(session, 3, 20, 30, 0), EDT_NUMBER_TAKEN);
    ck_assert_int_eq(edt_renumber(session, 3, 20, 35, 0), EDT_NUMBER_OUT_OF_ORDER);
    ck_assert_int_eq(edt_renumber(session, 3, 20, 5, 0), EDT_NUMBER_OUT_OF_ORDER);
    ASSERT_OK(edt_renumber(session, 3, 20, 20, 0));
    ASSERT_OK(edt_renumber(session, 3, 50, 70, 0));
    ASSERT_OK(edt_get(session, 3, 70, 0, 0, &record));
    ck_assert_uint_eq(record->marks, EDT_MARK(2));
    ck_assert_uint_eq(facts_of(session, 3)->current_line, 10070);
    ASSERT_OK(edt_delete(session, 3, 71, EDT_LAST_LINE, 0));
    ASSERT_OK(edt_delete(session, 3, 40, EDT_LAST_LINE, 0));
    ASSERT_OK(edt_delete(session, 3, EDT_FIRST_LINE, EDT_FIRST_LINE, 0));
    ASSERT_OK(edt_delete(session, 0, EDT_FIRST_LINE, EDT_LAST_LINE, 0));
    const struct edt_work_file *facts = facts_of(session, 3);
    ck_assert_uint_eq(facts->first_line, 20);
    ck_assert_uint_eq(facts->last_line, 30);
    ck_assert_uint_eq(facts->current_line, 10030);
    edt_destroy(session);
}
END_TEST

START_TEST(an_ignored_record_is_not_written)
{
    struct edt_session *session = edt_create();
    write_file("data", bytes_of("one\n"));
    ASSERT_OK(embedded_run(session, "OPEN POSIX-FILE=data"));
    ASSERT_OK(edt_put(session, 0, 1, "title", 5, EDT_MARK_IGNORED, EDT_KEEP_UNMODIFIED));
    ck_assert(!facts_of(session, 0)->is_modified);
    ASSERT_OK(edt_put(session, 0, 20000, "two", 3, 0, 0));
    ck_assert(facts_of(session, 0)->is_modified);
    ck_assert_str_eq(facts_of(session, 0)->open_file, "data");
    ck_assert_int_eq(facts_of(session, 0)->open_kind, 'X');
    ASSERT_OK(embedded_run(session, "CLOSE"));
    assert_file("data", bytes_of("one\ntwo\n"));
    edt_destroy(session);
}
END_TEST

START_TEST(a_file_edited_on_disk_is_written_at_once_and_has_no_marks)
{
    struct edt_session *session = edt_create();
    const struct edt_record *record = NULL;
    ASSERT_OK(embedded_run(session, "OPEN 'keyed'"));
    ASSERT_OK(edt_put(session, 0, 10000, "one", 3, 0, 0));
    assert_file("keyed", bytes_of("00010000one\n"));
    ck_assert_int_eq(facts_of(session, 0)->open_kind, 'R');
    ck_assert_int_eq(edt_mark(session, 0, 10000, EDT_MARK(1)), EDT_MARKS_IMPOSSIBLE);
    ck_assert_int_eq(edt_get(session, 0, 1, 0, EDT_ONLY_MARKED, &record), EDT_MARKS_IMPOSSIBLE);
    edt_destroy(session);
}
END_TEST

START_TEST(shows_the_settings)
{
    struct edt_session *session = filled_session();
    ASSERT_OK(embedded_run(session, "PAR $3,LIMIT=72,SCALE,LIBRARY=lib,SPLIT=10 $3;PROC 2;@:!"));
    const struct edt_work_file *facts = facts_of(session, 3);
    ck_assert(facts->limit == 72 && facts->scale && facts->lower && !facts->hex);
    ck_assert(facts->top_line == 10 && facts->first_column == 1 && facts->open_file == NULL);
    ck_assert_str_eq(facts->library, "lib");
    ck_assert_int_eq(embedded_run(session, "PRINT Q"), EDT_SYNTAX_ERROR);

    const struct edt_settings *settings = NULL;
    ASSERT_OK(edt_get_settings(session, &settings));
    ck_assert(settings->current_work_file == 2 && settings->statement_symbol == '!');
    ck_assert(settings->edt_error_switch && !settings->dms_error_switch);
    ck_assert(settings->return_code == 10 && !settings->in_screen_mode);
    ck_assert(settings->window_rows[0] == 14 && settings->window_rows[1] == 10);
    ck_assert(settings->window_work_file[0] == 2 && settings->window_work_file[1] == 3);
    edt_destroy(session);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("library records", reads_the_record_or_a_neighbour, says_why_there_is_no_record,
                    refuses_bad_arguments, converts_both_ways,
                    deletes_and_renumbers_with_the_tail_rule, an_ignored_record_is_not_written,
                    a_file_edited_on_disk_is_written_at_once_and_has_no_marks, shows_the_settings);
}
