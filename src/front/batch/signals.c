#include "front/batch/signals.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/bytes.h"

enum {
    // A run that waits in a system call, say for a pipe, never reaches its next step.
    SECONDS_OF_GRACE = 2,
    STATUS_OF_SIGNAL_ZERO = 128 // as shells report a signal
};

static volatile sig_atomic_t received;

_Noreturn void batch_signal_die(int number)
{
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    signal(number, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
    _exit(STATUS_OF_SIGNAL_ZERO + number);
}

static void give_up_waiting(int number)
{
    (void)number;
    batch_signal_die(received);
}

static void note_request(int number)
{
    if (received == 0) {
        received = number;
        sigaction(SIGALRM, &(struct sigaction){.sa_handler = give_up_waiting}, NULL);
        alarm(number == SIGXCPU ? 0 : SECONDS_OF_GRACE);
    }
}

// The system call fails instead, with EPIPE or EFBIG. Unlike SIG_IGN, commands do not inherit this.
static void do_nothing(int number)
{
    (void)number;
}

// A signal that our caller has had ignored, as nohup does, stays ignored.
static void catch_signal(int number, void (*handler)(int))
{
    struct sigaction old;
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    if (sigaction(number, NULL, &old) == 0 && old.sa_handler != SIG_IGN) {
        sigaction(number, &action, NULL);
    }
}

void batch_signals_catch(void)
{
    static const int requests[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU};
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        catch_signal(requests[i], note_request);
    }
    catch_signal(SIGPIPE, do_nothing);
    catch_signal(SIGXFSZ, do_nothing);
}

int batch_signal_received(void)
{
    return received;
}
