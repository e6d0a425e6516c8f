#include "base/vector.h"
#include "mesh/build.h"
#include "mesh/quadrature.h"

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool pt_list_add(pt_arena *arena, pt_list *list, pt_index item) {
    if (!PT_RESERVE(arena, list->items, list->count + 1))
        return false;
    list->items[list->count++] = (pt_node)item;
    return true;
}

pt_place pt_mesh_place(const pt_mesh *mesh, const double position[PT_AXES]) {
    pt_place place;
    snprintf(place.text, sizeof place.text, mesh->dimension == 2 ? "(%g, %g)" : "(%g, %g, %g)",
             position[0], position[1], position[2]);
    return place;
}

pt_index pt_cells_find(const pt_cells *cells, pt_lists incidence, int count, const pt_node *nodes,
                       pt_index except) {
    for (pt_index i = incidence.start[nodes[0]]; i < incidence.start[nodes[0] + 1]; i++) {
        int found = 1;
        while (incidence.items[i] != except && found < count &&
               pt_cells_corner(cells, incidence.items[i], nodes[found]) != PT_NONE)
            found++;
        if (found == count && incidence.items[i] != except)
            return incidence.items[i];
    }
    return PT_NONE;
}

int pt_mesh_neighbours(const pt_mesh *mesh, pt_index node, pt_node neighbours[PT_MOST_NEIGHBOURS]) {
    int place[PT_AXES], count = 0;
    if (!mesh->is_grid) {
        for (pt_index k = mesh->neighbours.start[node]; k < mesh->neighbours.start[node + 1]; k++)
            neighbours[count++] = mesh->neighbours.items[k];
        return count;
    }
    pt_grid_place(&mesh->grid, node, place);
    pt_index stride = 1;
    for (int a = 0; a < PT_AXES; stride *= mesh->grid.cells[a++] + 1) {
        if (place[a] > 0)
            neighbours[count++] = (pt_node)(node - stride);
        if (place[a] < mesh->grid.cells[a])
            neighbours[count++] = (pt_node)(node + stride);
    }
    return count;
}

int pt_mesh_most_corners(const pt_mesh *mesh) {
    pt_index most = 0;
    for (pt_index node = 0; node < mesh->node_count; node++)
        most = pt_index_max(most, mesh->incidence.start[node + 1] - mesh->incidence.start[node]);
    return (int)most * mesh->elements.shape->node_count;
}

pt_status pt_mesh_list_incidence(pt_mesh *mesh, const pt_cells *cells, pt_lists *incidence) {
    pt_index *start = incidence->start = PT_NEW(&mesh->arena, pt_index, mesh->node_count + 1);
    incidence->items = PT_NEW(&mesh->arena, pt_node, cells->count * cells->shape->node_count);
    PT_TRY(pt_arena_status(&mesh->arena));
    for (pt_index cell = 0; cell < cells->count; cell++)
        for (int n = 0; n < pt_cells_size(cells, cell); n++)
            start[pt_cells_nodes(cells, cell)[n]]++;
    for (pt_index node = 0; node < mesh->node_count; node++)
        start[node + 1] += start[node];
    for (pt_index cell = cells->count - 1; cell >= 0; cell--)
        for (int n = 0; n < pt_cells_size(cells, cell); n++)
            incidence->items[--start[pt_cells_nodes(cells, cell)[n]]] = (pt_node)cell;
    return pt_ok();
}

pt_status pt_mesh_list_neighbours(pt_mesh *mesh) {
    pt_index *start = mesh->neighbours.start = PT_NEW(&mesh->arena, pt_index, mesh->node_count + 1);
    pt_list all = {0};
    for (pt_node node = 0; !mesh->arena.exhausted && node < mesh->node_count; node++) {
        for (pt_index i = mesh->incidence.start[node]; i < mesh->incidence.start[node + 1]; i++) {
            const pt_shape *shape = pt_cells_shape(&mesh->elements, mesh->incidence.items[i]);
            const pt_node *nodes = pt_cells_nodes(&mesh->elements, mesh->incidence.items[i]);
            for (int end = 0; end < 2 * shape->edge_count; end++) {
                const pt_node other = nodes[shape->edges[end / 2][1 - end % 2]];
                bool fresh = nodes[shape->edges[end / 2][end % 2]] == node;
                for (pt_index k = start[node]; fresh && all.items && k < all.count; k++)
                    fresh = all.items[k] != other;
                if (fresh)
                    pt_list_add(&mesh->arena, &all, other);
            }
        }
        start[node + 1] = all.count;
        if (all.count - start[node] > PT_MOST_NEIGHBOURS)
            return pt_fail(PT_BAD_INPUT, "more than %d edges meet at %s", PT_MOST_NEIGHBOURS,
                           pt_mesh_place(mesh, mesh->position[node]).text);
    }
    mesh->neighbours.items = all.items;
    return pt_arena_status(&mesh->arena);
}

/* The spacing of a grid with the same density of nodes; for an elongated element, about its
 * length. */
static double element_size(const pt_mesh *mesh, pt_index element, double volume) {
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    const int d = mesh->dimension;
    double longest = 0;
    for (int e = 0; e < shape->edge_count; e++)
        longest = fmax(longest, pt_distance(mesh->position[nodes[shape->edges[e][0]]],
                                            mesh->position[nodes[shape->edges[e][1]]]));
    /* The longest edge of a box that is cut into such elements. */
    const double diagonal =
        pt_shape_is_box(shape) ? 1.2 : sqrt(shape == &pt_shapes[PT_PRISM] ? 2 : d);
    return fmax(pow(volume / mesh->grid.thickness * pt_shape_per_box(shape), 1.0 / d),
                longest / diagonal);
}

