/* Signals that ask the program to stop after the current step. A second SIGINT or SIGTERM ends it
 * at once. */
#ifndef PT_CLI_SIGNALS_H
#define PT_CLI_SIGNALS_H

#include "results/recorder.h"

/* Handles only SIGUSR1, which may arrive at any time and must not kill the process. */
void pt_signals_watch_notice(void);

/* Handles all the stop signals. A signal renames the reserve's files into place, unless `reserve`
 * is NULL. */
void pt_signals_watch(const pt_reserve *reserve);

/* Whether any rank has received a stop signal (collective). */
bool pt_signals_ask_to_stop(void);

#endif
