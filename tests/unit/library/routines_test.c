#include "edt/records.h"
#include "edt/routines.h"
#include "support/embedded.h"
#include "support/suite.h"

static enum edt_status note_text(struct edt_session *session, const struct edt_call *call)
{
    (void)session;
    buffer_format(call->context, "[%s]", call->text);
    return EDT_OK;
}

static enum edt_status want_ebcdic(struct edt_session *session, const struct edt_call *call)
{
    (void)call;
    return edt_set_charset(session, "EDF041");
}

START_TEST(added_routines_serve_use_and_run)
{
    struct edt_session *session = edt_create();
    struct buffer seen = {0};
    ASSERT_OK(edt_add_routine(session, "NOTE", want_ebcdic, NULL));
    ASSERT_OK(edt_add_routine(session, "NOTE", note_text, &seen));
    ASSERT_OK(embedded_run(session, "USE C='*',E=NOTE;USE C='!',E=*;*a;!note b;RUN E=NOTE,'c'"));
    ASSERT_OK(edt_add_routine(session, "NOTE_I", want_ebcdic, NULL));
    ASSERT_OK(embedded_run(session, "RUN E=NOTE,'A';*A"));
    ASSERT_BYTES(buffer_bytes(&seen), "[a][ b][c][\xC1][A]");
    buffer_free(&seen);
    edt_destroy(session);
}
END_TEST

static enum edt_status filter(struct edt_session *session, const struct edt_call *call)
{
    note_text(session, call);
    if (strcmp(call->text, "LIMITS") == 0) {
        return EDT_DROP_STATEMENT;
    }
    return strcmp(call->text, "PAGE") == 0 ? EDT_RUN_ERROR : EDT_OK;
}

START_TEST(a_filter_runs_drops_or_rejects_the_statements_of_procedures)
{
    struct embedded editor;
    struct edt_session *session = embedded_open(&editor);
    struct buffer seen = {0};
    const char *const procedure[] = {"data", " @LIMITS", "@PAGE", "@PRINT N", "@ZZZ"};
    for (uint32_t i = 0; i < COUNT_OF(procedure); i++) {
        ASSERT_OK(edt_put(session, 1, i + 1, procedure[i], strlen(procedure[i]), 0, 0));
    }
    ASSERT_OK(edt_add_routine(session, "guard", filter, &seen));
    ck_assert_int_ne(embedded_run(session, "USE C='',E=guard;DO 1"), EDT_OK);
    ASSERT_BYTES(buffer_bytes(&editor.codes), "5887 3101 ");
    ASSERT_BYTES(buffer_bytes(&editor.output), "data\n");
    ASSERT_OK(embedded_run(session, "USE C=''"));
    ck_assert_int_ne(embedded_run(session, "DO 1"), EDT_OK);
    ASSERT_BYTES(buffer_bytes(&seen), "[LIMITS][PAGE][PRINT N][ZZZ]");
    buffer_free(&seen);
    embedded_close(&editor);
}
END_TEST

static enum edt_status overstep(struct edt_session *session, const struct edt_call *call)
{
    const struct edt_record *record = NULL;
    edt_destroy(session);
    ck_assert_int_eq(edt_get(session, 1, 1, 0, 0, &record), EDT_WORK_FILE_ACTIVE);
    ck_assert_int_eq(edt_on_output(session, NULL, NULL), EDT_WRONG_STATE);
    ck_assert_int_eq(edt_add_routine(session, "other", overstep, NULL), EDT_WRONG_STATE);
    const char *const refused[] = {"DIALOG", "EDIT ONLY",    "INPUT HEX", "HALT",    "RETURN",
                                   "DO 2",   "MODE UNICODE", "EXEC 'x'",  "LOAD 'x'"};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        ck_assert_msg(embedded_run(session, refused[i]) == EDT_RUN_ERROR, "%s ran", refused[i]);
    }
    ck_assert_int_eq(embedded_run(call->context, "HALT"), EDT_ENDED);
    return edt_put(session, 0, 1, call->text, call->length, 0, 0);
}

START_TEST(a_routine_cannot_pull_its_session_from_under_itself)
{
    struct edt_session *session = edt_create();
    struct edt_session *other = edt_create();
    const struct edt_record *record = NULL;
    ASSERT_OK(edt_add_routine(session, "overstep", overstep, other));
    ASSERT_OK(embedded_run(session, "PROC 1;CREATE 1:'@RUN E=overstep,''kept''';END"));
    ASSERT_OK(embedded_run(session, "PROC 2;CREATE 1:'data';END"));
    ck_assert_int_eq(embedded_run(session, "DO 1"), EDT_RUN_ERROR);
    ASSERT_OK(edt_get(session, 0, 1, 0, 0, &record));
    ck_assert_str_eq(record->text, "kept");
    edt_destroy(other);
    edt_destroy(session);
}
END_TEST

START_TEST(refuses_misuse)
{
    struct edt_session *session = edt_create();
    const char *const names[] = {NULL, "", "\xFF", "a23456789012345678901234567890123"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        ck_assert_int_eq(edt_add_routine(session, names[i], filter, NULL), EDT_BAD_ARGUMENT);
    }
    ck_assert_int_eq(edt_add_routine(session, "name", NULL, NULL), EDT_BAD_ARGUMENT);
    ck_assert_int_eq(edt_reply(session, NULL), EDT_BAD_ARGUMENT);
    ck_assert_int_eq(edt_reply(session, "no routine runs"), EDT_WRONG_STATE);
    edt_destroy(session);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("library routines", added_routines_serve_use_and_run,
                    a_filter_runs_drops_or_rejects_the_statements_of_procedures,
                    a_routine_cannot_pull_its_session_from_under_itself, refuses_misuse);
}
