/* Warnings about temperatures that cannot be right. */
#ifndef PT_SIMULATION_HEAT_WATCH_H
#define PT_SIMULATION_HEAT_WATCH_H

#include "simulation/simulation.h"

/* At the start and after each step, on all ranks together. */
void pt_heat_watch(pt_simulation *simulation);

#endif
