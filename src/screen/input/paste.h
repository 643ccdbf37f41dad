// Pasted text is data, whatever it holds: it never sends, and none of it is dropped.
#ifndef EDT_SCREEN_INPUT_PASTE_H
#define EDT_SCREEN_INPUT_PASTE_H

#include "screen/state.h"

void paste_text(struct screen *screen, struct bytes text);

#endif
