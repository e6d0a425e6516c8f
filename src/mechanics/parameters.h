/* What mechanics needs to know of a case. */
#ifndef PT_MECHANICS_PARAMETERS_H
#define PT_MECHANICS_PARAMETERS_H

#include "fracture/parameters.h"
#include "loading/schedule.h"
#include "loading/supports.h"
#include "solve/tolerances.h"

/* All pointers are borrowed. */
typedef struct {
    pt_loading loading;
    const pt_expression *initial_velocity[PT_AXES];
    pt_fracture fracture;
    double critical_stretch; /* the nominal one; 0 if bonds never break */
    bool contact;
    pt_schedule schedule;
    pt_tolerances tolerances;
    bool uses_hypre;    /* for coarse levels that are split among ranks */
    int local_solves;   /* at most, between global ones */
    double step_safety; /* the share of the stable step that dynamics takes */
    double cell;        /* the spacing that the typical horizon is a multiple of */
    pt_origin origin;   /* of the mesh, for messages */
} pt_mechanics_parameters;

#endif
