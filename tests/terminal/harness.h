// A real terminal for a test: a shell in a pane of the test's own tmux server, which ends with it.
//
// Nothing here sleeps for a fixed time. Each wait looks again until it is content, and after a long
// while fails the test and shows the screen.
#ifndef EDT_TESTS_TERMINAL_HARNESS_H
#define EDT_TESTS_TERMINAL_HARNESS_H

#include "support/files.h"
#include "support/suite.h"

// 80 by 24, in the test's directory and environment, with the built programs on PATH.
void pane_open(void);

// Closes the terminal under the running program, as when a connection is lost.
void pane_hang_up(void);

// Has the shell clear the screen and start a command.
void pane_start(const char *command);

// Until that command has ended, or stopped, with this status as $? has it.
void pane_wait_for_status(int status);

// Signals the command.
void pane_signal(int number);

// Sends these very bytes; "\r" is Enter.
void pane_type(const char *bytes);

// Keys by tmux's names, parted by blanks: "Tab C-s F2 NPage".
void pane_press(const char *keys);

// As the terminal pastes: line ends become CR, and it is bracketed if the program has asked.
void pane_paste(const char *text);

void pane_resize(int columns, int rows);

// The text may span rows, which end in "\n" and have no trailing blanks.
void pane_wait_for(const char *text);
void pane_wait_until_gone(const char *text);

// Until the last row that is not empty is this one.
void pane_wait_for_last_row(const char *text);

// Until a format of tmux, such as "#{cursor_x}", has this value.
void pane_wait_for_state(const char *format, const char *value);

// Until a shell command, which runs outside the pane, succeeds.
void wait_for_success(const char *command);

// What is in view now, valid until the next call; the second with the escape sequences of colours.
const char *pane_screen(void);
const char *pane_styled_screen(void);

// The shell has the terminal back as it was: modes, screen, keypad, mouse and pasting.
void pane_assert_restored(void);

#endif
