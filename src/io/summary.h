/* The results of a step as JSON; history.csv is made of the same numbers. */
#ifndef PT_IO_SUMMARY_H
#define PT_IO_SUMMARY_H

#include "base/text.h"
#include "simulation/simulation.h"

#define PT_SUMMARY_NAME "summary.json"
enum { PT_SUMMARY_FORMAT = 1 };

/* Adds the step, time, counts, probes, boundaries, energy, errors, cracks and solver counters. */
pt_status pt_summary_add_results(const pt_simulation *simulation, cJSON *summary);

/* The summary of a run or a sweep; NULL if the folder has none, or the file is something else. The
 * caller deletes the result. */
cJSON *pt_summary_read(const char *folder);

/* The figures that a summary lists. Names that are not plain words are dropped. */
pt_words pt_summary_figures(pt_arena *arena, const cJSON *summary);
pt_words pt_summary_warnings(pt_arena *arena, const cJSON *summary);

#endif
