/* The cracks in a summary: each one, their totals, and those that start on each boundary. */
#ifndef PT_IO_CRACK_REPORT_H
#define PT_IO_CRACK_REPORT_H

#include "simulation/simulation.h"

/* `summary` must already have its "boundaries". */
pt_status pt_summary_add_cracks(const pt_simulation *simulation, cJSON *summary);

/* cracks.dat: a point of a path on each line, and a blank line between cracks. */
pt_status pt_crack_paths_write(const char *folder, const cJSON *cracks);

#endif
