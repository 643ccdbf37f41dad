#include "support/embedded.h"

#include "support/suite.h"

static int keep_output(void *output, enum edt_stream stream, const char *text, size_t length)
{
    (void)stream;
    buffer_append(output, (struct bytes){text, length});
    return 0;
}

static void keep_code(void *codes, unsigned code, const char *text)
{
    (void)text;
    buffer_format(codes, "%u ", code);
}

struct edt_session *embedded_open(struct embedded *embedded)
{
    *embedded = (struct embedded){.session = edt_create()};
    ASSERT_OK(edt_on_output(embedded->session, keep_output, &embedded->output));
    ASSERT_OK(edt_on_message(embedded->session, keep_code, &embedded->codes));
    return embedded->session;
}

void embedded_close(struct embedded *embedded)
{
    edt_destroy(embedded->session);
    buffer_free(&embedded->output);
    buffer_free(&embedded->codes);
}

enum edt_status embedded_run(struct edt_session *session, const char *statements)
{
    return edt_run(session, statements, strlen(statements));
}
