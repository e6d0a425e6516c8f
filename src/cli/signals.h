/* SIGINT and SIGTERM ask a run to stop after the step in hand. A second one ends it at once. */
#ifndef PT_CLI_SIGNALS_H
#define PT_CLI_SIGNALS_H

#include <stdbool.h>

void pt_signals_watch(void);

/* Whether any rank was asked. All ranks call this together. */
bool pt_signals_ask_to_stop(void);

#endif
