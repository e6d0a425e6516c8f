/* The critical stretch on a graded mesh.
 *
 * For a given fracture energy the critical stretch goes as 1 / √horizon. That gives a crack the
 * right toughness in cells of any size, but would make intact material weakest where the mesh is
 * coarsest. So a node keeps the critical stretch of the finest cells until a crack or a sharp notch
 * is next to it.
 *
 * Where the cells grow steeply, a crack drifts towards the coarse side even if all bonds have the
 * same critical stretch. So within a family the dependence is reversed, and the critical stretch
 * rises as √horizon. */
#ifndef PT_FRACTURE_GRADING_H
#define PT_FRACTURE_GRADING_H

#include "bonds/bonds.h"
#include "materials/material_map.h"

/* `whole` and `cracked` are factors on a node's inverse_root, before and after a crack or notch is
 * next to it. All arrays are NULL on a mesh that is not graded. */
typedef struct {
    const pt_bonds *bonds; /* borrowed */
    double finest; /* the least horizon where the fracture energy sets the critical stretch */
    double *whole, *cracked;
    bool *notched;
} pt_grading;

/* `node_of` gives the nearest node if the bonds are between Gauss points. */
pt_status pt_grading_init(pt_arena *arena, const pt_material_map *materials, const pt_bonds *bonds,
                          const pt_node *node_of, pt_grading *grading);

/* The toughness of a crack through this bond, relative to the material's. */
static inline double pt_grading_toughness(const pt_grading *grading, pt_index node,
                                          pt_index other) {
    return pow(grading->cracked[node] * grading->cracked[other], -2);
}

#endif
