/* Loads that change between the moments at which a scheme looks at them. */
#ifndef PT_SIMULATION_MISSED_H
#define PT_SIMULATION_MISSED_H

#include "simulation/simulation.h"

/* Warns of each, if what it does in between would leave a trace. It needs no step to be taken. */
pt_status pt_missed_loads_check(pt_simulation *simulation);

#endif
