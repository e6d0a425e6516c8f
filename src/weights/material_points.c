#include "weights/material_points.h"

#include "base/dense.h"
#include "mesh/build.h"
#include "mesh/quadrature.h"

#include <string.h>

static pt_status allocate(pt_arena *arena, pt_material_points *points) {
    const pt_index n = points->mesh->node_count;
    points->horizon = PT_NEW(arena, double, n);
    points->share = PT_NEW(arena, double, n);
    points->shear = PT_NEW(arena, double, n);
    points->area = pt_arena_allocate(arena, n, sizeof *points->area);
    points->inset = pt_arena_allocate(arena, n, sizeof *points->inset);
    points->material = PT_NEW(arena, int, n);
    return pt_arena_status(arena);
}

static double bond_shear(const pt_material_map *materials, pt_index element) {
    return pt_elasticity_shear(&pt_material_in(materials, element)->solid) *
           pt_material_bonded_share(materials, element);
}

/* Adds an element's part to its nodes. `inset` moves each node slightly towards its elements, which
 * separates the coincident nodes on the two faces of a slit. */
static void add_element(const pt_material_map *materials, pt_index element,
                        pt_material_points *points) {
    const double hair = 1e-4;
    const pt_mesh *mesh = materials->mesh;
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    const double shear = bond_shear(materials, element);
    pt_point gauss[PT_CELL_POINTS];
    const int count = pt_element_gauss_points(mesh, element, gauss);
    for (int n = 0; n < count; n++) {
        const pt_node node = nodes[n];
        const bool first = mesh->incidence.items[mesh->incidence.start[node]] == element;
        points->material[node] =
            first || points->material[node] == pt_material_index(materials, element)
                ? pt_material_index(materials, element)
                : PT_NONE;
        for (const pt_point *point = gauss; point < gauss + count; point++) {
            points->shear[node] += shear * point->weight * point->value[n];
            for (int a = 0; a < PT_AXES; a++) {
                points->area[node][a] += shear * point->weight * point->gradient[n][a];
                points->inset[node][a] += hair * point->weight * point->value[n] /
                                          mesh->volume[node] *
                                          (point->position[a] - mesh->position[node][a]);
            }
        }
    }
}

static const double edge_margin = 1.05;

double pt_horizon_choose(const pt_bond_settings *settings, double size, double edge) {
    return fmax(settings->ratio > 0 ? settings->ratio * size : settings->kernel.horizon,
                edge_margin * edge);
}

static pt_status choose_horizon(const pt_mesh *mesh, const pt_bond_settings *settings,
                                pt_index node, pt_material_points *points) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    double longest = 0;
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;)
        if (points->share[neighbours[k]] >= 0)
            longest =
                fmax(longest, pt_distance(mesh->position[node], mesh->position[neighbours[k]]));
    const double size =
        mesh->is_grid ? pt_grid_largest_spacing(&mesh->whole.box) : mesh->size[node];
    const double horizon = pt_horizon_choose(settings, size, 0);
    points->horizon[node] = pt_horizon_choose(settings, size, longest);
    if (points->share[node] >= 0 &&
        (horizon < 1.4 * size || (settings->ratio == 0 && horizon < edge_margin * longest)))
        return pt_refuse(settings->origin,
                         "the horizon %g is too small for the elements of size %g at %s: a node "
                         "has too few bonds to be an elastic solid; use at least two elements",
                         horizon, fmax(size, longest),
                         pt_mesh_place(mesh, mesh->position[node]).text);
    return pt_ok();
}

pt_status pt_material_points_at_nodes(pt_arena *arena, const pt_material_map *materials,
                                      const pt_bond_settings *settings,
                                      pt_material_points *points) {
    const pt_mesh *mesh = materials->mesh;
    *points = (pt_material_points){.materials = materials, .mesh = mesh};
    PT_TRY(allocate(arena, points));
    memcpy(points->inset, mesh->position, (size_t)mesh->node_count * sizeof *points->inset);
    for (pt_index element = 0; element < mesh->elements.count; element++)
        add_element(materials, element, points);
    for (pt_index node = 0; node < mesh->node_count; node++)
        points->share[node] = (materials->bonded ? materials->bonded[node] : 1) *
                              (materials->fitted ? materials->fitted[node] : 1);
    pt_status status = pt_ok();
    for (pt_index node = 0; node < mesh->node_count && status.code == PT_OK; node++)
        status = choose_horizon(mesh, settings, node, points);
    pt_part_exchange(mesh->part, 1, points->horizon);
    return pt_part_agree(mesh->part, status);
}

/* A Gauss point's neighbours are the other points of its element, and the points of adjacent
 * elements that are nearest to the same node. */
