#include "session/state/display.h"

void display_free(struct display *display)
{
    *display = (struct display){0};
}
