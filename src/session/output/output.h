// What statements print, and the SYSLST listing.
#ifndef EDT_SESSION_OUTPUT_OUTPUT_H
#define EDT_SESSION_OUTPUT_OUTPUT_H

#include "session/operands/items.h"

enum channel {
    CHANNEL_REPORT, // SYSOUT in a dialog and under job switch 8, else SYSLST
    CHANNEL_SYSOUT,
    CHANNEL_SYSLST // with pages and a line width, as for @LIST
};

// For session_create(). NULL without memory; it touches no file and no store.
struct output *output_create(void);
void output_destroy(struct output *output);

// At the start of a run: reads job switch 8. With a `listing_path` ("-": the console's SYSLST),
// starts the full listing of --syslst there.
bool output_start(struct session *session, const char *listing_path, struct error *error);

// At the end of a run: gives a full listing its last line, and writes out what is buffered.
bool output_finish(struct session *session, struct error *error);

// Prints one line. What UTF-8 cannot show becomes the substitute character or a blank. EDT5498 if
// SYSLST cannot be written.
bool output_line(struct session *session, enum channel channel, struct text text,
                 struct error *error);

// Prints an item as @PRINT does: behind its line number or its name.
bool output_item(struct session *session, enum channel channel, const struct item *item,
                 struct error *error);

// Appends that number or name, without the blank behind it.
void output_append_label(struct buffer *buffer, const struct item *item);

// Logs an input (UTF-8) if @LOG has at least that level.
bool output_log(struct session *session, enum log_level level, struct bytes input,
                struct error *error);

// Copies a message into the full listing, if there is one.
void output_list_message(struct session *session, const struct error *message);

#endif
