// Between the wrapped functions and the rounds.
#ifndef EDT_TESTS_FAULT_STEPS_H
#define EDT_TESTS_FAULT_STEPS_H

#include "faults/harness/faults.h"

enum step_kind {
    STEP_ALLOCATION,
    STEP_CALL,
    STEP_CLEAN_UP
};

// Whether the next step is the one that the fault strikes.
bool step_is_doomed(enum step_kind kind);

// Counts a step. False, with errno set, if it is to fail; under FAULT_KILL it does not return then.
bool step_succeeds(const char *function, enum step_kind kind, int error_number);

#endif
