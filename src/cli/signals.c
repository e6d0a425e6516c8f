#include "cli/signals.h"

#include "parallel/communicator.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

static volatile sig_atomic_t asked, speaks;
static const pt_reserve *_Atomic in_reserve;

static void note(int number) {
    static const char text[] =
        "\nperitherm: stopping after this step; interrupt again to end now\n";
    const int cause = errno;
    const pt_reserve *reserve = in_reserve;
    asked = true;
    if (reserve) {
        rename(reserve->checkpoint.spare, reserve->checkpoint.path);
        rename(reserve->summary.spare, reserve->summary.path);
    }
    if (number == SIGINT || number == SIGTERM)
        speaks = speaks && write(STDERR_FILENO, text, sizeof text - 1) < 0;
    errno = cause;
}

static void watch(int number, unsigned flags) {
    sigaction(number,
              &(struct sigaction){.sa_handler = note, .sa_flags = (int)(flags | SA_RESTART)}, NULL);
}

void pt_signals_watch_notice(void) {
    watch(SIGUSR1, 0);
}

void pt_signals_watch(const pt_reserve *reserve) {
    speaks = pt_communicator_rank() == 0;
    in_reserve = pt_communicator_rank() == 0 ? reserve : NULL;
    pt_signals_watch_notice();
    watch(SIGINT, SA_RESETHAND);
    watch(SIGTERM, SA_RESETHAND);
    watch(SIGXCPU, 0);
    /* Under nohup, SIGHUP stays ignored. */
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        watch(SIGHUP, 0);
}

bool pt_signals_ask_to_stop(void) {
    return pt_communicator_any(asked);
}
