// Keeps a dialog's unsaved work in recovery files, and makes the backups of @AUTOSAVE.
// Each function reports its own errors, and does nothing in a session that has no rescue.
#ifndef EDT_SESSION_RESCUE_H
#define EDT_SESSION_RESCUE_H

#include "session/session.h"

// Starts following all work files.
void rescue_start(struct session *session);

// Brings the recovery files up to date. Call it before waiting for input, and on a hang-up.
void rescue_checkpoint(struct session *session);

// Just after a file was opened: if work on it was rescued, asks whether to bring it back.
void rescue_offer(struct session *session, struct work_area *area);

// Stops following. With `keeps_files` (after a signal) the recovery files stay.
void rescue_end(struct session *session, bool keeps_files);

#endif
