#include "damage/overlap.h"

#include "damage/closure.h"

#include "materials/anisotropy.h"

#include <string.h>

static double thermal_slope(const pt_overlap_search *search, pt_index node) {
    const pt_mesh *mesh = search->damage->mesh;
    const double *free_strain = search->deformation->free_strain;
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    double slope = 0;
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;)
        if (!(search->damage->sides.cut[node] >> k & 1))
            slope =
                fmax(slope, fabs(free_strain[neighbours[k]] - free_strain[node]) /
                                pt_distance(mesh->position[neighbours[k]], mesh->position[node]));
    return slope;
}

/* The softest that a crack at this node may be across: of the materials that meet there, along any
 * of their axes. */
static double least_modulus(const pt_material_map *materials, pt_index node) {
    const pt_mesh *mesh = materials->mesh;
    double least = INFINITY;
    for (pt_index k = mesh->incidence.start[node]; k < mesh->incidence.start[node + 1]; k++) {
        const pt_elasticity *solid = &pt_material_in(materials, mesh->incidence.items[k])->solid;
        least = fmin(least, solid->young);
        for (int a = 0; solid->anisotropy && a < mesh->dimension; a++)
            least = fmin(least, solid->anisotropy->constants.young[a]);
    }
    return least;
}

static void consider(const pt_overlap_search *search, pt_index node, pt_overlap candidate,
                     double horizons, pt_overlap *deepest) {
    if (!(candidate.depth > fmax(deepest->depth, search->least_depth)))
        return;
    /* A temperature that is not linear strains bonds even where it causes no stress in the solid,
     * by a small share of its change along them. */
    const double thermal_share = 0.003, horizon = pt_bonds_horizon(search->damage->bonds, node);
    const double strain = search->least_stress / least_modulus(search->damage->materials, node) +
                          thermal_share * thermal_slope(search, node) * horizon;
    if (candidate.depth > strain * horizon * horizons)
        *deepest = candidate;
}

static pt_status search_cracks(pt_arena *arena, const pt_overlap_search *search,
                               pt_overlap *deepest) {
    const pt_damage *damage = search->damage;
    const pt_mesh *mesh = damage->mesh;
    if (pt_bonds_count_broken(damage->bonds) == 0)
        return pt_ok();
    /* Rough faces in contact close by more than whole material would shorten. */
    const double rough = 4;
    pt_closure closure;
    PT_TRY(pt_closure_survey(arena, damage, search->solid, search->deformation, &closure));
    for (pt_index node = 0; node < mesh->node_count; node++) {
        if (!damage->sides.cut[node] || !pt_part_owns(mesh->part, node))
            continue;
        pt_overlap here = {"a crack", .bonded = true};
        here.depth = pt_closure_depth(&closure, node, here.position);
        consider(search, node, here, search->contact ? rough : 1, deepest);
    }
    return pt_ok();
}

static pt_status search_slits(pt_arena *arena, const pt_overlap_search *search,
                              pt_overlap *deepest) {
    /* The normals of a curved slit are out by some degrees, which turns sliding into closing. */
    const double sliding_share = 0.1;
    const pt_damage *damage = search->damage;
    const pt_mesh *mesh = damage->mesh;
    if (damage->slits.count == 0)
        return pt_ok();
    pt_gap *gaps = NULL;
    PT_TRY(pt_slits_measure(arena, mesh, damage->slits, search->deformation->displacement,
                            pt_solid_rotates(search->solid), &gaps));
    for (pt_index k = 0; k < damage->slits.count; k++) {
        const pt_index node = pt_part_local(mesh->part, damage->slits.pairs[k].narrow.nodes[0]);
        pt_overlap here = {"a slit in the mesh", -gaps[k].width};
        memcpy(here.position, gaps[k].position, sizeof here.position);
        if (node == PT_NONE || !pt_part_owns(mesh->part, node))
            continue;
        /* A thermal gradient bends the lips, and their flat facets cut up to half of this off. */
        const double sag = thermal_slope(search, node) * pow(damage->slits.pairs[k].span, 2) / 4;
        if (here.depth > sliding_share * gaps[k].sliding + sag)
            consider(search, node, here, 1, deepest);
    }
    return pt_ok();
}

/* Surface in a plane of symmetry that is not held to it is one face of a crack. The other is its
 * image, which moves as far the other way. */
static void search_planes(const pt_overlap_search *search, pt_overlap *deepest) {
    const pt_mesh *mesh = search->damage->mesh;
    for (pt_index facet = 0; facet < mesh->facets.count; facet++) {
        const int face = (int)mesh->facet_face[facet];
        if (face == PT_NONE || !search->symmetric[face])
            continue;
        const double *u = &search->deformation->displacement[face / 2 * mesh->node_count];
        for (int n = 0; n < pt_cells_size(&mesh->facets, facet); n++) {
            const pt_node node = pt_cells_nodes(&mesh->facets, facet)[n];
            pt_overlap here = {"a crack in a plane of symmetry", (face % 2 ? 2 : -2) * u[node]};
            memcpy(here.position, mesh->position[node], sizeof here.position);
            if (pt_part_owns(mesh->part, node))
                consider(search, node, here, 1, deepest);
        }
    }
}

pt_status pt_overlap_find(const pt_overlap_search *search, pt_overlap *deepest) {
    *deepest = (pt_overlap){0};
    search_planes(search, deepest);
    pt_arena arena = {0};
    pt_status status = search_cracks(&arena, search, deepest);
    if (status.code == PT_OK)
        status = search_slits(&arena, search, deepest);
    pt_arena_release(&arena);
    return status;
}
