// A shared object with routines for tests/cases/programs/routines.cases.
#include <stdio.h>
#include <string.h>

#include "edt/records.h"
#include "edt/routines.h"

EDT_ROUTINE edt_routine echo, echo_I, ECHO, count, count_I, send, send_I, bare, refuse, fail,
    ebcdic, ebcdic_I, old, old_I, broken, broken_I;

enum {
    REPLY_SIZE = 200
};

static enum edt_status accept_version(const struct edt_call *call)
{
    return call->version == EDT_ROUTINE_VERSION ? EDT_OK : EDT_WRONG_VERSION;
}

static enum edt_status reply_with_text(struct edt_session *session, const struct edt_call *call)
{
    char reply[REPLY_SIZE];
    snprintf(reply, sizeof reply, "[%s]", call->text);
    return edt_reply(session, reply);
}

enum edt_status echo(struct edt_session *session, const struct edt_call *call)
{
    return reply_with_text(session, call);
}

enum edt_status echo_I(struct edt_session *session, const struct edt_call *call)
{
    (void)session;
    return accept_version(call);
}

enum edt_status ECHO(struct edt_session *session, const struct edt_call *call)
{
    return reply_with_text(session, call);
}

enum edt_status bare(struct edt_session *session, const struct edt_call *call)
{
    return reply_with_text(session, call);
}

// Both start anew when the object is loaded anew.
static int initialisations;
static int calls;

enum edt_status count(struct edt_session *session, const struct edt_call *call)
{
    (void)call;
    char reply[REPLY_SIZE];
    snprintf(reply, sizeof reply, "CALL %d AFTER %d", ++calls, initialisations);
    return edt_reply(session, reply);
}

enum edt_status count_I(struct edt_session *session, const struct edt_call *call)
{
    initialisations++;
    return echo_I(session, call);
}

enum edt_status send(struct edt_session *session, const struct edt_call *call)
{
    edt_run(session, call->text, call->length);
    const struct edt_outcome *outcome = edt_last_outcome(session);
    char reply[REPLY_SIZE];
    snprintf(reply, sizeof reply, "STATUS %d CODE %u", (int)outcome->status, outcome->code);
    return edt_reply(session, reply);
}

enum edt_status send_I(struct edt_session *session, const struct edt_call *call)
{
    return echo_I(session, call);
}

enum edt_status refuse(struct edt_session *session, const struct edt_call *call)
{
    edt_reply(session, call->text);
    return EDT_SYNTAX_ERROR;
}

enum edt_status fail(struct edt_session *session, const struct edt_call *call)
{
    (void)session;
    (void)call;
    return EDT_RUN_ERROR;
}

// Stores its text, which it wants in EDF041, as line 0.0001 of work file 0.
enum edt_status ebcdic(struct edt_session *session, const struct edt_call *call)
{
    return edt_put(session, 0, 1, call->text, call->length, 0, 0);
}

enum edt_status ebcdic_I(struct edt_session *session, const struct edt_call *call)
{
    (void)call;
    return edt_set_charset(session, "EDF041");
}

enum edt_status old(struct edt_session *session, const struct edt_call *call)
{
    return reply_with_text(session, call);
}

enum edt_status old_I(struct edt_session *session, const struct edt_call *call)
{
    (void)session;
    return call->version == 0 ? EDT_OK : EDT_WRONG_VERSION;
}

enum edt_status broken(struct edt_session *session, const struct edt_call *call)
{
    return reply_with_text(session, call);
}

enum edt_status broken_I(struct edt_session *session, const struct edt_call *call)
{
    (void)call;
    edt_reply(session, "NO LICENCE");
    return EDT_RUN_ERROR;
}
