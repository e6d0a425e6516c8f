/* A specific heat that depends on temperature. A node's enthalpy is C η, with C its nominal
 * capacity and η the integral of the factor of its specific heat (curve.h). The steppers advance η,
 * so they conserve the enthalpy, and cannot step over a peak of latent heat. */
#ifndef PT_HEAT_ENTHALPY_H
#define PT_HEAT_ENTHALPY_H

#include "heat/curve.h"
#include "heat/parameters.h"

typedef struct {
    int material;
    double share; /* of a node's capacity */
} pt_capacity_share;

typedef struct {
    const pt_material_map *materials; /* borrowed */
    pt_curve *curves;                 /* by material */
    pt_index *start;                  /* by node, into `shares` */
    pt_capacity_share *shares;
    double *factor; /* dη/dT, by node, at the last conversion */
} pt_enthalpy;

/* It stays NULL if every specific heat is constant. */
pt_status pt_enthalpy_create(pt_arena *arena, const pt_heat_parameters *parameters,
                             pt_enthalpy **created);

/* η at a node. */
double pt_enthalpy_of(pt_enthalpy *enthalpy, pt_index node, double temperature);

/* The temperature at which a node has this η, found from a guess. */
double pt_enthalpy_invert(pt_enthalpy *enthalpy, pt_index node, double eta, double guess);

#endif
