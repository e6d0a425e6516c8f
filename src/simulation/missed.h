/* Time-dependent loads that change between the times at which a scheme samples them. */
#ifndef PT_SIMULATION_MISSED_H
#define PT_SIMULATION_MISSED_H

#include "simulation/simulation.h"

/* Warns of each such load if the missed change could affect the results. Can be called before the
 * first step. */
pt_status pt_missed_loads_check(pt_simulation *simulation);

#endif
