#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <unistd.h>

#include "base/ascii.h"
#include "hostvar/host.h"

enum {
    TASK_NUMBER_LENGTH = 4,
    DATABASE_ENTRY_SIZE = 16 * 1024
};

static struct host_name upper_name(const char *text)
{
    struct host_name name = {0};
    size_t length = strnlen(text, sizeof name.text - 1);
    for (size_t i = 0; i < length; i++) {
        name.text[i] = ascii_upper(text[i]);
    }
    return name;
}

static struct host_name numbered_name(unsigned number)
{
    struct host_name name;
    snprintf(name.text, sizeof name.text, "%u", number);
    return name;
}

struct host_name host_task_number(void)
{
    const struct bytes digits = bytes_of("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    struct host_name name = {0};
    size_t rest = (size_t)getpid();
    for (size_t i = TASK_NUMBER_LENGTH; i > 0; i--) {
        name.text[i - 1] = digits.data[rest % digits.length];
        rest /= digits.length;
    }
    return name;
}

struct host_name host_user_name(void)
{
    char strings[DATABASE_ENTRY_SIZE];
    struct passwd entry;
    struct passwd *found = NULL;
    getpwuid_r(getuid(), &entry, strings, sizeof strings, &found);
    return found == NULL ? numbered_name(getuid()) : upper_name(found->pw_name);
}

struct host_name host_group_name(void)
{
    char strings[DATABASE_ENTRY_SIZE];
    struct group entry;
    struct group *found = NULL;
    getgrgid_r(getgid(), &entry, strings, sizeof strings, &found);
    return found == NULL ? numbered_name(getgid()) : upper_name(found->gr_name);
}

struct host_name host_machine_name(void)
{
    char text[HOST_NAME_SIZE] = "";
    return upper_name(gethostname(text, sizeof text) == 0 ? text : "");
}
