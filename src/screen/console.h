// The console that a session has while the screen is in charge.
#ifndef EDT_SCREEN_CONSOLE_H
#define EDT_SCREEN_CONSOLE_H

#include "screen/state.h"

struct console screen_console(struct screen *screen);

// If output has taken the terminal to its normal screen, lets the user read it and comes back.
void screen_come_back(struct screen *screen);

// Shows a question in the active window and appends the answer, which is typed in its statement
// line. False if the user declines.
bool screen_ask(struct screen *screen, const struct error *question, struct buffer *answer);

#endif
