// A user statement that adds up the numbers which the lines of the current work file start with.
//
//     cc -shared -fPIC total.c $(pkg-config --cflags edt) -o total.so
//     printf '%s\n' 12 30 "@USE COMMAND='*',ENTRY=*,MODLIB=total.so" '*total' @PRINT | edt
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <edt/records.h>
#include <edt/routines.h>

EDT_ROUTINE edt_routine TOTAL;

enum edt_status TOTAL(struct edt_session *session, const struct edt_call *call)
{
    if (strspn(call->text, " ") < call->length) {
        edt_reply(session, "IT TAKES NO OPERANDS");
        return EDT_SYNTAX_ERROR;
    }
    const struct edt_settings *settings = NULL;
    if (edt_get_settings(session, &settings) != EDT_OK) {
        return EDT_RUN_ERROR;
    }
    unsigned work_file = settings->current_work_file;

    double total = 0;
    const struct edt_record *record = NULL;
    uint32_t number = EDT_FIRST_LINE;
    while (edt_get(session, work_file, number, 1, 0, &record) == EDT_OK) {
        total += strtod(record->text, NULL);
        number = record->number;
    }

    char statement[sizeof "CREATE $+1:'TOTAL -1.23456789012345e+300'"];
    snprintf(statement, sizeof statement, "CREATE $+1:'TOTAL %.15g'", total);
    return edt_run(session, statement, strlen(statement)) == EDT_OK ? EDT_OK : EDT_RUN_ERROR;
}
