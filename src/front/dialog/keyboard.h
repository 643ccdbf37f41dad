// The dialog's input: keys from the terminal, or lines from a pipe or a file.
//
// Both work modes read through one keyboard, so what is typed ahead survives a change of mode, and
// long work can look for Ctrl-C without losing the keys before it.
#ifndef EDT_FRONT_DIALOG_KEYBOARD_H
#define EDT_FRONT_DIALOG_KEYBOARD_H

#include "base/buffer.h"
#include "front/dialog/key_decoder.h"
#include "front/dialog/signals.h"

// Zeroed, but for its descriptor, it is ready.
struct keyboard {
    int descriptor;
    key_sequences special_keys;
    bool is_closed; // the end has been read, or the terminal has gone
    int failure;    // the errno that has closed it, or 0
    struct buffer queue;
    size_t taken; // bytes at the start of the queue
    struct buffer paste;
    int64_t looked_at; // when long work last read from the descriptor
};

void keyboard_free(struct keyboard *keyboard);

enum arrival {
    ARRIVAL_KEY, // SIGINT comes as Ctrl-C, and SIGTSTP as Ctrl-Z
    ARRIVAL_NOTHING,
    ARRIVAL_RESIZE,
    ARRIVAL_CONTINUE, // the process had been stopped without notice, and others had the terminal
    ARRIVAL_END       // no key will ever come
};

// Waits at most so long, or WAIT_FOR_EVER. The text of a paste lasts until the next call.
enum arrival keyboard_read_key(struct keyboard *keyboard, int milliseconds, struct key *key);

// Whether bytes have been read that no key has been made of yet.
bool keyboard_is_ahead(const struct keyboard *keyboard);

// For long work; neither waits. The first tells of Ctrl-C, and then drops all keys up to it. The
// second tells of Ctrl-Z, and drops only that.
bool keyboard_wants_cancel(struct keyboard *keyboard);
bool keyboard_wants_stop(struct keyboard *keyboard);

// Appends a line in UTF-8, without its line end. False at the end of the input.
bool keyboard_read_line(struct keyboard *keyboard, struct buffer *line);

#endif
