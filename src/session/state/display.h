// What statements know of the screen. It is kept in every mode, and shows once F mode is entered.
#ifndef EDT_SESSION_STATE_DISPLAY_H
#define EDT_SESSION_STATE_DISPLAY_H

#include "base/error.h"
#include "workfile/line.h"

enum window {
    WINDOW_UPPER, // or the only one
    WINDOW_LOWER,
    WINDOW_COUNT
};

enum index_display {
    INDEX_ON,
    INDEX_LONG,
    INDEX_OFF
};

// How one window shows one work file. A zeroed view has the start values.
struct view {
    line_number top;       // the first line at or above it is the top row, else the last line
    size_t hidden_columns; // to the left of the window
    enum index_display index;
    bool scale;
    bool information;
};

// A zeroed display has the start values, and display_free() leaves one.
struct display {
    enum window active;  // where the running statement was typed; the upper one outside F mode
    size_t lower_height; // rows of the lower window; 0 while the screen is not split
    size_t shown[WINDOW_COUNT]; // their work files; the active one's follows the current work file
    size_t rows;                // of the screen; 0 while there has been none
    size_t columns;
    unsigned format; // n of @VDT Fn; 0 before the first
};

void display_free(struct display *display);

#endif
