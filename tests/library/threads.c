// Two sessions work at the same time, each in its thread. `make test-threads` runs this under
// ThreadSanitizer.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "edt/records.h"
#include "edt/routines.h"

enum {
    ROUNDS = 5,
    STATEMENTS_SIZE = 600
};

struct worker {
    pthread_t thread;
    const char *name;
    const char *charset;
    bool has_failed;
};

static enum edt_status add_name(struct edt_session *session, const struct edt_call *call)
{
    return edt_put(session, 0, 1, call->context, strlen(call->context), 0, 0);
}

// It passes through as many parts of the editor as it can, the shared task store among them.
static bool edit(struct edt_session *session, const struct worker *worker)
{
    char statements[STATEMENTS_SIZE];
    snprintf(statements, sizeof statements,
             "RUN ENTRY=add;CREATE 1:'x';SYSTEM 'echo y' TO 2;SORT;CODENAME %s;"
             "ON & CHANGE REGEX '^(.)(.+)' TO '$2$1';ON & CHANGE 'x' TO 'z';"
             "WRITE POSIX-FILE=%s,MODE=REPLACE;DELETE;COPY POSIX-FILE=%s,CODE=%s;"
             "CREATE #S1:%%;SETVAR '%s'=#S1;GETVAR '%s'=#S2;CREATE $+1:#S2;"
             "PROC 1;CREATE 1:'@LIST';END;DO 1;STATUS;TMODE",
             worker->charset, worker->name, worker->name, worker->charset, worker->name,
             worker->name);
    if (edt_add_routine(session, "add", add_name, (void *)worker->name) != EDT_OK ||
        edt_run(session, statements, strlen(statements)) != EDT_OK) {
        fprintf(stderr, "%s: %s\n", worker->name, edt_last_outcome(session)->text);
        return false;
    }
    char rotated[STATEMENTS_SIZE];
    snprintf(rotated, sizeof rotated, "%s%c", worker->name + 1, worker->name[0]);
    const struct edt_record *record = NULL;
    return edt_get(session, 0, EDT_LAST_LINE, 0, 0, &record) == EDT_OK &&
           strcmp(record->text, rotated) == 0;
}

static void *work(void *context)
{
    struct worker *worker = context;
    for (int round = 0; round < ROUNDS; round++) {
        struct edt_session *session = edt_create();
        worker->has_failed |= session == NULL || !edit(session, worker);
        edt_destroy(session);
    }
    return NULL;
}

int main(void)
{
    struct worker workers[] = {{.name = "ebb", .charset = "IBM1047"},
                               {.name = "flood", .charset = "CP850"}};
    for (size_t i = 0; i < 2; i++) {
        if (pthread_create(&workers[i].thread, NULL, work, &workers[i]) != 0) {
            return EXIT_FAILURE;
        }
    }
    for (size_t i = 0; i < 2; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    return workers[0].has_failed || workers[1].has_failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
