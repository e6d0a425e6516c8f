/* Which choices of [model] do not combine. */
#ifndef PT_CASE_CONFLICTS_H
#define PT_CASE_CONFLICTS_H

#include "case/case.h"

typedef struct {
    const char *key; /* to blame; NULL if there is no conflict */
    const char *cause;
} pt_conflict;

pt_conflict pt_case_find_conflict(pt_case *problem);

/* Of the fracture criterion, with the model and the materials. */
pt_conflict pt_case_find_fracture_conflict(pt_case *problem);

#endif
