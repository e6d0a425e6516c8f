/* The factors by which the temperature has changed the mechanical properties from their nominal
 * values. */
#ifndef PT_MATERIALS_FACTORS_H
#define PT_MATERIALS_FACTORS_H

#include "materials/material_map.h"

/* Each array is NULL if its property is constant in all materials. */
typedef struct {
    double *young, *fracture_energy, *strength; /* by node */
    double *element_young;
    bool *mixed; /* with `young`: whether materials meet at the node */
} pt_factors;

static inline double pt_factor_at(const double *factors, pt_index k) {
    return factors ? factors[k] : 1;
}

pt_status pt_factors_init(pt_arena *arena, const pt_material_map *materials, pt_factors *factors);

/* These refuse a property that has no valid value; all ranks call them together. */
pt_status pt_factors_update(const pt_material_map *materials, const double *temperature,
                            double time, pt_factors *factors);

/* The thermal strain is α(T) (T − T_ref). Scales T − T_ref so that the nominal α gives it. */
pt_status pt_factors_expand(const pt_material_map *materials, const double *temperature,
                            double time, double *temperature_change);

/* On this rank: whether a property is positive at every node. */
pt_status pt_dependences_audit(const pt_material_map *materials, pt_property property,
                               const double *temperature, double time);

#endif
