// Embeds the editor: sorts its arguments, and then tells their number.
//
//     cc embed.c $(pkg-config --cflags --libs edt) -o embed
//     ./embed neap spring ebb
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <edt/records.h>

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
    const struct edt_work_file *facts = NULL;
    return edt_get_work_file(session, 0, &facts) == EDT_OK &&
           printf("%zu words\n", facts->line_count) > 0;
}

int main(int count, char **words)
{
    struct edt_session *session = edt_create();
    bool succeeded = edt_on_output(session, print_output, stdout) == EDT_OK &&
                     edt_on_message(session, print_message, stderr) == EDT_OK;
    for (int i = 1; succeeded && i < count; i++) {
        succeeded = edt_put(session, 0, (uint32_t)i, words[i], strlen(words[i]), 0, 0) == EDT_OK;
    }
    const char *statements = "SORT;PRINT N";
    succeeded = succeeded && edt_run(session, statements, strlen(statements)) == EDT_OK &&
                print_count(session);
    edt_destroy(session);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
