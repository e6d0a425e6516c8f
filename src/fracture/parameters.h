/* What fracture needs to know of a case. */
#ifndef PT_FRACTURE_PARAMETERS_H
#define PT_FRACTURE_PARAMETERS_H

#include "base/expression.h"

typedef struct {
    const struct pt_criterion *criterion;
    double scatter, selectivity;
    unsigned long seed;
    const pt_expression *where; /* borrowed; NULL for everywhere */
} pt_fracture;

#endif
