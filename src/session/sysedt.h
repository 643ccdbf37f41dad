// The S variables SYSEDT-S00 to SYSEDT-S20, which carry #S00 to #S20 from run to run.
#ifndef EDT_SESSION_SYSEDT_H
#define EDT_SESSION_SYSEDT_H

#include "hostvar/variables.h"
#include "session/session.h"

// At the start and at the end of a run. Each reports its own errors, but passes over a task store
// that cannot be read: a run that has no use for variables must not fail for it.
void sysedt_import(struct session *session);
void sysedt_export(struct session *session);

// Copies those that hold a STRING. One that fails is passed over, and the first such error is the
// result. `code` may be NULL.
bool sysedt_fetch(struct session *session, const struct charset *code, struct error *error);

// Copies into those that the mode allows and that can take a STRING. A value that does not convert
// is reported, and the others are still copied.
bool sysedt_store(struct session *session, enum write_mode mode, const struct charset *code,
                  struct error *error);

#endif
