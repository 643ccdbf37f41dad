#include "faults/harness/faults.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "faults/harness/steps.h"
#include "support/suite.h"

enum {
    TRACE_SIZE = 4096,
    OPEN_DIRECTORIES = 16,
    WATCHED_DESCRIPTORS = 64
};

static struct {
    bool is_running;
    enum fault fault;
    size_t steps_left; // before the fault
    bool has_struck;
    char trace[TRACE_SIZE];
    size_t trace_length;
} current;

static const char *forbidden_function;
static int forbidden_error;

static bool is_step(enum step_kind kind)
{
    return current.is_running && (current.fault != FAULT_ALLOCATION || kind == STEP_ALLOCATION);
}

bool step_is_doomed(enum step_kind kind)
{
    return is_step(kind) && !current.has_struck && current.steps_left == 0;
}

static void trace(const char *function)
{
    if (current.trace_length + strlen(function) + 1 < TRACE_SIZE) {
        current.trace_length +=
            (size_t)snprintf(current.trace + current.trace_length,
                             TRACE_SIZE - current.trace_length, "%s ", function);
    }
}

bool step_succeeds(const char *function, enum step_kind kind, int error_number)
{
    if (forbidden_function != NULL && strcmp(function, forbidden_function) == 0) {
        errno = forbidden_error;
        return false;
    }
    if (!is_step(kind)) {
        return true;
    }
    trace(function);
    if (step_is_doomed(kind)) {
        if (current.fault == FAULT_KILL) {
            raise(SIGKILL);
        }
        current.has_struck = true;
    } else if (!current.has_struck) {
        current.steps_left--;
        return true;
    } else if (current.fault != FAULT_FROM_THEN_ON || kind == STEP_CLEAN_UP) {
        return true;
    }
    errno = error_number;
    return false;
}

void faults_forbid(const char *function, int error_number)
{
    forbidden_function = function;
    forbidden_error = error_number;
}

const char *faults_trace(void)
{
    return current.trace;
}

static int remove_below_top(const char *path, const struct stat *status, int kind,
                            struct FTW *place)
{
    (void)status;
    (void)kind;
    return place->level == 0 ? 0 : remove(path);
}

// nftw() has no room for a context.
static const char *wanted_part;
static size_t wanted_count;

static int count_if_wanted(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    wanted_count += kind != FTW_D && strstr(path + place->base, wanted_part) != NULL;
    return 0;
}

size_t count_files_named(const char *part)
{
    wanted_part = part;
    wanted_count = 0;
    REQUIRE(nftw(".", count_if_wanted, OPEN_DIRECTORIES, FTW_PHYS) == 0);
    return wanted_count;
}

static size_t count_descriptors(void)
{
    size_t count = 0;
    for (int descriptor = 0; descriptor < WATCHED_DESCRIPTORS; descriptor++) {
        count += fcntl(descriptor, F_GETFD) >= 0;
    }
    return count;
}

static enum fault_outcome act_here(const struct fault_scenario *scenario, struct error *error)
{
    current.is_running = true;
    bool has_succeeded = scenario->act(scenario->context, error);
    current.is_running = false;
    return has_succeeded ? ACTION_SUCCEEDED : ACTION_FAILED;
}

static enum fault_outcome act_in_child(const struct fault_scenario *scenario, struct error *error)
{
    pid_t child = fork();
    if (child == 0) {
        _exit((int)act_here(scenario, error));
    }
    int status = 0;
    REQUIRE(child > 0 && waitpid(child, &status, 0) == child);
    current.has_struck = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
    REQUIRE(current.has_struck || (WIFEXITED(status) && WEXITSTATUS(status) == ACTION_SUCCEEDED));
    return current.has_struck ? ACTION_KILLED : ACTION_SUCCEEDED;
}

// False if the action ended before that step.
static bool run_round(const struct fault_scenario *scenario, enum fault fault, size_t step)
{
    REQUIRE(nftw(".", remove_below_top, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS) == 0);
    if (scenario->prepare != NULL) {
        scenario->prepare(scenario->context);
    }
    memset(&current, 0, sizeof current);
    current.fault = fault;
    current.steps_left = step;

    struct error error = {0};
    size_t descriptors = count_descriptors();
    enum fault_outcome outcome = (fault == FAULT_KILL ? act_in_child : act_here)(scenario, &error);
    if (count_descriptors() != descriptors) {
        ck_abort_msg("a descriptor stays open after: %s", current.trace);
    }
    if (outcome == ACTION_FAILED && (!current.has_struck || error.text[0] == '\0')) {
        ck_abort_msg("it failed without a fault or without a message: %s", error.text);
    }
    scenario->verify(scenario->context, outcome, &error);
    return current.has_struck;
}

void faults_sweep(const struct fault_scenario *scenario, enum fault fault)
{
    size_t step = 0;
    while (run_round(scenario, fault, step)) {
        step++;
    }
    ck_assert_uint_gt(step, 0);
}

void faults_sweep_all(const struct fault_scenario *scenario)
{
    faults_sweep(scenario, FAULT_KILL);
    faults_sweep(scenario, FAULT_FROM_THEN_ON);
    faults_sweep(scenario, FAULT_ONCE);
}
