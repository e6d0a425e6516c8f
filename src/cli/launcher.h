/* Detects the launcher of a different MPI library, which starts independent copies of the
 * program. */
#ifndef PT_CLI_LAUNCHER_H
#define PT_CLI_LAUNCHER_H

#include "base/status.h"

/* Compares the number of processes that the launcher started with the number of ranks. */
pt_status pt_launcher_check(void);

#endif
