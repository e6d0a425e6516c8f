/* Signals that ask the program to stop after the step in hand. A second SIGINT or SIGTERM ends it
 * at once. */
#ifndef PT_CLI_SIGNALS_H
#define PT_CLI_SIGNALS_H

#include "io/recorder.h"

/* SIGUSR1 alone, which may come at any time without being meant to end the process. */
void pt_signals_watch_notice(void);

/* All of them. A signal puts the reserve in place, unless that is NULL. */
void pt_signals_watch(const pt_reserve *reserve);

/* Whether any rank was asked. All ranks call this together. */
bool pt_signals_ask_to_stop(void);

#endif
