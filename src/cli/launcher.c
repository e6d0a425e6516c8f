#include "cli/launcher.h"

#include "cli/commands.h"
#include "parallel/communicator.h"

#include <stdio.h>

pt_status pt_launcher_check(void) {
    pt_launcher launcher = 0;
    while (launcher < PT_SLURM && pt_communicator_launch(launcher).size == 0)
        launcher++;
    const pt_launch launch = pt_communicator_launch(launcher);
    if (launch.size <= 1 || pt_communicator_size() > 1)
        return pt_ok();
    /* srun also starts runs that are meant to be independent, and with --mpi=pmi2 it sets PMI's
     * variable. */
    const bool by_srun =
        launcher != PT_OPEN_MPI && launch.size == pt_communicator_launch(PT_SLURM).size;
    const pt_status mismatch = pt_fail(
        PT_BAD_INPUT,
        "the launcher started %ld processes (%s), but MPI counts 1 rank, so each would run "
        "the whole case by itself; %s",
        launch.size, launch.variable,
        by_srun ? "to share one run, use mpirun or the option --mpi of srun that suits this MPI"
                : "use the mpirun of the MPI that peritherm was built with");
    if (!by_srun)
        return mismatch;
    fprintf(stderr, PT_WARNING_PREFIX "%s\n", mismatch.message);
    return pt_ok();
}
