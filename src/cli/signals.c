#include "cli/signals.h"

#include "parallel/team.h"

#include <signal.h>
#include <unistd.h>

static volatile sig_atomic_t asked, speaks;

static void note(int number) {
    static const char text[] = "\nperitherm: stopping after this step; signal again to end now\n";
    (void)number;
    asked = true;
    speaks = speaks && write(STDERR_FILENO, text, sizeof text - 1) < 0;
}

void pt_signals_watch(void) {
    speaks = pt_team_rank() == 0;
    const struct sigaction action = {.sa_handler = note,
                                     .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* A limit on file sizes then gives an error, as a full disk does. */
    signal(SIGXFSZ, SIG_IGN);
}

bool pt_signals_ask_to_stop(void) {
    return pt_team_any(asked);
}
