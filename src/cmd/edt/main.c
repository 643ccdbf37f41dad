#include <stdio.h>
#include <unistd.h>

#include "cmd/edt/options.h"
#include "front/batch/batch.h"
#include "front/dialog/dialog.h"
#include "front/headless.h"
#include "front/recover.h"

static int run(const struct invocation *invocation)
{
    if (invocation->checks) {
        return batch_check(invocation);
    }
    if (invocation->recovers && invocation->files.count == 0) {
        size_t count = 0;
        int status = recover_list(&count);
        if (count == 0 || !invocation->session.is_dialog || isatty(STDOUT_FILENO) != 1) {
            return status;
        }
    }
    if (invocation->keys != NULL) {
        return headless_run(invocation);
    }
    return invocation->session.is_dialog ? dialog_run(invocation) : batch_run(invocation);
}

int main(int count, char **words)
{
    struct invocation invocation;
    enum options_result result = options_parse(count, words, &invocation);
    int status = result == OPTIONS_WRONG ? STATUS_USAGE : EXIT_SUCCESS;
    if (result == OPTIONS_RUN) {
        status = run(&invocation);
    }
    if (result == OPTIONS_ANSWERED && fflush(stdout) != 0) {
        perror("edt: cannot write the output");
        status = RETURN_FATAL;
    }
    options_free(&invocation);
    return status;
}
