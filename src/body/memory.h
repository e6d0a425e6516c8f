/* The memory that a case will need, known before any is taken. */
#ifndef PT_BODY_MEMORY_H
#define PT_BODY_MEMORY_H

#include "case/case.h"

/* In bytes, on one rank. */
double pt_memory_estimate(const pt_case *problem);

typedef struct {
    int ranks, ranks_here; /* of the run, and of those on this machine */
    double process_bytes;  /* that one rank may take */
    double machine_bytes;  /* that the ranks here share */
} pt_memory_room;

/* Refuses a case that does not fit, or that has more nodes than can be numbered. */
pt_status pt_memory_fit(const pt_case *problem, pt_memory_room room);

/* The same for the machines in use. If there are several ranks, all call it together. */
pt_status pt_memory_check(const pt_case *problem, int ranks);

#endif
