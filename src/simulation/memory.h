/* The memory that a case will need, known before any is taken. */
#ifndef PT_SIMULATION_MEMORY_H
#define PT_SIMULATION_MEMORY_H

#include "case/case.h"

double pt_memory_estimate(const pt_case *problem);

/* Refuses a case that this machine cannot hold, or that has more nodes than can be numbered. */
pt_status pt_memory_check(const pt_case *problem, int ranks);

#endif
