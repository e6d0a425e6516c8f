/* What fracture needs to know of a case. */
#ifndef PT_FRACTURE_PARAMETERS_H
#define PT_FRACTURE_PARAMETERS_H

#include "base/expression.h"
#include "contact/crossings.h"

typedef struct {
    const struct pt_criterion *criterion;
    double scatter, selectivity;
    unsigned long seed;
    const pt_expression *where; /* borrowed; NULL for everywhere */
    pt_given_cracks given;
} pt_fracture;

#endif
