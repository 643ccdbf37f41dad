// What every unit test program shares. A test file defines test_suite(); main() runs it.
#ifndef EDT_TESTS_SUITE_H
#define EDT_TESTS_SUITE_H

#include <check.h>

#include "base/error.h"

Suite *test_suite(void);

// A suite of these tests. Each runs in a process of its own, in a fresh scratch directory that is
// also its HOME, with EDT_HOME in "state" below it and EDT_TASK set.
#define SUITE_OF(name, ...) suite_of((name), (const TTest *[]){__VA_ARGS__, NULL})
Suite *suite_of(const char *name, const TTest *const *tests);

// The call, which uses a `struct error error`, succeeds, or fails with that code (5274: EDT5274).
#define ASSERT_SUCCEEDS(call) ck_assert_msg((call), "%s: %s", #call, error.text)
#define ASSERT_FAILS(call, wanted_code)                                                            \
    do {                                                                                           \
        ck_assert_msg(!(call), "%s succeeded", #call);                                             \
        ck_assert_int_eq(message_entry(error.message)->code, (wanted_code));                       \
    } while (0)

#define ASSERT_BYTES(actual, wanted) assert_bytes((actual), bytes_of(wanted), __FILE__, __LINE__)
void assert_bytes(struct bytes actual, struct bytes wanted, const char *file, int line);

// Check logs every assertion that holds, which is slow in the loop of a property test.
#define REQUIRE(condition) ((condition) ? (void)0 : (void)ck_abort_msg("%s is false", #condition))

#endif
