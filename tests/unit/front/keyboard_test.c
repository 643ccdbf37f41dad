#include <signal.h>
#include <unistd.h>

#include "base/io.h"
#include "front/dialog/keyboard.h"
#include "support/suite.h"

static struct keyboard keyboard;
static int keys;

static void connect_keyboard(const char *typed)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    keyboard = (struct keyboard){.descriptor = ends[0]};
    keys = ends[1];
    ck_assert(io_write_all(keys, bytes_of(typed)));
}

static struct key next_key(enum key_kind kind, uint32_t value)
{
    struct key key;
    ck_assert_int_eq(keyboard_read_key(&keyboard, WAIT_FOR_EVER, &key), ARRIVAL_KEY);
    ck_assert_int_eq(key.kind, kind);
    ck_assert_uint_eq(key.value, value);
    return key;
}

static void assert_arrival(enum arrival wanted)
{
    struct key key;
    ck_assert_int_eq(keyboard_read_key(&keyboard, 0, &key), wanted);
}

START_TEST(a_key_may_come_in_pieces)
{
    connect_keyboard("a\033[1;");
    next_key(PRESS_CHARACTER, 'a');
    ck_assert(io_write_all(keys, bytes_of("5C\033")));
    next_key(PRESS_CONTROL_RIGHT, 0);
    next_key(PRESS_ESCAPE, 0);
    assert_arrival(ARRIVAL_NOTHING);
    close(keys);
    assert_arrival(ARRIVAL_END);
}
END_TEST

START_TEST(a_paste_is_one_key_whatever_it_holds)
{
    connect_keyboard("a\033[200~\003\033[A\r\033[20");
    next_key(PRESS_CHARACTER, 'a');
    ck_assert(io_write_all(keys, bytes_of("1~b")));
    ck_assert(!keyboard_wants_cancel(&keyboard));
    ASSERT_BYTES(next_key(PRESS_PASTE, 0).text, "\003\033[A\r");
    next_key(PRESS_CHARACTER, 'b');
}
END_TEST

START_TEST(ctrl_c_drops_the_keys_before_it_and_ctrl_z_does_not)
{
    connect_keyboard("a\003b\032c");
    ck_assert(keyboard_wants_cancel(&keyboard));
    ck_assert(!keyboard_wants_cancel(&keyboard));
    ck_assert(keyboard_wants_stop(&keyboard));
    ck_assert(!keyboard_wants_stop(&keyboard));
    next_key(PRESS_CHARACTER, 'b');
    next_key(PRESS_CHARACTER, 'c');
}
END_TEST

static void do_nothing(void)
{
}

START_TEST(signals_arrive_ahead_of_keys)
{
    static const int numbers[] = {SIGINT, SIGTSTP, SIGWINCH, SIGCONT, SIGTERM};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        signal(numbers[i], SIG_DFL); // a test run in the background inherits some as ignored
    }
    connect_keyboard("a");
    signals_catch(do_nothing);
    raise(SIGINT);
    next_key(PRESS_CONTROL, 'C');
    raise(SIGTSTP);
    next_key(PRESS_CONTROL, 'Z');
    raise(SIGWINCH);
    assert_arrival(ARRIVAL_RESIZE);
    raise(SIGCONT);
    assert_arrival(ARRIVAL_CONTINUE);
    raise(SIGTERM);
    assert_arrival(ARRIVAL_END);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF("keyboard", a_key_may_come_in_pieces, a_paste_is_one_key_whatever_it_holds,
                    ctrl_c_drops_the_keys_before_it_and_ctrl_z_does_not,
                    signals_arrive_ahead_of_keys);
}
