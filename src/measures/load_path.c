#include "measures/load_path.h"

#include "loading/surface_loads.h"
#include "mesh/quadrature.h"

bool pt_load_path_is_driven(const pt_simulation *simulation, int boundary, int axis) {
    const pt_boundary *b = &simulation->problem->boundaries[boundary];
    return simulation->mechanics && !simulation->body.selections[boundary].moving &&
           axis < simulation->mesh->dimension &&
           !(pt_expression_is_zero(b->displacement[axis]) && pt_expression_is_zero(b->pressure) &&
             pt_expression_is_zero(b->traction[axis]) && pt_expression_is_zero(b->force[axis]));
}

static void find_weights(const pt_selection *selection, double *weights) {
    const pt_mesh *mesh = selection->mesh;
    for (pt_index k = 0; k < selection->facets.count; k++) {
        const pt_index facet = selection->facets.items[k];
        const int corners = pt_cells_size(&mesh->facets, facet);
        for (int n = 0; n < corners; n++)
            weights[pt_cells_nodes(&mesh->facets, facet)[n]] +=
                pt_facet_area(mesh, facet) / corners;
    }
    for (pt_index k = 0; !selection->has_facets && k < selection->nodes.count; k++)
        weights[selection->nodes.items[k]] = 1;
}

static pt_status measure(pt_arena *arena, const pt_simulation *simulation, int boundary,
                         pt_load_point *point) {
    const pt_mesh *mesh = simulation->mesh;
    const pt_boundary *conditions = &simulation->problem->boundaries[boundary];
    const pt_selection *selection = &simulation->body.selections[boundary];
    const pt_index n = mesh->node_count;
    const bool loaded = pt_boundary_is_loaded(conditions);
    double *weights = PT_NEW(arena, double, n), *scratch = loaded ? PT_NEW(arena, double, n) : NULL,
           *forces = loaded ? PT_NEW(arena, double, n * mesh->dimension) : NULL;
    PT_TRY(pt_arena_status(arena));
    if (loaded)
        PT_TRY(pt_part_agree(mesh->part, pt_boundary_add_loads(conditions, selection,
                                                               simulation->time, scratch, forces)));
    find_weights(selection, weights);
    const double total = pt_mesh_dot(mesh, 1, weights, NULL);
    *point = (pt_load_point){0};
    for (int a = 0; a < mesh->dimension; a++) {
        point->displacement[a] =
            pt_mesh_dot(mesh, 1, weights, &simulation->mechanics->displacement[a * n]) / total;
        point->load[a] = simulation->reactions[boundary][a] +
                         (loaded ? pt_mesh_dot(mesh, 1, &forces[a * n], NULL) : 0);
    }
    return pt_ok();
}

pt_status pt_load_path_measure(const pt_simulation *simulation, int boundary,
                               pt_load_point *point) {
    pt_arena arena = {0};
    const pt_status status = measure(&arena, simulation, boundary, point);
    pt_arena_release(&arena);
    return status;
}
