#include <errno.h>

#include "edt/records.h"
#include "support/allocation.h"
#include "support/embedded.h"
#include "support/suite.h"

START_TEST(runs_a_chain_and_hands_over_its_output)
{
    struct embedded editor;
    struct edt_session *session = embedded_open(&editor);
    ck_assert_str_eq(edt_version(), EDT_VERSION);
    ASSERT_OK(edt_run(session, NULL, 0));
    ASSERT_OK(embedded_run(session, "CREATE 1:'a;b'; ;@PRINT;"));
    ASSERT_OK(embedded_run(session, "SYSTEM 'echo shell';LIST N"));
    ASSERT_BYTES(buffer_bytes(&editor.output), "   1.0000 a;b\nshell\n\na;b\n");
    ck_assert_uint_eq(edt_last_outcome(session)->code, 0);
    embedded_close(&editor);
}
END_TEST

START_TEST(stops_at_the_first_error_and_tells_its_place)
{
    struct embedded editor;
    struct edt_session *session = embedded_open(&editor);
    ck_assert_int_eq(embedded_run(session, "CREATE 1:'ä';PRINT 1 Q;PRINT"), EDT_SYNTAX_ERROR);
    const struct edt_outcome *outcome = edt_last_outcome(session);
    ck_assert_uint_eq(outcome->code, 3002);
    ck_assert_uint_eq(outcome->statement, 13);
    ck_assert_uint_eq(outcome->position, 21);
    ck_assert_ptr_nonnull(strstr(outcome->text, "'Q'"));
    ck_assert_int_eq(embedded_run(session, "PRINT #L1"), EDT_RUN_ERROR);
    ck_assert_int_eq(embedded_run(session, "HEX ON"), EDT_RUN_ERROR);
    ck_assert_int_eq(embedded_run(session, "CODENAME EDF041;CREATE 2:'€'"), EDT_RUN_ERROR);
    ASSERT_OK(embedded_run(session, "PRINT N"));
    ASSERT_BYTES(buffer_bytes(&editor.codes), "3002 4932 4800 5453 ");
    ASSERT_BYTES(buffer_bytes(&editor.output), "ä\n");
    embedded_close(&editor);
}
END_TEST

START_TEST(an_error_in_a_procedure_fails_its_call)
{
    struct embedded editor;
    struct edt_session *session = embedded_open(&editor);
    ASSERT_OK(embedded_run(session, "PROC 1;CREATE 1:'@PRINT Q';CREATE 2:'@LIMITS';END"));
    ck_assert_int_eq(embedded_run(session, "NOTE;DO 1;LIMITS"), EDT_SYNTAX_ERROR);
    ck_assert_uint_eq(edt_last_outcome(session)->position, 5);
    ASSERT_BYTES(buffer_bytes(&editor.output), "   0.0000 TO    0.0000        0 LINES\n");
    embedded_close(&editor);
}
END_TEST

static void assert_ends(const char *statements, enum edt_status wanted, const char *text,
                        const char *program)
{
    struct edt_session *session = edt_create();
    ck_assert_int_eq(embedded_run(session, statements), wanted);
    ck_assert_int_eq(embedded_run(session, "PRINT"), EDT_WRONG_STATE);
    ck_assert_int_eq(edt_last_outcome(session)->status, wanted);
    ck_assert_str_eq(edt_last_outcome(session)->text, text);
    ck_assert_pstr_eq(edt_last_outcome(session)->program, program);
    edt_destroy(session);
}

START_TEST(tells_how_the_session_ended)
{
    assert_ends("LIMITS;HALT;PRINT Q", EDT_ENDED, "", NULL);
    assert_ends("RETURN ALL DONE", EDT_ENDED, "ALL DONE", NULL);
    assert_ends("EXEC '/bin/false'", EDT_ENDED, "", "/bin/false");
    struct edt_session *session = edt_create();
    ck_assert_int_eq(embedded_run(session, "HALT ABNORMAL"), EDT_ENDED_ABNORMALLY);
    edt_destroy(session);
}
END_TEST

START_TEST(takes_statements_in_the_callers_set)
{
    struct embedded editor;
    struct edt_session *session = embedded_open(&editor);
    ck_assert_int_eq(embedded_run(session, "NOTE \xE4"), EDT_BAD_ARGUMENT);
    ck_assert_int_eq(edt_set_charset(session, "NOSUCHSET"), EDT_UNKNOWN_CHARSET);
    ASSERT_OK(edt_set_charset(session, "WCP1252"));
    ASSERT_OK(embedded_run(session, "CREATE 1:'\xE4';PRINT N,1 XN"));
    ck_assert_int_eq(embedded_run(session, "NOTE \x81"), EDT_NOT_CONVERTIBLE);
    ASSERT_BYTES(buffer_bytes(&editor.output), "ä\nE4\n");
    embedded_close(&editor);
}
END_TEST

