#include "workfile/line.h"

#include <stdio.h>

struct line_number_text line_number_text(line_number number)
{
    struct line_number_text result;
    snprintf(result.text, sizeof result.text, "%u.%04u", number / LINE_NUMBER_ONE,
             number % LINE_NUMBER_ONE);
    return result;
}