static void link_point(const pt_mesh *mesh, const pt_gauss_cloud *cloud, pt_index element,
                       int corner, pt_list *links) {
    pt_mesh *points = cloud->points;
    const pt_node node = pt_cells_nodes(&mesh->elements, element)[corner];
    for (int n = 0; n < pt_cells_size(&mesh->elements, element); n++)
        if (n != corner)
            pt_list_add(&points->arena, links, cloud->first[element] + n);
    const pt_index *start = &mesh->incidence.start[node];
    for (pt_index i = start[0];
         i < pt_index_min(start[1], start[0] + PT_MOST_NEIGHBOURS - PT_CELL_NODES); i++) {
        const pt_index other = mesh->incidence.items[i];
        if (other != element)
            pt_list_add(&points->arena, links,
                        cloud->first[other] + pt_cells_corner(&mesh->elements, other, node));
    }
    points->neighbours.start[cloud->first[element] + corner + 1] = links->count;
}

pt_status pt_gauss_cloud_create(const pt_mesh *mesh, pt_gauss_cloud *cloud) {
    const pt_index count = mesh->incidence.start[mesh->node_count];
    PT_TRY(pt_mesh_begin(&mesh->grid, count, 0, mesh->elements.shape, &cloud->points));
    pt_mesh *points = cloud->points;
    points->cell = mesh->cell;
    points->whole.box = mesh->whole.box;
    cloud->first = PT_NEW(&points->arena, pt_index, mesh->elements.count + 1);
    cloud->node_of = PT_NEW(&points->arena, pt_node, count);
    points->neighbours.start = PT_NEW(&points->arena, pt_index, count + 1);
    PT_TRY(pt_arena_status(&points->arena));
    for (pt_index element = 0; element < mesh->elements.count; element++)
        cloud->first[element + 1] = cloud->first[element] + pt_cells_size(&mesh->elements, element);
    pt_list links = {0};
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        pt_point gauss[PT_CELL_POINTS];
        const int size = pt_element_gauss_points(mesh, element, gauss);
        for (int p = 0; p < size; p++) {
            const pt_index point = cloud->first[element] + p;
            memcpy(points->position[point], gauss[p].position, sizeof gauss[p].position);
            points->volume[point] = gauss[p].weight;
            cloud->node_of[point] = pt_cells_nodes(&mesh->elements, element)[p];
            link_point(mesh, cloud, element, p, &links);
        }
    }
    points->neighbours.items = links.items;
    return pt_arena_status(&points->arena);
}

/* Distributes the nodal `area` vectors to an element's Gauss points. The element takes its share by
 * volume, as point forces whose consistent nodal forces equal that share. */
static void spread_areas(const pt_material_points *nodal, pt_index element, const pt_point *gauss,
                         double (*area)[PT_AXES]) {
    const pt_mesh *mesh = nodal->mesh;
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    const int count = pt_cells_size(&mesh->elements, element);
    for (int a = 0; a < mesh->dimension; a++) {
        double values[PT_CELL_NODES * PT_CELL_NODES], at_nodes[PT_CELL_NODES] = {0},
                                                      at_points[PT_CELL_NODES];
        for (int n = 0; n < count; n++)
            for (int p = 0; p < count; p++) {
                values[n * count + p] = gauss[p].value[n];
                at_nodes[n] += nodal->area[nodes[n]][a] * gauss[p].weight * gauss[p].value[n] /
                               mesh->volume[nodes[n]];
            }
        pt_dense_solve_definite(count, values, at_nodes, at_points);
        for (int p = 0; p < count; p++)
            area[p][a] = at_points[p];
    }
}

pt_status pt_material_points_at_gauss_points(pt_arena *arena, const pt_material_points *nodal,
                                             const pt_gauss_cloud *cloud,
                                             pt_material_points *points) {
    const pt_material_map *materials = nodal->materials;
    const pt_mesh *mesh = materials->mesh;
    *points = (pt_material_points){
        .materials = materials, .mesh = cloud->points, .node_of = cloud->node_of};
    PT_TRY(allocate(arena, points));
    memcpy(points->inset, cloud->points->position,
           (size_t)cloud->points->node_count * sizeof *points->inset);
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        pt_point gauss[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, gauss);
        const double share = pt_material_bonded_share(materials, element);
        for (int p = 0; p < count; p++) {
            const pt_index point = cloud->first[element] + p;
            points->horizon[point] = pt_element_value(mesh, element, &gauss[p], nodal->horizon);
            points->share[point] = share > 0 ? share : -1;
            points->shear[point] = bond_shear(materials, element) * gauss[p].weight;
            points->material[point] = pt_material_index(materials, element);
        }
        spread_areas(nodal, element, gauss, &points->area[cloud->first[element]]);
    }
    return pt_ok();
}
