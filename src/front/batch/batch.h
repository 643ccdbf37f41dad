// Runs without a terminal: a script, -i over many files, a filter, a dry run, and --check.
#ifndef EDT_FRONT_BATCH_BATCH_H
#define EDT_FRONT_BATCH_BATCH_H

#include "front/run.h"

// Each returns the exit status.
int batch_run(const struct invocation *invocation);

// Without -e and -f, each FILE argument is a script to check.
int batch_check(const struct invocation *invocation);

#endif
