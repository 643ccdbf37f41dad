// Several processes on one store, and which processes share one.
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hostvar/lists.h"
#include "support/files.h"
#include "support/hosts.h"
#include "support/suite.h"

enum {
    WRITER_COUNT = 4,
    APPEND_COUNT = 150,
    JOB_WRITE_COUNT = 60,
    NOBODY = 65534
};

static const char *const job_values[] = {"short", "a value that is a good deal longer than that"};

static void write_job_variables(int number)
{
    struct error error;
    struct host *host = open_host();
    for (int i = 0; i < JOB_WRITE_COUNT; i++) {
        REQUIRE(set_job_variable(host, "SHARED", job_values[number], &error));
        REQUIRE(set_job_variable(host, "#SHARED", job_values[number], &error));
    }
}

static void require_whole_value(struct host *host, const char *name)
{
    struct error error;
    struct job_variable variable;
    struct stored_value value;
    struct bytes text;
    REQUIRE(job_variable_find(host, bytes_of(name), USE_TO_READ, &variable, &error) &&
            job_variable_read(host, &variable, &value, &error) &&
            value_to_utf8(host, &value, bytes_of(name), NULL, &text, &error));
    REQUIRE(bytes_equal(text, bytes_of(job_values[0])) ||
            bytes_equal(text, bytes_of(job_values[1])));
}

