#include "cli/launcher.h"

#include "cli/commands.h"
#include "parallel/team.h"

#include <stdio.h>
#include <stdlib.h>

/* The innermost launcher first: under mpirun, Slurm's tasks are daemons and not ranks. srun is
 * also used to start runs that are meant to be apart. */
static const struct {
    const char *variable, *advice;
    bool may_be_apart;
} launchers[] = {
    {"OMPI_COMM_WORLD_SIZE", "use the mpirun of the MPI that peritherm was built with"},
    {"PMI_SIZE", "use the mpirun of the MPI that peritherm was built with"},
    {"SLURM_STEP_NUM_TASKS", "to share one run, use mpirun or the option --mpi of srun", true},
};

pt_status pt_launcher_check(void) {
    for (int k = 0; k < PT_COUNT(launchers) && pt_team_size() == 1; k++) {
        const char *text = getenv(launchers[k].variable);
        if (!text)
            continue;
        const long size = strtol(text, NULL, 10);
        if (size <= 1)
            break;
        const pt_status mismatch = pt_fail(
            PT_BAD_INPUT,
            "the launcher started %ld processes (%s), but MPI counts 1 rank, so each would run "
            "the whole case by itself; %s",
            size, launchers[k].variable, launchers[k].advice);
        if (!launchers[k].may_be_apart)
            return mismatch;
        fprintf(stderr, PT_WARNING_PREFIX "%s\n", mismatch.message);
    }
    return pt_ok();
}
