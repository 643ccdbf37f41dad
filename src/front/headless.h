// F mode without a terminal: `edt --keys FILE`.
#ifndef EDT_FRONT_HEADLESS_H
#define EDT_FRONT_HEADLESS_H

#include "front/run.h"

// Returns the exit status. Screens and output go to stdout, and messages that no screen has shown
// to stderr.
int headless_run(const struct invocation *invocation);

#endif
