// The parts of a file or work file that a statement reads or writes.
#ifndef EDT_FILE_SELECTION_H
#define EDT_FILE_SELECTION_H

#include "charset/text.h"
#include "workfile/line.h"

// Both lists count in the order given and may repeat. An empty one means everything.
struct selection {
    const struct line_range *ranges;
    size_t range_count;
    const struct columns *pieces;
    size_t piece_count;
};

static inline bool selection_is_whole(struct selection selection)
{
    return selection.range_count == 0 && selection.piece_count == 0;
}

// Appends the chosen columns of the text, with blanks for those past its end.
static inline void selection_append(struct selection selection, struct text text,
                                    struct buffer *joined)
{
    if (selection.piece_count == 0) {
        buffer_append(joined, text.bytes);
    }
    for (size_t i = 0; i < selection.piece_count; i++) {
        text_append_padded_columns(text, selection.pieces[i], joined);
    }
}

#endif
