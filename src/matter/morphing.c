#include "matter/matter.h"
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

static pt_status morph(pt_arena *scratch, pt_matter *matter, const pt_expression *where,
                       double horizon, double ratio) {
    const pt_mesh *mesh = matter->mesh;
    double *inside = PT_NEW(&matter->arena, double, mesh->node_count),
           *width = PT_NEW(scratch, double, mesh->node_count);
    front f = {.nearest = PT_NEW(scratch, pt_node, mesh->node_count)};
    if (!inside || scratch->exhausted)
        return pt_out_of_memory();
    PT_TRY(pt_mesh_sample(mesh, where, 0, inside));
    find_rim(scratch, mesh, inside, &f);
    for (pt_index node = 0; node < mesh->node_count; node++)
        width[node] =
            2 * (horizon > 0 ? horizon
                             : ratio * (mesh->is_grid ? pt_grid_largest_spacing(&mesh->grid)
                                                      : mesh->size[node]));
    for (pt_index k = 0; k < f.queue.count; k++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        const pt_node node = f.queue.items[k], rim = f.nearest[node];
        for (int n = depth_of(mesh, node, rim) < width[node]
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
    double least = 1;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const double s = depth_of(mesh, node, f.nearest[node]) / width[node];
        inside[node] = inside[node] == 0 ? -1 : s > 1 - 1e-9 ? 1 : s * s * (3 - 2 * s);
        least = fmin(least, inside[node]);
    }
    matter->bonded = least < 1 ? inside : NULL;
    return pt_arena_status(scratch);
}

pt_status pt_matter_morph(pt_matter *matter, const pt_expression *where, double horizon,
                          double ratio) {
    pt_arena scratch = {0};
    const pt_status status = morph(&scratch, matter, where, horizon, ratio);
    pt_arena_release(&scratch);
    return status;
}
