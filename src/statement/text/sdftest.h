// The check of BS2000 commands that @SDFTEST and statement code T make. Only their form is checked.
#ifndef EDT_STATEMENT_TEXT_SDFTEST_H
#define EDT_STATEMENT_TEXT_SDFTEST_H

#include "session/session.h"

// Checks the command (/) or statement (//) that starts in this line, with its continuation lines;
// any other line passes. Fails with EDT4310, or for a statement with EDT5320 if @PAR SDF-PROGRAM is
// not set. It prints nothing.
bool sdf_check_line(const struct work_area *area, struct line line, struct error *error);

// An internal program name has up to 8 characters and an external one up to 30; else EDT3002.
bool sdf_require_fitting_name(struct bytes name, bool is_external, struct error *error);

#endif
