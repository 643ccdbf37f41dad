#include "support/suite.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    TIME_LIMIT = 120, // seconds; only a test that hangs should meet it
    OPEN_DIRECTORIES = 16
};

static char scratch_root[] = "/tmp/edt-unit-XXXXXX";

static void enter_scratch_directory(void)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/XXXXXX", scratch_root);
    ck_assert_ptr_nonnull(mkdtemp(path));
    ck_assert_int_eq(chdir(path), 0);
    setenv("HOME", path, 1);
    char state[PATH_MAX + sizeof "/state"];
    snprintf(state, sizeof state, "%s/state", path);
    setenv("EDT_HOME", state, 1);
    setenv("EDT_TASK", "test", 1);
    setenv("EDT_LINK_EDTPAR", "*DUMMY", 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    setenv("TZ", "UTC", 1);
    unsetenv("EDT_JV_DIR");
    unsetenv("SOURCE_DATE_EPOCH");
}

Suite *suite_of(const char *name, const TTest *const *tests)
{
    TCase *group = tcase_create(name);
    tcase_set_timeout(group, TIME_LIMIT);
    tcase_add_checked_fixture(group, enter_scratch_directory, NULL);
    for (size_t i = 0; tests[i] != NULL; i++) {
        tcase_add_test(group, tests[i]);
    }
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, group);
    return suite;
}

void assert_bytes(struct bytes actual, struct bytes wanted, const char *file, int line)
{
    const size_t shown = 1500; // Check limits the size of a message
    if (!bytes_equal(actual, wanted)) {
        ck_abort_msg("%s:%d: got\n%.*s\nwanted\n%.*s", file, line,
                     (int)size_min(actual.length, shown), actual.length > 0 ? actual.data : "",
                     (int)size_min(wanted.length, shown), wanted.length > 0 ? wanted.data : "");
    }
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

int main(void)
{
    if (mkdtemp(scratch_root) == NULL) {
        perror(scratch_root);
        return EXIT_FAILURE;
    }
    SRunner *runner = srunner_create(test_suite());
    srunner_run_all(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    nftw(scratch_root, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
