// The S variables SYSEDT-S00 to SYSEDT-S20, which carry #S00 to #S20 from run to run.
#ifndef EDT_SESSION_SYSEDT_H
#define EDT_SESSION_SYSEDT_H

#include "session/session.h"

// At the start and at the end of a run. Each reports its own errors.
void sysedt_import(struct session *session);
void sysedt_export(struct session *session);

#endif
