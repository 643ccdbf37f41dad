// Embeds the editor: sorts its arguments, and has their number left in an S variable.
//
//     cc embed.c $(pkg-config --cflags --libs edt) -o embed
//     ./embed neap spring ebb
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <edt/records.h>
#include <edt/variables.h>

static int print_output(void *file, enum edt_stream stream, const char *text, size_t length)
{
    (void)stream;
    fwrite(text, 1, length, (FILE *)file);
    return 0;
}

static void print_message(void *file, unsigned code, const char *text)
{
    fprintf((FILE *)file, "EDT%04u %s\n", code, text);
}

static bool print_count(struct edt_session *session)
{
    int32_t count = 0;
    struct edt_getvar_list list =
        EDT_GETVAR_LIST("WORDS", strlen("WORDS"), EDT_VISIBLE, &count, sizeof count);
    return edt_getvar(session, &list) == EDT_VAR_OK && list.type == EDT_INTEGER &&
           printf("%d words\n", (int)count) > 0;
}

int main(int count, char **words)
{
    struct edt_session *session = edt_create();
    bool succeeded = edt_on_output(session, print_output, stdout) == EDT_OK &&
                     edt_on_message(session, print_message, stderr) == EDT_OK;
    for (int i = 1; succeeded && i < count; i++) {
        succeeded = edt_put(session, 0, (uint32_t)i, words[i], strlen(words[i]), 0, 0) == EDT_OK;
    }
    const char *statements = "SORT;PRINT N;SET #L1=$;SET #I1=#L1;SETVAR 'WORDS'=#I1";
    succeeded = succeeded && edt_run(session, statements, strlen(statements)) == EDT_OK &&
                print_count(session);
    edt_destroy(session);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
