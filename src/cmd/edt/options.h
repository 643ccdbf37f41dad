// The command line of edt.
#ifndef EDT_CMD_EDT_OPTIONS_H
#define EDT_CMD_EDT_OPTIONS_H

#include "front/run.h"

enum options_result {
    OPTIONS_RUN,
    OPTIONS_ANSWERED, // --help or --version has been printed
    OPTIONS_WRONG     // and stderr has been told why
};

// Whatever the result, the caller frees the invocation.
enum options_result options_parse(int count, char **words, struct invocation *invocation);
void options_free(struct invocation *invocation);

#endif
