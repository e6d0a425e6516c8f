/* Runs the pending runs of a sweep side by side. */
#ifndef PT_CLI_JOBS_H
#define PT_CLI_JOBS_H

#include "cli/options.h"
#include "study/sweep.h"

/* A run that fails is marked. A signal stops the running ones at a checkpoint, and is an error. */
pt_status pt_jobs_run(const pt_options *options, pt_sweep *sweep);

#endif
