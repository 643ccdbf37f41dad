// Creating a session, and choosing how it works with its caller.
#include <errno.h>

#include "library/calls.h"

const char *edt_version(void)
{
    return EDT_VERSION;
}

static bool pass_output(void *context, enum stream stream, struct bytes text)
{
    struct handlers *handlers = context;
    if (handlers->output == NULL) {
        return true;
    }
    handlers->is_running = true;
    errno =
        handlers->output(handlers->output_context,
                         stream == STREAM_SYSOUT ? EDT_SYSOUT : EDT_SYSLST, text.data, text.length);
    handlers->is_running = false;
    return errno == 0;
}

static void pass_message(void *context, const struct error *message, const struct input *input)
{
    (void)input;
    struct handlers *handlers = context;
    if (handlers->message != NULL) {
        handlers->is_running = true;
        handlers->message(handlers->message_context, message_entry(message->message)->code,
                          message->text);
        handlers->is_running = false;
    }
}

struct edt_session *edt_create(void)
{
    // The console lives in the handle, which needs the session first.
    struct session *session = session_create(&(struct session_options){.is_embedded = true}, NULL);
    if (session == NULL) {
        return NULL;
    }
    struct edt_session *handle = handle_of(session);
    if (handle == NULL) {
        session_destroy(session);
        return NULL;
    }
    struct handlers *handlers = &handle->handlers;
    handlers->console =
        (struct console){.context = handlers, .write = pass_output, .message = pass_message};
    session->console = &handlers->console;
    return handle;
}

void edt_destroy(struct edt_session *session)
{
    if (session != NULL && session->call == NULL && !session->handlers.is_running) {
        session_destroy(session->session);
    }
}

enum edt_status edt_set_charset(struct edt_session *session, const char *name)
{
    enum edt_status status = name == NULL ? EDT_BAD_ARGUMENT : call_may_start(session);
    if (status != EDT_OK) {
        return status;
    }
    struct error error;
    const struct charset *charset = NULL;
    if (!session_find_charset(session->session, bytes_of(name), &charset, &error)) {
        return error.message == MESSAGE_NO_MEMORY ? EDT_NO_MEMORY : EDT_UNKNOWN_CHARSET;
    }
    session->charset = charset;
    return EDT_OK;
}

_Static_assert((int)EDT_FORBID_COMMANDS == RESTRICT_COMMANDS &&
                   (int)EDT_FORBID_PROGRAMS == RESTRICT_PROGRAMS &&
                   (int)EDT_FORBID_ROUTINES == RESTRICT_ROUTINES,
               "the public restrictions are the session's");

enum edt_status edt_restrict(struct edt_session *session, unsigned restrictions)
{
    enum edt_status status =
        restrictions > RESTRICT_ALL ? EDT_BAD_ARGUMENT : call_may_start(session);
    if (status == EDT_OK) {
        session->session->options.restrictions |= restrictions;
    }
    return status;
}

static enum edt_status may_change_handlers(const struct edt_session *session)
{
    enum edt_status status = call_may_start(session);
    return status == EDT_OK && session->call != NULL ? EDT_WRONG_STATE : status;
}

enum edt_status edt_on_output(struct edt_session *session, edt_output_handler *handler,
                              void *context)
{
    enum edt_status status = may_change_handlers(session);
    if (status == EDT_OK) {
        session->handlers.output = handler;
        session->handlers.output_context = context;
    }
    return status;
}

enum edt_status edt_on_message(struct edt_session *session, edt_message_handler *handler,
                               void *context)
{
    enum edt_status status = may_change_handlers(session);
    if (status == EDT_OK) {
        session->handlers.message = handler;
        session->handlers.message_context = context;
    }
    return status;
}