START_TEST(forbids_each_kind_of_statement_by_itself)
{
    struct embedded editor;
    struct edt_session *session = embedded_open(&editor);
    ASSERT_OK(edt_restrict(session, EDT_FORBID_PROGRAMS));
    ASSERT_OK(embedded_run(session, "SYSTEM 'true';USE C='*',E=*"));
    ASSERT_OK(edt_restrict(session, EDT_FORBID_COMMANDS | EDT_FORBID_ROUTINES));
    const char *const forbidden[] = {"EXEC 'x'", "SYSTEM 'true'", "LIST I", "RUN E=x", "*x"};
    for (size_t i = 0; i < COUNT_OF(forbidden); i++) {
        ck_assert_int_eq(embedded_run(session, forbidden[i]), EDT_RUN_ERROR);
        ck_assert_uint_eq(edt_last_outcome(session)->code, 4976);
    }
    embedded_close(&editor);
}
END_TEST

static int refuse_output(void *reason, enum edt_stream stream, const char *text, size_t length)
{
    (void)stream;
    (void)text;
    (void)length;
    return *(const int *)reason;
}

START_TEST(an_output_handler_can_fail)
{
    struct edt_session *session = edt_create();
    int reason = ENOSPC;
    ASSERT_OK(edt_on_output(session, refuse_output, &reason));
    ck_assert_int_eq(embedded_run(session, "LIMITS"), EDT_RUN_ERROR);
    ck_assert_uint_eq(edt_last_outcome(session)->code, 5498);
    reason = EPIPE;
    ck_assert_int_eq(embedded_run(session, "LIMITS"), EDT_ENDED);
    edt_destroy(session);
}
END_TEST

static void use_session(void *session, unsigned code, const char *text)
{
    (void)code;
    (void)text;
    ck_assert_int_eq(embedded_run(session, "LIMITS"), EDT_WRONG_STATE);
    edt_destroy(session);
}

START_TEST(refuses_misuse)
{
    struct edt_session *session = edt_create();
    ASSERT_OK(edt_on_message(session, use_session, session));
    ck_assert_int_eq(embedded_run(session, "NOSUCH;PRINT Q"), EDT_SYNTAX_ERROR);
    ck_assert_int_eq(edt_run(session, NULL, 1), EDT_BAD_ARGUMENT);
    ck_assert_int_eq(edt_run(NULL, "", 0), EDT_BAD_ARGUMENT);
    ck_assert_int_eq(edt_set_charset(session, NULL), EDT_BAD_ARGUMENT);
    ck_assert_int_eq(edt_restrict(session, 8), EDT_BAD_ARGUMENT);
    ck_assert_ptr_null(edt_last_outcome(NULL));
    edt_destroy(NULL);
    edt_destroy(session);
}
END_TEST

static void work_as_far_as_memory_lasts(void)
{
    struct edt_session *session = edt_create();
    if (session == NULL) {
        return;
    }
    const struct edt_record *record = NULL;
    enum edt_status status = edt_put(session, 0, 1, "tide", 4, EDT_MARK(1), 0);
    if (status == EDT_OK) {
        status = embedded_run(session, "PAR LIMIT=9;STATUS TO 5;LIST X;PRINT;USE C='*',E=*");
    }
    if (status == EDT_OK) {
        status = edt_get(session, 0, 1, 0, 0, &record);
    }
    REQUIRE(status == EDT_OK || status == EDT_NO_MEMORY);
    edt_destroy(session);
}

START_TEST(survives_every_failed_allocation)
{
    size_t count = 0;
    do {
        allocations_fail_after(count++);
        work_as_far_as_memory_lasts();
    } while (allocations_restore());
    ck_assert_uint_gt(count, 30);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("library sessions", runs_a_chain_and_hands_over_its_output,
                    stops_at_the_first_error_and_tells_its_place,
                    an_error_in_a_procedure_fails_its_call, tells_how_the_session_ended,
                    takes_statements_in_the_callers_set, forbids_each_kind_of_statement_by_itself,
                    an_output_handler_can_fail, refuses_misuse, survives_every_failed_allocation);
}
