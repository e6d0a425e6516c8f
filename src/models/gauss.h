/* The paper's Galerkin form Bᵀ D B: B interpolates nodal fields to the Gauss points, and D is a set
 * of bonds between those. */
#ifndef PT_MODELS_GAUSS_H
#define PT_MODELS_GAUSS_H

#include "bonds/list.h"

typedef struct {
    pt_arena arena;
    const pt_mesh *mesh; /* borrowed */
    pt_gauss_cloud cloud;
    pt_bonds *bonds;
    double *displacement, *free_strain, *gradient; /* at the points */
} pt_gauss_bonds;

/* The arguments are those of the nodal bonds. */
pt_status pt_gauss_bonds_create(const pt_material_points *nodal, const pt_bond_settings *settings,
                                const double *critical_stretches, pt_gauss_bonds **created);
void pt_gauss_bonds_destroy(pt_gauss_bonds *gauss);

/* B. The result lasts until the next call. */
pt_deformation pt_gauss_bonds_interpolate(pt_gauss_bonds *gauss, const pt_deformation *nodal);

/* Bᵀ, from the `gradient` at the points to that at the nodes. */
void pt_gauss_bonds_collect(const pt_gauss_bonds *gauss, double *gradient);

#endif
