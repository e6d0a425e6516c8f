#include "weights/list_weights.h"
#include "base/vector.h"
#include "materials/anisotropy.h"
#include "mesh/quadrature.h"
#include "weights/list_fits.h"

#include <float.h>

pt_index pt_bond_lists_find(const pt_bond_lists *bonds, pt_index node, pt_index other) {
    pt_index low = bonds->start[node];
    for (pt_index length = bonds->size[node]; length > 1; length -= length / 2)
        low += bonds->other[low + length / 2] <= other ? length / 2 : 0;
    return bonds->size[node] > 0 && bonds->other[low] == other ? low : PT_NONE;
}

/* The square of a bond's length, and its direction. */
static inline double direction_of(const pt_bond_lists *bonds, pt_index node, pt_index entry,
                                  double e[PT_AXES]) {
    pt_subtract(bonds->mesh->position[bonds->other[entry]], bonds->mesh->position[node], e);
    const double square = pt_dot(e, e), inverse = 1 / sqrt(square);
    for (int a = 0; a < PT_AXES; a++)
        e[a] *= inverse;
    return square;
}

/* A coefficient of zero would read as a broken bond. */
static float narrow(double coefficient) {
    return (float)fmax(coefficient, FLT_MIN);
}

/* For a given fracture energy the critical stretch goes as 1 / √(modulus · horizon). In an
 * anisotropic solid the modulus is that along the bond. This is the factor on the overload. */
static double energy_factor(const pt_bond_lists *bonds, const pt_material *material, pt_index node,
                            pt_index other, double horizon) {
    if (material->fracture_energy == 0)
        return 1;
    double square = horizon / bonds->settings->kernel.horizon, direction[PT_AXES];
    if (material->solid.anisotropy) {
        pt_elasticity isotropic = material->solid;
        isotropic.anisotropy = NULL;
        direction_of(bonds, node, pt_bond_lists_find(bonds, node, other), direction);
        square *= pt_elasticity_modulus_along(&material->solid, direction) /
                  pt_elasticity_modulus_along(&isotropic, direction);
    }
    return sqrt(square);
}

/* Materials along a bond act in series, and the weakest of them decides when it breaks. */
static void follow_path(const pt_bond_lists *bonds, const pt_material_points *points,
                        const double *critical_stretches, pt_index node, pt_index other, bool mixed,
                        double *shear, double *critical_ratio) {
    const pt_material_map *materials = points->materials;
    const double horizon = (points->horizon[node] + points->horizon[other]) / 2,
                 *from = points->inset[node], *to = points->inset[other];
    const int samples = mixed ? 1 + (int)(2 * pt_distance(from, to) / materials->mesh->cell) : 1;
    double compliance = 0;
    *critical_ratio = 0;
    for (int k = 0; k < samples; k++) {
        pt_point point;
        const double share = (k + 0.5) / samples;
        const pt_index element =
            mixed ? pt_mesh_locate(materials->mesh,
                                   (double[]){from[0] + share * (to[0] - from[0]),
                                              from[1] + share * (to[1] - from[1]),
                                              from[2] + share * (to[2] - from[2])},
                                   &point)
                  : PT_NONE;
        const pt_material *material =
            element != PT_NONE ? pt_material_in(materials, element)
            : mixed            ? pt_material_at(materials, pt_material_points_node(points, node))
                               : &materials->items[points->material[node]];
        compliance += 1 / pt_elasticity_shear(&material->solid) / samples;
        if (critical_stretches[material - materials->items] > 0)
            *critical_ratio =
                fmax(*critical_ratio, energy_factor(bonds, material, node, other, horizon) /
                                          critical_stretches[material - materials->items]);
    }
    *shear = 1 / compliance;
}

static void guess_family(pt_bond_lists *bonds, const pt_material_points *points,
                         const double *critical_stretches, pt_index node) {
    const pt_mesh *mesh = bonds->mesh;
    const pt_kernel *kernel = &bonds->settings->kernel;
    const pt_index first = bonds->start[node], end = first + bonds->size[node];
    const double micromodulus = pt_kernel_micromodulus(&bonds->settings->solid, kernel) /
                                pt_elasticity_shear(&bonds->settings->solid);
    bool mixed = points->material[node] == PT_NONE;
    for (pt_index entry = first; entry < end; entry++)
        mixed = mixed || points->material[bonds->other[entry]] != points->material[node];
    for (pt_index entry = first; entry < end; entry++) {
        const pt_index other = bonds->other[entry];
        if (other < node)
            continue;
        double shear = 0, critical_ratio = 0, scale = 1;
        follow_path(bonds, points, critical_stretches, node, other, mixed, &shear, &critical_ratio);
        const double horizon = (points->horizon[node] + points->horizon[other]) / 2,
                     length = pt_distance(mesh->position[node], mesh->position[other]);
        for (int k = 0; k < mesh->dimension + 2; k++)
            scale *= kernel->horizon / horizon;
        const double share = fmax((points->share[node] + points->share[other]) / 2, 0.01);
        const double stiffness = micromodulus * shear * scale * share *
                                 kernel->kind->shape(length / horizon, kernel->length) *
                                 mesh->volume[node] * mesh->volume[other] / mesh->grid.thickness;
        const pt_index reverse = pt_bond_lists_find(bonds, other, node);
        bonds->coefficient[entry] = bonds->coefficient[reverse] =
            narrow(stiffness / (length * length) / bonds->unit);
        if (bonds->critical_ratio)
            bonds->critical_ratio[entry] = bonds->critical_ratio[reverse] = (float)critical_ratio;
    }
}

pt_status pt_bond_lists_weigh(pt_arena *arena, pt_bond_lists *bonds,
                              const pt_material_points *points, const double *critical_stretches) {
    const pt_mesh *mesh = bonds->mesh;
    const pt_bond_settings *settings = bonds->settings;
    const pt_material_map *materials = points->materials;
    bonds->unit = pt_elasticity_shear(&settings->solid) * mesh->grid.thickness *
                  pow(mesh->cell, mesh->dimension - 4);
    bool breaks = false;
    for (int m = 0; m < materials->count; m++)
        breaks = breaks || critical_stretches[m] > 0;
    if (breaks && !bonds->critical_ratio &&
        (materials->count > 1 || settings->solid.anisotropy ||
         (settings->ratio > 0 && !materials->mesh->is_grid)))
        bonds->critical_ratio = PT_NEW(arena, float, bonds->start[mesh->node_count]);
    PT_TRY(pt_arena_status(arena));
    PT_PARALLEL_FOR(bonds->count)
    for (pt_index node = 0; node < mesh->node_count; node++)
        guess_family(bonds, points, critical_stretches, node);
    if (settings->weightless || settings->plain_weights || !settings->fit_moments)
        return pt_ok();
    PT_TRY(pt_bond_lists_fit_moments(bonds, points));
    return settings->correct_surface ? pt_bond_lists_fit_patch(bonds, points) : pt_ok();
}