static void measure(pt_mesh *mesh) {
    pt_cell_gauss_points(mesh, &mesh->elements, 0, mesh->gauss);
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        pt_point own[PT_CELL_POINTS];
        const pt_point *points = mesh->is_grid ? mesh->gauss : own;
        const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
        const int count = mesh->is_grid ? mesh->elements.shape->node_count
                                        : pt_element_gauss_points(mesh, element, own);
        double volume = 0;
        for (int p = 0; p < count; p++) {
            volume += points[p].weight;
            for (int n = 0; n < count; n++)
                mesh->volume[nodes[n]] += points[p].weight * points[p].value[n];
        }
        const double size = mesh->size ? element_size(mesh, element, volume) : 0;
        for (int n = 0; mesh->size && n < count; n++)
            mesh->size[nodes[n]] += size / (double)(mesh->incidence.start[nodes[n] + 1] -
                                                    mesh->incidence.start[nodes[n]]);
    }
}

/* The sizes set the horizons, and so the critical stretches. Smoothing keeps the mesher's scatter
 * out of both. */
static pt_status smooth_sizes(pt_mesh *mesh) {
    const int passes = 3;
    double *old = malloc((size_t)mesh->node_count * sizeof *old);
    if (!old)
        return pt_out_of_memory();
    for (int pass = 0; pass < passes; pass++) {
        pt_vector_copy(mesh->node_count, mesh->size, old);
        for (pt_index node = 0; node < mesh->node_count; node++) {
            const pt_index *start = &mesh->neighbours.start[node];
            for (pt_index k = start[0]; mesh->neighbours.items && k < start[1]; k++)
                mesh->size[node] += (old[mesh->neighbours.items[k]] - old[node]) /
                                    (double)(start[1] - start[0] + 1);
        }
    }
    pt_vector_copy(mesh->node_count, mesh->size, old);
    mesh->cell = gsl_stats_select(old, 1, (size_t)mesh->node_count, (size_t)mesh->node_count / 5);
    free(old);
    return pt_ok();
}

pt_status pt_mesh_begin(const pt_grid *box, pt_index nodes, pt_index elements,
                        const pt_shape *largest, pt_mesh **created) {
    pt_mesh *mesh = *created = calloc(1, sizeof *mesh);
    if (!mesh)
        return pt_out_of_memory();
    *mesh = (pt_mesh){.dimension = box->dimension,
                      .grid = *box,
                      .node_count = nodes,
                      .elements = {elements, largest}};
    mesh->position = pt_arena_allocate(&mesh->arena, nodes, sizeof *mesh->position);
    mesh->volume = PT_NEW(&mesh->arena, double, nodes);
    mesh->on_surface = PT_NEW(&mesh->arena, bool, nodes);
    mesh->elements.nodes = PT_NEW(&mesh->arena, pt_node, elements * largest->node_count);
    return pt_arena_status(&mesh->arena);
}

pt_status pt_mesh_finish(pt_mesh *mesh, pt_index *folded) {
    mesh->size = mesh->is_grid ? NULL : PT_NEW(&mesh->arena, double, mesh->node_count);
    PT_TRY(pt_mesh_list_incidence(mesh, &mesh->elements, &mesh->incidence));
    measure(mesh);
    if (mesh->is_grid)
        mesh->cell = pt_grid_smallest_spacing(&mesh->whole.box);
    else {
        PT_TRY(pt_mesh_list_neighbours(mesh));
        PT_TRY(smooth_sizes(mesh));
        PT_TRY(pt_mesh_fill_bins(mesh));
    }
    if (!mesh->is_grid)
        mesh->whole.box = mesh->grid;
    double elements = 0;
    for (pt_index element = 0; element < mesh->elements.count; element++)
        elements += pt_mesh_owns_cell(mesh, &mesh->elements, element);
    mesh->whole.node_count =
        mesh->part ? (pt_index)pt_part_sum(mesh->part, (double)mesh->part->owned_count)
                   : mesh->node_count;
    mesh->whole.element_count = (pt_index)pt_part_sum(mesh->part, elements);
    pt_part_exchange(mesh->part, 1, mesh->volume);
    mesh->whole.volume = pt_mesh_dot(mesh, 1, mesh->volume, NULL);
    return pt_mesh_find_surface(mesh, folded);
}

pt_status pt_mesh_set_part(pt_mesh *mesh, const double *numbers, const int *owner) {
    pt_part *part = NULL;
    PT_TRY(pt_part_create(&mesh->arena, mesh->node_count, numbers, owner, &part));
    mesh->part = part;
    part->global = PT_NEW(&mesh->arena, pt_node, part->count);
    PT_TRY(pt_arena_status(&mesh->arena));
    for (pt_index node = 0; node < part->count; node++)
        part->global[node] = (pt_node)numbers[node];
    return pt_part_any(part, part->owned_count == 0)
               ? pt_fail(PT_BAD_INPUT, "the mesh is too small for %d ranks", pt_communicator_size())
               : pt_ok();
}

pt_group *pt_mesh_new_group(pt_mesh *mesh, const char *name, int dimension) {
    pt_words *names = &mesh->group_names;
    if (!PT_RESERVE(&mesh->arena, names->items, names->count + 1) ||
        !PT_RESERVE(&mesh->arena, mesh->groups, names->count + 1))
        return NULL;
    names->items[names->count] = pt_arena_print(&mesh->arena, "%s", name);
    mesh->groups[names->count] = (pt_group){.dimension = dimension};
    return &mesh->groups[names->count++];
}

void pt_mesh_destroy(pt_mesh *mesh) {
    if (!mesh)
        return;
    pt_arena_release(&mesh->arena);
    free(mesh);
}
