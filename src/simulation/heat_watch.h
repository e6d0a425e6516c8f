/* Warnings about temperatures that cannot be right. */
#ifndef PT_SIMULATION_HEAT_WATCH_H
#define PT_SIMULATION_HEAT_WATCH_H

#include "simulation/simulation.h"

/* Call at the start and after each step (collective). */
void pt_heat_watch(pt_simulation *simulation);

/* Warns of each table that has been asked for a value beyond its range. */
void pt_table_watch(pt_simulation *simulation);

#endif
