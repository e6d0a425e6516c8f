/* A temperature that is linear in space warps a body without stress, by the displacement
 *     u = (g · r) A r − ½ (r · A r) g,
 * with g the gradient of the temperature and A the free strain per degree. An element cannot follow
 * that quadratic between its nodes, and would show a false stress. So both the linear part of its
 * temperature and this displacement are taken off its nodal values. */
#ifndef PT_ELEMENTS_WARPING_H
#define PT_ELEMENTS_WARPING_H

#include "mesh/mesh.h"

/* `slope` is the element's mean gradient of `temperature_change`. A is `expansion` times `shape`,
 * which is NULL for the identity. */
static inline void pt_warping_remove(const pt_mesh *mesh, pt_index element, double expansion,
                                     const pt_tensor *shape, const double slope[PT_AXES],
                                     double displacement[PT_CELL_NODES][PT_AXES],
                                     double temperature_change[PT_CELL_NODES]) {
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    for (int n = 1; n < pt_cells_size(&mesh->elements, element); n++) {
        double r[PT_AXES];
        pt_subtract(mesh->position[nodes[n]], mesh->position[nodes[0]], r);
        double shaped[PT_AXES];
        for (int a = 0; a < PT_AXES; a++)
            shaped[a] = shape ? pt_dot(shape->at[a], r) : r[a];
        const double rise = pt_dot(slope, r), half_square = pt_dot(r, shaped) / 2;
        temperature_change[n] -= rise;
        for (int a = 0; a < mesh->dimension; a++)
            displacement[n][a] -= expansion * (rise * shaped[a] - half_square * slope[a]);
    }
}

#endif
