/* Bond stiffnesses on any mesh, in three stages: a guess from the kernel and the materials along
 * each bond; a fit of each family to the fourth moments of its solid, averaged between the two
 * ends; and a fit of all bonds together to the patch test. */
#ifndef PT_WEIGHTS_LIST_WEIGHTS_H
#define PT_WEIGHTS_LIST_WEIGHTS_H

#include "weights/fit_rows.h"
#include "weights/material_points.h"

/* The family of point i is other[start[i] ..], `size[i]` long and sorted. */
typedef struct {
    const pt_mesh *mesh;              /* borrowed */
    const pt_bond_settings *settings; /* borrowed */
    pt_index count;                   /* the number of bonded pairs */
    pt_index *start;
    int *size;
    pt_node *other;
    float *coefficient;    /* stiffness / length² in units of `unit`; negative once broken */
    float *critical_ratio; /* see pt_bond; NULL if it is 1 for all */
    double unit;
    pt_fit_loop *run_fit;
} pt_bond_lists;

/* Where the bond from `node` to `other` is stored, or PT_NONE. */
pt_index pt_bond_lists_find(const pt_bond_lists *bonds, pt_index node, pt_index other);

/* `critical_stretches` holds each material's critical stretch at the typical horizon, divided by
 * the nominal one; 0 if the material never breaks. Call before any bond is broken. */
pt_status pt_bond_lists_weigh(pt_arena *arena, pt_bond_lists *bonds,
                              const pt_material_points *points, const double *critical_stretches);

#endif
