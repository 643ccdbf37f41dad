// F mode on a terminal: feeds the screen's model with keys, and paints what it draws.
#ifndef EDT_FRONT_DIALOG_SCREEN_MODE_H
#define EDT_FRONT_DIALOG_SCREEN_MODE_H

#include "front/dialog/line_mode.h"

struct screen_mode;

// Fails if the terminal cannot show a screen. Prompts on the normal screen go through `lines`.
bool screen_mode_create(struct terminal *terminal, struct line_mode *lines,
                        struct screen_mode **created, struct error *error);
void screen_mode_destroy(struct screen_mode *mode);

// Between these two, messages and questions appear on the screen. Leaving brings back the
// terminal's normal screen.
void screen_mode_enter(struct screen_mode *mode);
void screen_mode_leave(struct screen_mode *mode);

// Shows the start of a large UTF-8 file, which is about to be opened; of any other file, nothing.
void screen_mode_preview(struct screen_mode *mode, const char *path);

// Handles keys until the session ends or goes to L mode.
void screen_mode_run(struct screen_mode *mode);

#endif
