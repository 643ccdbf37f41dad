#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "front/dialog/history_file.h"
#include "support/files.h"
#include "support/suite.h"

static struct error error;

static void assert_history(const char *wanted)
{
    struct buffer lines = {0};
    ASSERT_SUCCEEDS(history_file_read(&lines, &error));
    ASSERT_BYTES(buffer_bytes(&lines), wanted);
    buffer_free(&lines);
}

static void add_numbered_lines(const char *name, int count)
{
    for (int number = 1; number <= count; number++) {
        char line[32];
        snprintf(line, sizeof line, "%s %d", name, number);
        REQUIRE(history_file_add(bytes_of(line), &error));
    }
}

START_TEST(the_file_is_private_and_made_by_the_first_line)
{
    assert_history("");
    ck_assert_int_ne(access("state", F_OK), 0);
    add_numbered_lines("line", 2);
    assert_history("line 1\nline 2\n");
    struct stat status;
    ck_assert_int_eq(stat("state/history", &status), 0);
    ck_assert_uint_eq(status.st_mode & 0777, 0600);
}
END_TEST

START_TEST(version_1_is_read)
{
    struct buffer sample = read_file(SOURCE_DIRECTORY "/tests/samples/history-1");
    mkdir("state", 0700);
    write_file("state/history", buffer_bytes(&sample));
    assert_history("@PRINT 1-3\nGrüße\tund ein Tabulator\n");
    buffer_free(&sample);
}
END_TEST

START_TEST(a_newer_version_is_refused_and_left_alone)
{
    mkdir("state", 0700);
    write_file("state/history", bytes_of("edt history 2\n"));
    struct buffer lines = {0};
    ASSERT_FAILS(history_file_read(&lines, &error), 895);
    ASSERT_FAILS(history_file_add(bytes_of("line"), &error), 895);
    assert_file("state/history", bytes_of("edt history 2\n"));
}
END_TEST

START_TEST(an_unusable_home_is_a_note)
{
    write_file("state", bytes_of("a file"));
    ASSERT_FAILS(history_file_add(bytes_of("line"), &error), 895);
    ck_assert_int_eq(error.message, MESSAGE_NO_HISTORY);
}
END_TEST

START_TEST(old_lines_and_unfit_ones_are_dropped)
{
    add_numbered_lines("line", 2 * HISTORY_LINES + 5);
    static const char too_long[HISTORY_LONGEST_LINE + 1];
    ASSERT_SUCCEEDS(history_file_add((struct bytes){too_long, sizeof too_long}, &error));
    ASSERT_SUCCEEDS(history_file_add(bytes_of("two\nlines"), &error));
    struct buffer lines = {0};
    ASSERT_SUCCEEDS(history_file_read(&lines, &error));
    ck_assert(bytes_starts_with(buffer_bytes(&lines), bytes_of("line 1006\n")));
    ck_assert(bytes_ends_with(buffer_bytes(&lines), bytes_of("line 2005\n")));
    struct buffer file = read_file("state/history");
    ck_assert_uint_lt(file.length, lines.length + 100);
    buffer_free(&lines);
    buffer_free(&file);
}
END_TEST

START_TEST(parallel_dialogs_lose_no_line)
{
    pid_t other = fork();
    add_numbered_lines(other == 0 ? "a" : "b", 99);
    if (other == 0) {
        _exit(EXIT_SUCCESS);
    }
    ck_assert_int_eq(waitpid(other, NULL, 0), other);
    struct buffer lines = {0};
    ASSERT_SUCCEEDS(history_file_read(&lines, &error));
    ck_assert_uint_eq(lines.length, 2 * (9 * strlen("a 1\n") + 90 * strlen("a 10\n")));
    buffer_free(&lines);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("history file", the_file_is_private_and_made_by_the_first_line,
                    version_1_is_read, a_newer_version_is_refused_and_left_alone,
                    an_unusable_home_is_a_note, old_lines_and_unfit_ones_are_dropped,
                    parallel_dialogs_lose_no_line);
}
