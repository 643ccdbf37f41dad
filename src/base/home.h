// Where edt keeps its state: $EDT_HOME, else $XDG_STATE_HOME/edt, else ~/.local/state/edt.
#ifndef EDT_BASE_HOME_H
#define EDT_BASE_HOME_H

#include "base/buffer.h"

enum {
    HOME_DIRECTORY_MODE = 0700,
    HOME_FILE_MODE = 0600
};

// The value of an environment variable; NULL if it is unset or empty.
const char *environment_value(const char *name);

// Each appends a directory without creating it, and is false if the user has no home directory.
bool home_append_state(struct buffer *path);
bool home_append_configuration(struct buffer *path);

#endif
