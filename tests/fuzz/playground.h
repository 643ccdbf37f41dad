// A session for untrusted input: a dry run, restricted, that prints nowhere and interrupts whatever
// runs long. Each function aborts if the test's own means fail.
#ifndef EDT_TESTS_FUZZ_PLAYGROUND_H
#define EDT_TESTS_FUZZ_PLAYGROUND_H

#include "session/session.h"

#define DEMAND(condition) ((condition) ? (void)0 : playground_abort(#condition))
_Noreturn void playground_abort(const char *condition);

// Adds the safeguards to the options.
struct session *playground_open(struct session_options options);

// Whether the session has used up the work that one input may cause.
bool playground_is_exhausted(const struct session *session);

// Runs the lines as a batch script, with smudges for control characters and malformed bytes.
void playground_run(struct session *session, struct bytes script);

void playground_write(const char *path, struct bytes content);

#endif
