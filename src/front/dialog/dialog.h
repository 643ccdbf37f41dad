// edt at a terminal, in F mode and in L mode.
#ifndef EDT_FRONT_DIALOG_DIALOG_H
#define EDT_FRONT_DIALOG_DIALOG_H

#include "front/run.h"

// Returns the exit status. A signal that ends the dialog ends the process too, once the terminal is
// restored and the recovery files are up to date.
int dialog_run(const struct invocation *invocation);

#endif
