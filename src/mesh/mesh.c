#include "mesh/mesh.h"

#include "mesh/quadrature.h"

#include <stdlib.h>

static const char *face_names[PT_FACES] = {"left", "right", "bottom", "top", "back", "front"};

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
    for (int a = 0; a < grid->dimension; a++) {
        const double place = (position[a] - grid->origin[a]) / pt_grid_spacing(grid, a);
        if (!(place >= -slack && place <= grid->cells[a] + slack))
            return false;
    }
    return true;
}

int pt_mesh_neighbours(const pt_mesh *mesh, pt_index node, pt_node neighbours[PT_MOST_NEIGHBOURS]) {
    int place[PT_AXES], count = 0;
    pt_grid_place(&mesh->grid, node, place);
    pt_index stride = 1;
    for (int a = 0; a < mesh->dimension; stride *= mesh->grid.cells[a++] + 1) {
        if (place[a] > 0)
            neighbours[count++] = (pt_node)(node - stride);
        if (place[a] < mesh->grid.cells[a])
            neighbours[count++] = (pt_node)(node + stride);
    }
    return count;
}

/* Adds the cell that starts at `place` and spans every axis but `normal`, if it fits. */
static bool add_cell(const pt_grid *grid, const int place[PT_AXES], int normal, pt_cells *cells) {
    for (int a = 0; a < grid->dimension; a++)
        if (a != normal && place[a] == grid->cells[a])
            return false;
    for (int node = 0; node < cells->shape->node_count; node++) {
        int corner[PT_AXES] = {0};
        for (int a = 0, along = 0; a < grid->dimension; a++)
            corner[a] = place[a] + (a == normal ? 0 : pt_shape_corner(node)[along++]);
        cells->nodes[cells->count * cells->shape->node_count + node] =
            (pt_node)pt_grid_node(grid, corner);
    }
    cells->count++;
    return true;
}

static void lay_grid(pt_mesh *mesh) {
    const pt_grid *grid = &mesh->grid;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        int place[PT_AXES];
        pt_grid_place(grid, node, place);
        for (int a = 0; a < grid->dimension; a++)
            mesh->position[node][a] =
                grid->origin[a] + grid->size[a] * ((double)place[a] / grid->cells[a]);
        add_cell(grid, place, PT_NONE, &mesh->elements);
        for (int face = 0; face < 2 * grid->dimension; face++) {
            const int normal = face / 2;
            if (place[normal] != (face % 2) * grid->cells[normal])
                continue;
            mesh->on_surface[node] = true;
            if (add_cell(grid, place, normal, &mesh->facets))
                mesh->facet_group[mesh->facets.count - 1] = face;
        }
    }
}

static void list_incidence(pt_mesh *mesh) {
    const int corners = mesh->elements.shape->node_count;
    const pt_index entries = mesh->elements.count * corners;
    pt_index *start = mesh->incidence_start;
    for (pt_index entry = 0; entry < entries; entry++)
        start[mesh->elements.nodes[entry]]++;
    for (pt_index node = 0; node < mesh->node_count; node++)
        start[node + 1] += start[node];
    for (pt_index entry = entries - 1; entry >= 0; entry--)
        mesh->incidence[--start[mesh->elements.nodes[entry]]] = (pt_node)(entry / corners);
}

static void measure(pt_mesh *mesh) {
    const int corners = mesh->elements.shape->node_count;
    pt_cell_gauss_points(mesh, &mesh->elements, 0, mesh->gauss);
    for (pt_index entry = 0; entry < mesh->elements.count * corners; entry++)
        mesh->volume[mesh->elements.nodes[entry]] += mesh->gauss[entry % corners].weight;
}

pt_status pt_mesh_create(const pt_grid *grid, pt_mesh **created) {
    pt_mesh *mesh = *created = calloc(1, sizeof *mesh);
    if (!mesh)
        return pt_out_of_memory();
    mesh->grid = *grid;
    mesh->dimension = grid->dimension;
    mesh->groups = (pt_words){2 * grid->dimension, face_names};
    mesh->elements.shape = pt_shape_get(grid->dimension == 2 ? PT_QUADRILATERAL : PT_HEXAHEDRON);
    mesh->facets.shape = pt_shape_get(grid->dimension == 2 ? PT_LINE : PT_QUADRILATERAL);

    pt_index elements = 1, facets = 0;
    mesh->node_count = 1;
    for (int a = 0; a < grid->dimension; a++) {
        mesh->node_count *= grid->cells[a] + 1;
        elements *= grid->cells[a];
    }
    for (int a = 0; a < grid->dimension; a++)
        facets += 2 * elements / grid->cells[a];

    pt_arena *arena = &mesh->arena;
    mesh->position = pt_arena_allocate(arena, mesh->node_count, sizeof *mesh->position);
    mesh->volume = PT_NEW(arena, double, mesh->node_count);
    mesh->on_surface = PT_NEW(arena, bool, mesh->node_count);
    mesh->elements.nodes = PT_NEW(arena, pt_node, elements * mesh->elements.shape->node_count);
    mesh->facets.nodes = PT_NEW(arena, pt_node, facets * mesh->facets.shape->node_count);
    mesh->facet_group = PT_NEW(arena, int, facets);
    mesh->incidence_start = PT_NEW(arena, pt_index, mesh->node_count + 1);
    mesh->incidence = PT_NEW(arena, pt_node, elements * mesh->elements.shape->node_count);
    PT_TRY(pt_arena_status(arena));
    lay_grid(mesh);
    list_incidence(mesh);
    measure(mesh);
    return pt_ok();
}

void pt_mesh_destroy(pt_mesh *mesh) {
    if (!mesh)
        return;
    pt_arena_release(&mesh->arena);
    free(mesh);
}
