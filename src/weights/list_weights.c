#include "weights/list_weights.h"
#include "base/dense.h"
#include "base/vector.h"
#include "materials/anisotropy.h"
#include "mesh/quadrature.h"
#include "weights/patch.h"

#include <float.h>

enum { QUARTICS = 15, MOST_NEWTON_STEPS = 30, MOST_SWEEPS = 60 };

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

/* e⊗e⊗e⊗e, scaled so that its length does not depend on the axes. A plane has the first five. */
static inline void quartic_of(const double e[PT_AXES], double q[QUARTICS]) {
    const double x = e[0], y = e[1], z = e[2], root6 = sqrt(6), root12 = sqrt(12);
    const double values[QUARTICS] = {
        x * x * x * x,          y * y * y * y,          root6 * x * x * y * y,
        2 * x * x * x * y,      2 * x * y * y * y,      z * z * z * z,
        root6 * x * x * z * z,  root6 * y * y * z * z,  2 * x * x * x * z,
        2 * x * z * z * z,      2 * y * y * y * z,      2 * y * z * z * z,
        root12 * x * x * y * z, root12 * x * y * y * z, root12 * x * y * z * z};
    for (int c = 0; c < QUARTICS; c++)
        q[c] = values[c];
}

static inline double inner(int size, const double *a, const double *b) {
    double sum = 0;
    for (int c = 0; c < size; c++)
        sum += a[c] * b[c];
    return sum;
}

/* As in moment_fit.h, but with all moments. A corner's family cannot have them; the ridge keeps it
 * sound.
 */
static inline __attribute__((always_inline)) void fit_family(pt_bond_lists *bonds, double shear,
                                                             pt_index node, int size) {
    const double ridge = 1e-3, tolerance = 1e-4, longest_step = 3;
    const double isotropic[QUARTICS] = {3, 3, sqrt(6), 0, 0, 3, sqrt(6), sqrt(6)};
    const pt_index first = bonds->start[node], end = first + bonds->size[node];
    const int d = bonds->mesh->dimension;
    double e[PT_AXES], q[QUARTICS], multiplier[QUARTICS] = {0}, trace = 0, length = 1;
    for (pt_index entry = first; entry < end; entry++)
        trace += bonds->coefficient[entry] * pow(direction_of(bonds, node, entry, e), 2);
    const double scale = d * (d + 2) / trace;
    for (int iteration = 0;
         iteration < MOST_NEWTON_STEPS && length * length > tolerance && shear > 0; iteration++) {
        double miss[QUARTICS], slope[QUARTICS * QUARTICS] = {0}, step[QUARTICS];
        for (int c = 0; c < size; c++) {
            miss[c] = isotropic[c] - ridge * multiplier[c];
            slope[c * size + c] = ridge;
        }
        for (pt_index entry = first; entry < end; entry++) {
            const double square = direction_of(bonds, node, entry, e);
            quartic_of(e, q);
            const double moment = scale * bonds->coefficient[entry] * square * square *
                                  exp(inner(size, multiplier, q));
            for (int c = 0; c < size; c++) {
                miss[c] -= moment * q[c];
                for (int k = 0; k <= c; k++)
                    slope[c * size + k] += moment * q[c] * q[k];
            }
        }
        pt_dense_solve_definite(size, slope, miss, step);
        length = sqrt(inner(size, step, step));
        for (int c = 0; c < size; c++)
            multiplier[c] += step[c] / fmax(1, length / longest_step);
    }
    for (pt_index entry = first; entry < end; entry++) {
        direction_of(bonds, node, entry, e);
        quartic_of(e, q);
        bonds->coefficient[entry] = narrow(bonds->coefficient[entry] * 2 * shear / bonds->unit *
                                           scale * exp(inner(size, multiplier, q)));
    }
}

static void fit_moments(pt_bond_lists *bonds, const pt_material_points *points) {
    const pt_index n = bonds->mesh->node_count;
    PT_PARALLEL_FOR(bonds->count)
    for (pt_index node = 0; node < n; node++)
        if (bonds->mesh->dimension == 2)
            fit_family(bonds, points->shear[node], node, 5);
        else
            fit_family(bonds, points->shear[node], node, QUARTICS);
    PT_PARALLEL_FOR(bonds->count)
    for (pt_index node = 0; node < n; node++)
        for (pt_index entry = bonds->start[node]; entry < bonds->start[node] + bonds->size[node];
             entry++)
            if (bonds->other[entry] > node) {
                float *reverse =
                    &bonds->coefficient[pt_bond_lists_find(bonds, bonds->other[entry], node)];
                bonds->coefficient[entry] = *reverse =
                    narrow(((double)bonds->coefficient[entry] + *reverse) / 2);
            }
}

