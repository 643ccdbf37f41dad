// The result of `edt -n`.
#ifndef EDT_FRONT_BATCH_DRY_RUN_H
#define EDT_FRONT_BATCH_DRY_RUN_H

#include "session/session.h"

// Writes to stdout, as a unified diff for `patch -p0`, what the run would have done to files.
bool dry_run_show_changes(struct session *session, struct error *error);

#endif
