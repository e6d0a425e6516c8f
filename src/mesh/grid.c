#include "mesh/build.h"

double pt_grid_largest_spacing(const pt_grid *grid) {
    double largest = 0;
    for (int a = 0; a < grid->dimension; a++)
        largest = fmax(largest, pt_grid_spacing(grid, a));
    return largest;
}

double pt_grid_smallest_spacing(const pt_grid *grid) {
    double smallest = INFINITY;
    for (int a = 0; a < grid->dimension; a++)
        smallest = fmin(smallest, pt_grid_spacing(grid, a));
    return smallest;
}

bool pt_grid_contains(const pt_grid *grid, const double position[PT_AXES], double slack) {
    for (int a = 0; a < grid->dimension; a++)
        if (!(fabs(position[a] - grid->origin[a] - grid->size[a] / 2) <= grid->size[a] / 2 + slack))
            return false;
    return true;
}

static void lay_grid(pt_mesh *mesh) {
    const pt_grid *grid = &mesh->grid, *whole = &mesh->whole.box;
    const pt_shape *shape = mesh->elements.shape;
    for (pt_index node = 0, entry = 0; node < mesh->node_count; node++) {
        int place[PT_AXES];
        bool starts_cell = true;
        pt_grid_place(grid, node, place);
        for (int a = 0; a < PT_AXES; a++)
            if (grid->cells[a] > 0) {
                mesh->position[node][a] =
                    whole->origin[a] +
                    whole->size[a] * ((double)(place[a] + mesh->offset[a]) / whole->cells[a]);
                starts_cell = starts_cell && place[a] < grid->cells[a];
            }
        for (int n = 0; starts_cell && n < shape->node_count; n++)
            mesh->elements.nodes[entry++] =
                (pt_node)(node + pt_grid_node(grid, pt_shape_corner(shape, n)));
    }
}

pt_status pt_mesh_lay_grid(const pt_grid *whole, const pt_grid *grid, const int offset[PT_AXES],
                           pt_mesh **created) {
    pt_index nodes = 1, elements = 1;
    for (int a = 0; a < grid->dimension; a++) {
        nodes *= grid->cells[a] + 1;
        elements *= grid->cells[a];
    }
    PT_TRY(pt_mesh_begin(grid, nodes, elements,
                         &pt_shapes[grid->dimension == 2 ? PT_QUADRILATERAL : PT_HEXAHEDRON],
                         created));
    (*created)->is_grid = true;
    (*created)->whole.box = *whole;
    for (int a = 0; a < PT_AXES; a++)
        (*created)->offset[a] = offset[a];
    lay_grid(*created);
    return pt_ok();
}

pt_status pt_mesh_create(const pt_grid *grid, pt_mesh **created) {
    PT_TRY(pt_mesh_lay_grid(grid, grid, (int[PT_AXES]){0}, created));
    pt_index folded = PT_NONE;
    return pt_mesh_finish(*created, &folded);
}