/* Both ends of a bond get the same bits from this. */
static inline double patch_factor(int size, const double *multipliers, pt_index node,
                                  pt_index other, const double *cubic) {
    double exponent = 0;
    for (int c = 0; c < size; c++)
        exponent += (multipliers[node * size + c] - multipliers[other * size + c]) * cubic[c];
    return exp(exponent);
}

/* Among substitute elements, bonds whose Σ k r is this small cannot spoil the patch test. */
static bool is_negligible(const pt_material_points *points, pt_index node, double pull) {
    const pt_material_map *materials = points->materials;
    return pt_material_is_substituted(materials, node) &&
           pull * points->horizon[node] <
               1e-2 * pt_elasticity_shear(&pt_material_at(materials, node)->solid) *
                   materials->mesh->volume[node];
}

/* One Gauss–Seidel step. It is false if the node is in balance already. */
static inline __attribute__((always_inline)) bool relax(const pt_bond_lists *bonds,
                                                        const pt_material_points *points, int size,
                                                        double *multipliers, pt_index node) {
    /* The ridge bounds the multipliers where a distorted mesh admits no positive weights. */
    const double tolerance = 1e-5, ridge = 1e-4;
    pt_patch patch;
    pt_patch_begin(bonds->mesh->dimension, points->area[node], &patch);
    for (pt_index entry = bonds->start[node]; entry < bonds->start[node] + bonds->size[node];
         entry++) {
        double e[PT_AXES], cubic[PT_CUBICS];
        const double square = direction_of(bonds, node, entry, e);
        pt_cubic_of(e, cubic);
        pt_patch_add(&patch, size,
                     bonds->coefficient[entry] * bonds->unit * square * sqrt(square) *
                         patch_factor(size, multipliers, node, bonds->other[entry], cubic),
                     cubic, cubic, 1);
    }
    if (is_negligible(points, node, patch.scale))
        return false;
    for (int c = 0; c < size; c++)
        patch.miss[c] += ridge * patch.scale * multipliers[node * size + c];
    if (pt_patch_error(&patch) < tolerance)
        return false;
    double step[PT_CUBICS];
    pt_patch_step(&patch, step);
    for (int c = 0; c < size; c++)
        multipliers[node * size + c] += step[c];
    return true;
}

static pt_status fit_patch(pt_arena *scratch, pt_bond_lists *bonds,
                           const pt_material_points *points) {
    const pt_index n = bonds->mesh->node_count;
    const int size = pt_cubic_count(bonds->mesh->dimension);
    double *multipliers = PT_NEW(scratch, double, n *size);
    bool *settled = PT_NEW(scratch, bool, n);
    PT_TRY(pt_arena_status(scratch));
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++)
        for (pt_index node = 0; node < n; node++) {
            if (settled[node])
                continue;
            settled[node] =
                !(size == PT_CUBICS ? relax(bonds, points, PT_CUBICS, multipliers, node)
                                    : relax(bonds, points, pt_cubic_count(2), multipliers, node));
            for (int k = 0; !settled[node] && k < bonds->size[node]; k++)
                settled[bonds->other[bonds->start[node] + k]] = false;
        }
    PT_PARALLEL_FOR(bonds->count)
    for (pt_index node = 0; node < n; node++)
        for (pt_index entry = bonds->start[node]; entry < bonds->start[node] + bonds->size[node];
             entry++) {
            double e[PT_AXES], cubic[PT_CUBICS];
            direction_of(bonds, node, entry, e);
            pt_cubic_of(e, cubic);
            bonds->coefficient[entry] =
                narrow(bonds->coefficient[entry] *
                       patch_factor(size, multipliers, node, bonds->other[entry], cubic));
        }
    return pt_ok();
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
    fit_moments(bonds, points);
    pt_arena scratch = {0};
    const pt_status status =
        settings->correct_surface ? fit_patch(&scratch, bonds, points) : pt_ok();
    pt_arena_release(&scratch);
    return status;
}
