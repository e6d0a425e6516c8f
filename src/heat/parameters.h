/* What heat conduction needs to know of a case. */
#ifndef PT_HEAT_PARAMETERS_H
#define PT_HEAT_PARAMETERS_H

#include "damage/interfaces.h"
#include "loading/boundary.h"
#include "loading/schedule.h"
#include "materials/material_map.h"
#include "precracks/precrack.h"
#include "solve/tolerances.h"

typedef enum { PT_HEAT_TRANSIENT, PT_HEAT_STEADY, PT_HEAT_OFF } pt_heat_mode;

/* All pointers are borrowed. */
typedef struct {
    pt_heat_mode mode;
    double theta; /* 0 for CVODE */
    double stefan_boltzmann, absolute_zero;
    const pt_material_map *materials;
    double nominal_temperature;
    bool starts_anywhere; /* no initial temperature is given, so a steady solve may start from that
                           */
    const pt_interfaces *interfaces;
    const pt_expression *source;
    int boundary_count;
    const pt_boundary *boundaries;
    pt_schedule schedule;
    pt_tolerances tolerances;
    bool uses_hypre; /* for coarse levels that are split among ranks */
    /* For their conductances */
    int crack_count;
    const pt_precrack *cracks;
    const pt_expression *grown_conductance;
} pt_heat_parameters;

#endif
