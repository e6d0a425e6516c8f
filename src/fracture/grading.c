#include "fracture/grading.h"

#include "mesh/quadrature.h"

/* The ratios by which a mesher's scatter spreads the horizons of a uniform mesh: overall, and
 * within a family. */
static const double noise = 1.5, local_noise = 1.1;

/* Where the surface turns inwards by over 60 degrees, the stress is nearly as singular as at a
 * crack. */
static bool is_notch(const pt_mesh *mesh, pt_index node) {
    const double rounding = 1e-6;
    const pt_node *first = &mesh->facet_incidence.items[mesh->facet_incidence.start[node]],
                  *end = &mesh->facet_incidence.items[mesh->facet_incidence.start[node + 1]];
    for (const pt_node *one = first; one < end; one++)
        for (const pt_node *other = first; other < one; other++) {
            double normals[2][PT_AXES], off[PT_AXES];
            pt_facet_normal(mesh, *one, normals[0]);
            pt_facet_normal(mesh, *other, normals[1]);
            pt_cell_centre(mesh, &mesh->facets, *other, off);
            pt_subtract(off, mesh->position[node], off);
            if (pt_dot(normals[0], normals[1]) < cos(60 * PT_DEGREE) - rounding &&
                pt_dot(normals[0], off) > -rounding * pt_mesh_size(mesh, node))
                return true;
        }
    return false;
}

/* Whether the fracture energy sets the critical stretch of a node's bonds. */
static bool follows_horizon(const pt_material_map *materials, pt_index node) {
    const pt_lists *incidence = &materials->mesh->incidence;
    bool any = false;
    for (pt_index k = incidence->start[node]; k < incidence->start[node + 1]; k++)
        any = any || pt_material_in(materials, incidence->items[k])->fracture_energy > 0;
    return any && (!materials->bonded || materials->bonded[node] >= 0);
}

pt_status pt_grading_init(pt_arena *arena, const pt_material_map *materials, const pt_bonds *bonds,
                          const pt_node *node_of, pt_grading *grading) {
    *grading = (pt_grading){.bonds = bonds};
    if (materials->mesh->is_grid || bonds->settings.ratio == 0)
        return pt_ok();
    const pt_part *part = bonds->mesh->part;
    const pt_index n = bonds->mesh->node_count;
    double finest = INFINITY, coarsest = 0;
    for (pt_index i = 0; i < n; i++)
        if (pt_part_owns(part, i) && follows_horizon(materials, node_of ? node_of[i] : i)) {
            finest = fmin(finest, bonds->horizons[i]);
            coarsest = fmax(coarsest, bonds->horizons[i]);
        }
    grading->finest = finest = -pt_part_max(part, -finest);
    if (pt_part_max(part, coarsest) <= noise * finest)
        return pt_ok();
    grading->whole = PT_NEW(arena, double, n);
    grading->cracked = PT_NEW(arena, double, n);
    grading->notched = PT_NEW(arena, bool, n);
    pt_bond *family = pt_bonds_new_family(bonds, arena);
    PT_TRY(pt_arena_status(arena));
    for (pt_index i = 0; i < n; i++) {
        const pt_index node = node_of ? node_of[i] : i;
        const double own = bonds->horizons[i];
        double nearby = own;
        for (int k = pt_bonds_family(bonds, i, family); k-- > 0;)
            nearby = fmin(nearby, bonds->horizons[family[k].other]);
        /* Stretch over critical stretch goes as √horizon, and takes a factor from each end of the
         * bond. So the power ¼ cancels a difference of horizons, and ½ reverses it. */
        const double power = follows_horizon(materials, node) ? 0.25 : 0;
        grading->cracked[i] = pow(fmin(1, local_noise * nearby / own), 2 * power);
        grading->whole[i] = fmin(grading->cracked[i], pow(noise * finest / own, power));
        grading->notched[i] = is_notch(materials->mesh, node);
    }
    return pt_ok();
}
