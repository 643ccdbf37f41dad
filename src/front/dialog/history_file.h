// The lines that were typed in L mode, kept between runs in $EDT_HOME/history.
//
// The file's first line names its format, and each further one is an input in UTF-8. Dialogs that
// run at the same time add their lines under a lock.
#ifndef EDT_FRONT_DIALOG_HISTORY_FILE_H
#define EDT_FRONT_DIALOG_HISTORY_FILE_H

#include "base/buffer.h"

enum {
    HISTORY_LINES = 1000,
    HISTORY_LONGEST_LINE = 4096 // bytes
};

// Appends the latest HISTORY_LINES lines, each with its line end; none if there is no file.
bool history_file_read(struct buffer *lines, struct error *error);

// A line that is too long, or holds a line end, is left out.
bool history_file_add(struct bytes line, struct error *error);

#endif
