/* The launcher of another MPI starts copies of the program that know nothing of each other. */
#ifndef PT_CLI_LAUNCHER_H
#define PT_CLI_LAUNCHER_H

#include "base/status.h"

/* Compares the number of processes that the launcher started with the number of ranks. */
pt_status pt_launcher_check(void);

#endif
