#include "base/vector.h"
#include "materials/material_map.h"
#include "mesh/quadrature.h"

typedef struct {
    pt_node *nearest; /* the nearest node of the rim, or PT_NONE */
    pt_list queue;
} front;

/* The rim is the nodes of the region that share an element with a node outside it. */
static void find_rim(pt_arena *scratch, const pt_mesh *mesh, const double *inside, front *f) {
    for (pt_index node = 0; node < mesh->node_count; node++)
        f->nearest[node] = PT_NONE;
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
        const int count = pt_cells_size(&mesh->elements, element);
        bool whole = true;
        for (int n = 0; n < count; n++)
            whole = whole && inside[nodes[n]] != 0;
        for (int n = 0; !whole && n < count; n++)
            if (inside[nodes[n]] != 0 && f->nearest[nodes[n]] == PT_NONE) {
                f->nearest[nodes[n]] = nodes[n];
                pt_list_add(scratch, &f->queue, nodes[n]);
            }
    }
}

static double depth_of(const pt_mesh *mesh, pt_index node, pt_node rim) {
    return rim == PT_NONE ? INFINITY : pt_distance(mesh->position[node], mesh->position[rim]);
}

/* Turns the indicator `inside` into a share that is −1 outside the region, and rises smoothly from
 * 0 at its rim to 1 over two `horizons`. */
static pt_status ramp(pt_arena *scratch, const pt_mesh *mesh, const double *horizons,
                      double *inside) {
    front f = {.nearest = PT_NEW(scratch, pt_node, mesh->node_count)};
    PT_TRY(pt_arena_status(scratch));
    find_rim(scratch, mesh, inside, &f);
    for (pt_index k = 0; k < f.queue.count; k++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        const pt_node node = f.queue.items[k], rim = f.nearest[node];
        for (int n = depth_of(mesh, node, rim) < 2 * horizons[node]
                         ? pt_mesh_neighbours(mesh, node, neighbours)
                         : 0;
             n-- > 0;)
            if (inside[neighbours[n]] != 0 &&
                depth_of(mesh, neighbours[n], rim) <
                    depth_of(mesh, neighbours[n], f.nearest[neighbours[n]])) {
                f.nearest[neighbours[n]] = rim;
                pt_list_add(scratch, &f.queue, neighbours[n]);
            }
    }
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const double s = depth_of(mesh, node, f.nearest[node]) / (2 * horizons[node]);
        inside[node] = inside[node] == 0 ? -1 : s > 1 - 1e-9 ? 1 : s * s * (3 - 2 * s);
    }
    pt_part_exchange(mesh->part, 1, inside);
    return pt_arena_status(scratch);
}

static pt_status morph(pt_arena *scratch, pt_material_map *materials, const pt_expression *where,
                       double horizon, double ratio) {
    const pt_mesh *mesh = materials->mesh;
    double *share = PT_NEW(&materials->arena, double, mesh->node_count),
           *horizons = PT_NEW(scratch, double, mesh->node_count);
    if (!share || !horizons)
        return pt_out_of_memory();
    PT_TRY(pt_mesh_sample(mesh, where, 0, share));
    for (pt_index node = 0; node < mesh->node_count; node++)
        horizons[node] = horizon > 0
                             ? horizon
                             : ratio * (mesh->is_grid ? pt_grid_largest_spacing(&mesh->whole.box)
                                                      : mesh->size[node]);
    PT_TRY(ramp(scratch, mesh, horizons, share));
    bool partly = false;
    for (pt_index node = 0; node < mesh->node_count; node++)
        partly |= share[node] < 1;
    materials->bonded = pt_part_any(mesh->part, partly) ? share : NULL;
    return pt_ok();
}

pt_status pt_material_map_morph(pt_material_map *materials, const pt_expression *where,
                                double horizon, double ratio) {
    pt_arena scratch = {0};
    const pt_status status = morph(&scratch, materials, where, horizon, ratio);
    pt_arena_release(&scratch);
    return status;
}

pt_status pt_material_map_substitute(pt_material_map *materials, pt_list nodes,
                                     const double *horizons) {
    const pt_index n = materials->mesh->node_count;
    pt_arena scratch = {0};
    double *share = PT_NEW(&materials->arena, double, n);
    PT_TRY(pt_arena_status(&materials->arena));
    /* Negated, so that a node that any rank lists is the largest. */
    pt_vector_fill(n, -1, share);
    for (pt_index k = 0; k < nodes.count; k++)
        share[nodes.items[k]] = 0;
    pt_part_collect(materials->mesh->part, PT_MAX, 1, share);
    pt_part_exchange(materials->mesh->part, 1, share);
    pt_vector_scale(n, -1, share, share);
    const pt_status status = ramp(&scratch, materials->mesh, horizons, share);
    pt_arena_release(&scratch);
    for (pt_index node = 0; node < n; node++)
        share[node] = fmin(fmax(share[node], PT_TRACE_SHARE),
                           materials->fitted ? materials->fitted[node] : 1);
    materials->fitted = share;
    return status;
}
