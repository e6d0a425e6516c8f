/* The factors by which the temperature has changed the mechanical properties from their nominal
 * values. */
#ifndef PT_MATERIALS_FACTORS_H
#define PT_MATERIALS_FACTORS_H

#include "materials/material_map.h"

/* Each array is NULL if its property is constant in all materials. */
typedef struct {
    double *young, *fracture_energy, *strength, *critical_stretch; /* by node */
    double *element_young;
    bool *mixed; /* with `young`: whether materials meet at the node */
    /* With several materials, by corner of each element: that of the expansion where they meet, and
     * 1 elsewhere. See pt_factors_expand. */
    double *corner_expansion;
} pt_factors;

static inline double pt_factor_at(const double *factors, pt_index k) {
    return factors ? factors[k] : 1;
}

/* The change of temperature that an element's nominal expansion must be multiplied by at a corner.
 */
static inline double pt_corner_change(const pt_mesh *mesh, const double *corner_expansion,
                                      pt_index element, int corner,
                                      const double *temperature_change) {
    return pt_factor_at(corner_expansion, element * mesh->elements.shape->node_count + corner) *
           temperature_change[pt_cells_nodes(&mesh->elements, element)[corner]];
}

pt_status pt_factors_init(pt_arena *arena, const pt_material_map *materials, pt_factors *factors);

/* These refuse a property that has no valid value; all ranks call them together. */
pt_status pt_factors_update(const pt_material_map *materials, const double *temperature,
                            double time, pt_factors *factors);

/* The thermal strain is α(T) (T − T_ref). Scales T − T_ref so that the nominal α gives it; but not
 * where materials meet, since each has a factor of its own. */
pt_status pt_factors_expand(const pt_material_map *materials, const double *temperature,
                            double time, double *temperature_change);

#endif