static bool is_running(int child)
{
    siginfo_t ended = {0};
    return waitid(P_PID, (id_t)child, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           ended.si_pid == 0;
}

// The second name of the file would make an ordinary safe write overwrite it in place.
START_TEST(a_reader_of_a_job_variable_never_sees_a_mixed_value)
{
    struct error error;
    struct host *host = open_host();
    ASSERT_SUCCEEDS(set_job_variable(host, "SHARED", job_values[0], &error));
    ASSERT_SUCCEEDS(set_job_variable(host, "#SHARED", job_values[0], &error));
    REQUIRE(link("state/jv/SHARED", "twin") == 0);
    int writers[] = {start_child(write_job_variables, 0), start_child(write_job_variables, 1)};
    do {
        require_whole_value(host, "SHARED");
        require_whole_value(host, "#SHARED");
    } while (is_running(writers[0]) || is_running(writers[1]));
    await_child(writers[0]);
    await_child(writers[1]);
    host_destroy(host);
}
END_TEST

// The long value makes the writers compact the store under each other.
static void append_and_overwrite(int number)
{
    char filler[VARIABLE_VALUE_LIMIT] = "";
    memset(filler, 'x', sizeof filler - 1);
    struct error error;
    struct host *host = open_host();
    for (int i = 0; i < APPEND_COUNT; i++) {
        struct value value = {.type = TYPE_INTEGER, .number = number * APPEND_COUNT + i};
        REQUIRE(list_write(host, bytes_of("LOG"), LIST_APPEND, (struct values){&value, 1, 1},
                           &(struct write_rules){0}, &error));
        REQUIRE(set_variable(host, "FILLER", filler, &error));
    }
    REQUIRE(host_change_switches(host, SWITCHES_OF_USER, 1U << number, true, &error));
}

START_TEST(parallel_writers_lose_no_update)
{
    struct error error;
    struct host *host = open_host();
    ASSERT_SUCCEEDS(variable_declare(host, SCOPE_TASK, bytes_of("LOG(*)"), TYPE_ANY, &error));
    int writers[WRITER_COUNT];
    for (int i = 0; i < WRITER_COUNT; i++) {
        writers[i] = start_child(append_and_overwrite, i);
    }
    for (int i = 0; i < WRITER_COUNT; i++) {
        await_child(writers[i]);
    }
    struct list list;
    ASSERT_SUCCEEDS(list_open(host, REACH_TASK, bytes_of("LOG"), &list, &error));
    ck_assert_int_eq((int)list.count, (int)(WRITER_COUNT * APPEND_COUNT));
    int next[WRITER_COUNT] = {0};
    for (size_t i = 0; i < list.count; i++) {
        struct stored_value value;
        REQUIRE(list_element(&list, i, &value, &error));
        REQUIRE(value.number % APPEND_COUNT == next[value.number / APPEND_COUNT]++);
    }
    uint32_t switches = 0;
    ASSERT_SUCCEEDS(host_read_switches(host, SWITCHES_OF_USER, &switches, &error));
    ck_assert_uint_eq(switches, (1U << WRITER_COUNT) - 1);
    host_destroy(host);
}
END_TEST

static size_t count_paths(const char *pattern)
{
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

START_TEST(any_name_makes_a_task_of_its_own_inside_the_state_directory)
{
    char long_names[2][1000] = {""};
    memset(long_names[0], '/', sizeof long_names[0] - 1);
    memset(long_names[1], '/', sizeof long_names[1] - 2);
    const char *const names[] = {".",   "..", "../../outside", "/absolute",  "%2E", "a b",
                                 "A b", "ä",  long_names[0],   long_names[1]};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        setenv("EDT_TASK", names[i], 1);
        struct error error;
        struct host *host = open_host();
        ck_assert(variable_is(host, "A", NULL));
        ASSERT_SUCCEEDS(set_variable(host, "A", "x", &error));
        host_destroy(host);
    }
    ck_assert_uint_eq(count_paths("state/tasks/*"), COUNT_OF(names));
    ck_assert_uint_eq(count_paths("*") + count_paths("state/*"), 2);
}
END_TEST

static void require_own_value(int unused)
{
    (void)unused;
    REQUIRE(variable_is(open_host(), "A", "own"));
}

static void write_in_new_session(int unused)
{
    (void)unused;
    struct error error;
    REQUIRE(setsid() > 0);
    struct host *host = open_host();
    REQUIRE(variable_is(host, "A", NULL) && set_variable(host, "A", "own", &error));
    await_child(start_child(require_own_value, 0));
}

START_TEST(a_session_is_a_task_and_its_store_goes_when_it_has_ended)
{
    unsetenv("EDT_TASK");
    struct error error;
    struct host *host = open_host();
    ASSERT_SUCCEEDS(set_variable(host, "A", "outer", &error));
    write_file("state/sessions/OTHER-MACHINE-RECENT", bytes_of(""));
    write_file("state/sessions/OTHER-MACHINE-OLD", bytes_of(""));
    REQUIRE(utimensat(AT_FDCWD, "state/sessions/OTHER-MACHINE-OLD", (struct timespec[2]){0}, 0) ==
            0);
    await_child(start_child(write_in_new_session, 0));
    await_child(start_child(write_in_new_session, 0));
    ck_assert(variable_is(host, "A", "outer"));
    ck_assert_uint_eq(count_paths("state/sessions/*"), 3);
    ck_assert_uint_eq(count_paths("state/sessions/*RECENT"), 1);
    host_destroy(host);
}
END_TEST

// An earlier session of this number would have left the same file, but for its owner.
static void meet_store_of_earlier_session(int unused)
{
    write_in_new_session(unused);
    glob_t found;
    REQUIRE(glob("state/sessions/*", 0, NULL, &found) == 0);
    struct buffer content = read_file(found.gl_pathv[0]);
    content.data[strlen("EDT-STORE 1 ")] = 'F';
    write_file(found.gl_pathv[0], buffer_bytes(&content));
    struct error error;
    struct host *host = open_host();
    REQUIRE(variable_is(host, "A", NULL) && set_variable(host, "B", "new", &error));
    host = open_host();
    REQUIRE(variable_is(host, "A", NULL) && variable_is(host, "B", "new"));
}

START_TEST(a_session_that_reuses_a_number_starts_empty)
{
    unsetenv("EDT_TASK");
    await_child(start_child(meet_store_of_earlier_session, 0));
}
END_TEST

static int go_on[2];
static int verdict[2];

static void outlive_leader(int unused)
{
    (void)unused;
    char byte = 0;
    REQUIRE(read(go_on[0], &byte, 1) == 1);
    byte = variable_is(open_host(), "A", "own") ? 'y' : 'n';
    REQUIRE(write(verdict[1], &byte, 1) == 1);
}

static void lead_and_leave(int unused)
{
    write_in_new_session(unused);
    start_child(outlive_leader, 0);
}

START_TEST(a_session_keeps_its_store_after_its_leader_has_gone)
{
    unsetenv("EDT_TASK");
    REQUIRE(pipe(go_on) == 0 && pipe(verdict) == 0);
    await_child(start_child(lead_and_leave, 0));
    await_child(start_child(write_in_new_session, 0));
    char byte = 0;
    REQUIRE(write(go_on[1], &byte, 1) == 1 && read(verdict[0], &byte, 1) == 1);
    ck_assert_int_eq(byte, 'y');
}
END_TEST

static void meet_protected_job_variables(int unused)
{
    (void)unused;
    REQUIRE(geteuid() != 0 || setuid(NOBODY) == 0);
    struct error error;
    struct host *host = open_host();
    struct job_variable variable = {.name = "READ-ONLY"};
    struct job_variable_status status;
    REQUIRE(job_variable_describe(host, &variable, &status, &error) && !status.is_writable);
    REQUIRE(!set_job_variable(host, "READ-ONLY", "new", &error));
    REQUIRE(!job_variable_erase(host, &variable, &error));
    REQUIRE(error.message == MESSAGE_JOB_VARIABLE_ACCESS);
    REQUIRE(
        !job_variable_describe(host, &(struct job_variable){.name = "CLOSED"}, &status, &error));
    REQUIRE(error.message == MESSAGE_JOB_VARIABLE_ACCESS);
    REQUIRE(job_variable_is(host, "READ-ONLY", "old"));
}

START_TEST(j9_the_permissions_of_its_file_protect_a_job_variable)
{
    setenv("EDT_JV_DIR", "shared", 1);
    umask(0);
    struct error error;
    struct host *host = open_host();
    ASSERT_SUCCEEDS(set_job_variable(host, "READ-ONLY", "old", &error));
    ASSERT_SUCCEEDS(set_job_variable(host, "CLOSED", "old", &error));
    REQUIRE(chmod(".", 0755) == 0 && chmod("shared/READ-ONLY", 0444) == 0 &&
            chmod("shared/CLOSED", 0) == 0);
    await_child(start_child(meet_protected_job_variables, 0));
    host_destroy(host);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("sharing", a_reader_of_a_job_variable_never_sees_a_mixed_value,
                    parallel_writers_lose_no_update,
                    any_name_makes_a_task_of_its_own_inside_the_state_directory,
                    a_session_is_a_task_and_its_store_goes_when_it_has_ended,
                    a_session_that_reuses_a_number_starts_empty,
                    a_session_keeps_its_store_after_its_leader_has_gone,
                    j9_the_permissions_of_its_file_protect_a_job_variable);
}
