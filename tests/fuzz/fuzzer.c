// The entry points for libFuzzer. $FUZZ_TARGET names the target, and the current directory is its
// scratch folder: Landlock keeps the process from writing anywhere else, and from reading anything
// else but what the sanitizers and iconv need.
#include <fcntl.h>
#include <linux/landlock.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/home.h"
#include "fuzz/playground.h"
#include "fuzz/targets.h"

#define READ_ACCESS (LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_EXECUTE)
#define ALL_ACCESS ((LANDLOCK_ACCESS_FS_MAKE_SYM << 1) - 1) // all that the first Landlock knows

int LLVMFuzzerInitialize(const int *count, char **const *arguments);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const struct fuzz_target *target;

static void allow(int rules, const char *path, uint64_t access)
{
    struct landlock_path_beneath_attr rule = {access, open(path, O_PATH | O_CLOEXEC)};
    if (rule.parent_fd >= 0) {
        DEMAND(syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &rule, 0) == 0);
        close(rule.parent_fd);
    }
}

static void confine(void)
{
    struct landlock_ruleset_attr handled = {.handled_access_fs = ALL_ACCESS};
    int rules = (int)syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0);
    if (rules < 0) {
        perror("fuzzing needs a kernel with Landlock");
        exit(EXIT_FAILURE);
    }
    allow(rules, ".", ALL_ACCESS & ~LANDLOCK_ACCESS_FS_EXECUTE);
    allow(rules, "/usr/lib", READ_ACCESS);
    allow(rules, "/usr/lib64", READ_ACCESS);
    allow(rules, "/proc/self/exe", READ_ACCESS);
    allow(rules, "/proc/self", LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR);
    DEMAND(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    DEMAND(syscall(SYS_landlock_restrict_self, rules, 0) == 0);
    close(rules);
}

int LLVMFuzzerInitialize(const int *count, char **const *arguments)
{
    (void)count;
    (void)arguments;
    const char *name = environment_value("FUZZ_TARGET");
    DEMAND(name != NULL);
    for (size_t i = 0; (target = fuzz_target_at(i)) != NULL && strcmp(target->name, name) != 0;) {
        i++;
    }
    DEMAND(target != NULL);
    confine();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    target->run((struct bytes){(const char *)data, size});
    return 0;
}
