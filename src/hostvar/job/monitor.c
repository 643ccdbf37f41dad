// The job variable that monitors a run.
#include <stdio.h>

#include "base/home.h"
#include "hostvar/job_variables.h"

enum {
    SYSTEM_PART_SIZE = 128,
    STATE_SIZE = 16, // the state, the return code and blanks, up to the letter for a program
    FIRST_ABNORMAL_SUBCODE = 50,
    CANNOT_START_SUBCODE = 200
};

static bool compose(struct host *host, const struct job_variable *variable, const char *state,
                    struct buffer *value, struct error *error)
{
    char system_part[SYSTEM_PART_SIZE + 1];
    snprintf(system_part, sizeof system_part, "%-*s%-*s", STATE_SIZE, state,
             SYSTEM_PART_SIZE - STATE_SIZE, "P");
    if (!text_convert(text_utf8(bytes_of(system_part)), &charset_edf041, CHARACTER_NONE, value,
                      error)) {
        return false;
    }
    struct stored_value old;
    if (job_variable_read(host, variable, &old, error)) {
        buffer_append(value, bytes_from(old.bytes, SYSTEM_PART_SIZE));
    } else if (error->message != MESSAGE_JOB_VARIABLE_MISSING) {
        return false;
    }
    return buffer_check(value, error);
}

static bool write_state(struct host *host, const char *state, struct error *error)
{
    const char *name = environment_value("EDT_MONJV");
    if (name == NULL || bytes_is_word(bytes_of(name), "*NONE")) {
        return true;
    }
    struct job_variable variable;
    struct buffer value = {0};
    bool done =
        job_variable_find(host, bytes_of(name), USE_TO_CHANGE, &variable, error) &&
        compose(host, &variable, state, &value, error) &&
        job_variable_write(host, &variable, (struct text){buffer_bytes(&value), &charset_edf041},
                           &(struct coding){0}, error);
    buffer_free(&value);
    return done;
}

bool host_monitor_start(struct host *host, struct error *error)
{
    return write_state(host, "$R", error);
}

static int severity_of(int subcode)
{
    if (subcode < FIRST_ABNORMAL_SUBCODE) {
        return subcode == 0 ? 0 : 1;
    }
    return subcode < CANNOT_START_SUBCODE ? 2 : 3;
}

bool host_monitor_end(struct host *host, int subcode, struct error *error)
{
    char state[STATE_SIZE + 1];
    snprintf(state, sizeof state, "%s %d%03d", subcode < FIRST_ABNORMAL_SUBCODE ? "$T" : "$A",
             severity_of(subcode), subcode);
    return write_state(host, state, error);
}
