#include "models/gauss.h"

#include "base/vector.h"

#include <stdlib.h>

pt_status pt_gauss_bonds_create(const pt_material_points *nodal, const pt_bond_settings *settings,
                                const double *critical_stretches, pt_gauss_bonds **created) {
    pt_gauss_bonds *gauss = *created = calloc(1, sizeof *gauss);
    if (!gauss)
        return pt_out_of_memory();
    gauss->mesh = nodal->mesh;
    PT_TRY(pt_gauss_cloud_create(gauss->mesh, &gauss->cloud));
    const pt_index count = gauss->cloud.points->node_count;
    gauss->displacement = PT_NEW(&gauss->arena, double, count * gauss->mesh->dimension);
    gauss->gradient = PT_NEW(&gauss->arena, double, count * gauss->mesh->dimension);
    gauss->free_strain = PT_NEW(&gauss->arena, double, count);
    PT_TRY(pt_arena_status(&gauss->arena));
    pt_arena scratch = {0};
    pt_material_points points;
    pt_status status = pt_material_points_at_gauss_points(&scratch, nodal, &gauss->cloud, &points);
    if (status.code == PT_OK)
        status = pt_list_bonds_create(&points, settings, critical_stretches, pt_instructions_best(),
                                      &gauss->bonds);
    pt_arena_release(&scratch);
    return status;
}

void pt_gauss_bonds_destroy(pt_gauss_bonds *gauss) {
    if (!gauss)
        return;
    pt_bonds_destroy(gauss->bonds);
    pt_mesh_destroy(gauss->cloud.points);
    pt_arena_release(&gauss->arena);
    free(gauss);
}

/* at_points = B nodal, or nodal += Bᵀ at_points */
static void transfer(const pt_gauss_bonds *gauss, bool transposed, const double *from, double *to) {
    const pt_cells *elements = &gauss->mesh->elements;
    const pt_shape *tabulated = NULL;
    double values[PT_CELL_POINTS][PT_CELL_NODES] = {0}, unused[PT_CELL_NODES][PT_AXES],
           local[PT_AXES];
    for (pt_index element = 0; element < elements->count; element++) {
        const pt_shape *shape = pt_cells_shape(elements, element);
        const pt_node *nodes = pt_cells_nodes(elements, element);
        for (int p = 0; shape != tabulated && p < shape->node_count; p++) {
            pt_shape_gauss_point(shape, p, local);
            pt_shape_evaluate(shape, local, values[p], unused);
        }
        tabulated = shape;
        for (int p = 0; p < shape->node_count; p++) {
            const pt_index point = gauss->cloud.first[element] + p;
            if (!transposed)
                to[point] = 0;
            for (int n = 0; n < shape->node_count; n++)
                to[transposed ? nodes[n] : point] +=
                    values[p][n] * from[transposed ? point : nodes[n]];
        }
    }
}

pt_deformation pt_gauss_bonds_interpolate(pt_gauss_bonds *gauss, const pt_deformation *nodal) {
    for (int a = 0; a < gauss->mesh->dimension; a++)
        transfer(gauss, false, &nodal->displacement[a * gauss->mesh->node_count],
                 &gauss->displacement[a * gauss->cloud.points->node_count]);
    if (nodal->free_strain)
        transfer(gauss, false, nodal->free_strain, gauss->free_strain);
    return (pt_deformation){.displacement = gauss->displacement,
                            .free_strain = nodal->free_strain ? gauss->free_strain : NULL};
}

void pt_gauss_bonds_collect(const pt_gauss_bonds *gauss, double *gradient) {
    pt_vector_fill(gauss->mesh->node_count * gauss->mesh->dimension, 0, gradient);
    for (int a = 0; a < gauss->mesh->dimension; a++)
        transfer(gauss, true, &gauss->gradient[a * gauss->cloud.points->node_count],
                 &gradient[a * gauss->mesh->node_count]);
}
