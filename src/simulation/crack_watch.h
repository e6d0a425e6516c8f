/* Warnings about cracks that do what the model cannot follow. */
#ifndef PT_SIMULATION_CRACK_WATCH_H
#define PT_SIMULATION_CRACK_WATCH_H

#include "simulation/simulation.h"

/* At the start and after each step, on all ranks together. */
void pt_crack_watch(pt_simulation *simulation);

#endif
