// Keys written as text, for `edt --keys`: characters stand for themselves, line ends are ignored,
// and names in angle brackets are keys, in either case.
#ifndef EDT_SCREEN_NOTATION_H
#define EDT_SCREEN_NOTATION_H

#include "screen/key.h"

enum notation_kind {
    NOTATION_END,
    NOTATION_KEY,
    NOTATION_SCREEN // <Screen>
};

// Takes the next key from `rest`, which is UTF-8. An angle bracket that starts no known name is a
// character, and a malformed byte is U+FFFD. A paste's text lies in `rest`.
enum notation_kind notation_take(struct bytes *rest, struct key *key);

#endif
