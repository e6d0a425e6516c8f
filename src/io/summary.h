/* The results of a step as JSON; history.csv is made of the same numbers. */
#ifndef PT_IO_SUMMARY_H
#define PT_IO_SUMMARY_H

#include "simulation/simulation.h"

enum { PT_SUMMARY_FORMAT = 1 };

/* Adds the step, time, counts, probes, boundaries, energy, errors, cracks and solver counters. */
pt_status pt_summary_add_results(const pt_simulation *simulation, cJSON *summary);

#endif
