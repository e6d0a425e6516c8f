#include "weights/list_fits.h"

#include "base/dense.h"
#include "base/vector.h"
#include "weights/patch.h"

#include <string.h>

/* The last few sweeps are plain damped ones, which calm the nodes that the momentum keeps swinging.
 */
enum { MOST_NEWTON_STEPS = 30, MOST_SWEEPS = 64, PLAIN_SWEEPS = 8 };

static pt_fit begin_fit(pt_arena *arena, pt_fit_kind kind, const pt_bond_lists *bonds) {
    const pt_mesh *mesh = bonds->mesh;
    const int stride = pt_fit_stride(kind, mesh->dimension);
    const pt_fit fit = {
        kind,         mesh->dimension,    bonds->start,
        bonds->other, bonds->coefficient, PT_NEW(arena, double, mesh->node_count *stride)};
    for (pt_index node = 0; fit.records && node < mesh->node_count; node++)
        memcpy(&fit.records[node * stride], mesh->position[node], sizeof *mesh->position);
    return fit;
}

static void finish_fit(const pt_fit *fit, const pt_bond_lists *bonds) {
    PT_PARALLEL_FOR(bonds->count)
    for (pt_index node = 0; node < bonds->mesh->node_count; node++)
        bonds->run_fit(fit, node, false, NULL);
}

static double length_of(int size, const double *values) {
    double square = 0;
    for (int c = 0; c < size; c++)
        square += values[c] * values[c];
    return sqrt(square);
}

/* As in moment_fit.h, but with all moments. A corner's family cannot have them; the ridge keeps it
 * sound. */
static void fit_family(const pt_fit *fit, const pt_bond_lists *bonds, double shear, pt_index node) {
    const double ridge = 1e-3, tolerance = 1e-2, longest_step = 3;
    const double isotropic[PT_QUARTICS] = {3, 3, sqrt(6), 0, 0, 3, sqrt(6), sqrt(6)};
    const int d = fit->dimension, size = pt_fit_size(fit->kind, d);
    double *record = &fit->records[node * pt_fit_stride(fit->kind, d)],
           *multiplier = record + PT_FIT_MULTIPLIERS, scale = 0, length = 1;
    for (int iteration = 0;
         iteration < MOST_NEWTON_STEPS && length > tolerance && shear > 0 && bonds->size[node] > 0;
         iteration++) {
        pt_fit_sums sums;
        double miss[PT_QUARTICS], step[PT_QUARTICS];
        bonds->run_fit(fit, node, true, &sums);
        scale = iteration == 0 ? d * (d + 2) / sums.total : scale;
        for (int c = 0; c < size; c++) {
            miss[c] = isotropic[c] - ridge * multiplier[c] - scale * sums.first[c];
            for (int k = 0; k <= c; k++)
                sums.second[c * size + k] = scale * sums.second[c * size + k] + (k == c) * ridge;
        }
        pt_dense_solve_definite(size, sums.second, miss, step);
        length = length_of(size, step);
        for (int c = 0; c < size; c++)
            multiplier[c] += step[c] / fmax(1, length / longest_step);
    }
    record[PT_FIT_FACTOR] = 2 * shear / bonds->unit * scale;
}

pt_status pt_bond_lists_fit_moments(pt_bond_lists *bonds, const pt_material_points *points) {
    const pt_mesh *mesh = bonds->mesh;
    pt_arena scratch = {0};
    const pt_fit fit = begin_fit(&scratch, PT_FIT_MOMENTS, bonds);
    PT_TRY(pt_arena_status(&scratch));
    PT_PARALLEL_FOR(bonds->count)
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (pt_part_owns(mesh->part, node))
            fit_family(&fit, bonds, points->shear[node], node);
    pt_part_exchange_items(mesh->part, pt_fit_stride(fit.kind, fit.dimension), fit.records);
    finish_fit(&fit, bonds);
    pt_arena_release(&scratch);
    return pt_ok();
}

/* The patch fit, by block Jacobi steps with momentum. */
typedef struct {
    pt_fit fit;
    const pt_bond_lists *bonds;
    const pt_material_points *points;
    int size, stride;
    /* By node */
    double *step;    /* the last one */
    float *inverse;  /* of the slope */
    float *taken_at; /* the Σ k r at which that was found; 0 if it is to be found anew */
    bool *moved;     /* in the last sweep */
    bool plain;
} relaxation;

/* Among substitute elements, bonds whose Σ k r is this small cannot spoil the patch test. */
static bool is_negligible(const pt_material_points *points, pt_index node, double pull) {
    const pt_material_map *materials = points->materials;
    return pt_material_is_substituted(materials, node) &&
           pull * points->horizon[node] <
               1e-2 * pt_elasticity_shear(&pt_material_at(materials, node)->solid) *
                   materials->mesh->volume[node];
}

static bool is_disturbed(const relaxation *r, pt_index node) {
    bool disturbed = r->moved[node];
    for (pt_index entry = r->bonds->start[node]; !disturbed && entry < r->bonds->start[node + 1];
         entry++)
        disturbed = r->moved[r->bonds->other[entry]];
    return disturbed;
}

/* At a sharp corner the condition can hold only in the limit. The ridge keeps the bond stiffnesses
 * there from being driven to zero. */
static inline __attribute__((always_inline)) void invert_slope(int size, const pt_fit_sums *sums,
                                                               float *inverse) {
    const double ridge = 1e-3;
    double m[PT_CUBICS][PT_CUBICS] = {0};
    for (int c = 0; c < size; c++)
        for (int d = 0; d <= c; d++)
            m[c][d] = m[d][c] = sums->second[c * size + d] / sums->total + (c == d) * ridge;
    for (int k = 0; k < size; k++) {
        const double pivot = 1 / m[k][k];
        m[k][k] = 1;
        for (int d = 0; d < size; d++)
            m[k][d] *= pivot;
        for (int c = 0; c < size; c++) {
            const double factor = c == k ? 0 : m[c][k];
            m[c][k] -= factor;
            for (int d = 0; d < size; d++)
                m[c][d] -= factor * m[k][d];
        }
    }
    for (int v = 0; v < size * size; v++)
        inverse[v] = (float)m[v / size][v % size];
}

/* Finds the node's next step; false if it is in balance. */
static inline __attribute__((always_inline)) bool find_step(const relaxation *r, int size,
                                                            pt_index node) {
    /* The ridge bounds the multipliers where a distorted mesh admits no positive weights. Jacobi's
     * eigenvalues are under 2, so the steps converge while `gain` is under 1 + `momentum`. */
    const double tolerance = 1e-5, ridge = 1e-4, gain = r->plain ? 0.9 : 1.4,
                 momentum = r->plain ? 0 : 0.8, longest_step = 0.5, slight = 0.02;
    const double *multiplier = &r->fit.records[node * r->stride + PT_FIT_MULTIPLIERS],
                 unit = r->bonds->unit;
    double *step = &r->step[node * size], miss[PT_CUBICS];
    float *inverse = &r->inverse[node * size * size];
    pt_fit_sums sums;
    bool fresh = r->taken_at[node] == 0;
    r->bonds->run_fit(&r->fit, node, fresh, &sums);
    pt_patch_target(r->points->area[node], miss);
    for (int c = 0; c < size; c++)
        miss[c] = (miss[c] / unit + sums.first[c]) * (1 / sums.total) + ridge * multiplier[c];
    if (!(sums.total > 0) || length_of(size, miss) < tolerance ||
        is_negligible(r->points, node, unit * sums.total)) {
        memset(step, 0, (size_t)size * sizeof *step);
        return false;
    }
    const double horizon = r->points->horizon[node],
                 pull = sums.total / (horizon * horizon * horizon);
    if (!fresh && fabs(pull - r->taken_at[node]) > slight * pull) {
        r->bonds->run_fit(&r->fit, node, true, &sums);
        fresh = true;
    }
    if (fresh) {
        invert_slope(size, &sums, inverse);
        r->taken_at[node] = (float)pull;
    }
    for (int c = 0; c < size; c++) {
        step[c] *= momentum;
        for (int d = 0; d < size; d++)
            step[c] -= gain * inverse[c * size + d] * miss[d];
    }
    const double length = length_of(size, step);
    for (int c = 0; length > longest_step && c < size; c++)
        step[c] *= longest_step / length;
    r->taken_at[node] = length > slight ? 0 : r->taken_at[node];
    return true;
}

/* A record's factor tells the other ranks whether its node moved. */
static bool sweep(const relaxation *r, bool *moves) {
    const pt_mesh *mesh = r->bonds->mesh;
    PT_PARALLEL_FOR(r->bonds->count)
    for (pt_index node = 0; node < mesh->node_count; node++)
        moves[node] = pt_part_owns(mesh->part, node) && is_disturbed(r, node) &&
                      (r->size == PT_CUBICS ? find_step(r, PT_CUBICS, node)
                                            : find_step(r, pt_cubic_count(2), node));
    PT_PARALLEL_FOR(r->bonds->count)
    for (pt_index node = 0; node < mesh->node_count; node++) {
        double *record = &r->fit.records[node * r->stride];
        record[PT_FIT_FACTOR] = r->moved[node] = moves[node];
        for (int c = 0; moves[node] && c < r->size; c++)
            record[PT_FIT_MULTIPLIERS + c] += r->step[node * r->size + c];
    }
    pt_part_exchange_items(mesh->part, r->stride, r->fit.records);
    for (pt_index node = 0; mesh->part && node < mesh->node_count; node++)
        r->moved[node] = r->fit.records[node * r->stride + PT_FIT_FACTOR] > 0;
    return pt_part_any(mesh->part, memchr(moves, true, (size_t)mesh->node_count) != NULL);
}

pt_status pt_bond_lists_fit_patch(pt_bond_lists *bonds, const pt_material_points *points) {
    const pt_index n = bonds->mesh->node_count;
    const int d = bonds->mesh->dimension, size = pt_fit_size(PT_FIT_PATCH, d);
    pt_arena scratch = {0};
    relaxation r = {begin_fit(&scratch, PT_FIT_PATCH, bonds),
                    bonds,
                    points,
                    size,
                    pt_fit_stride(PT_FIT_PATCH, d),
                    PT_NEW(&scratch, double, n *size),
                    PT_NEW(&scratch, float, n *size *size),
                    PT_NEW(&scratch, float, n),
                    PT_NEW(&scratch, bool, n)};
    bool *moves = PT_NEW(&scratch, bool, n);
    const pt_status status = pt_arena_status(&scratch);
    if (status.code == PT_OK) {
        memset(r.moved, true, (size_t)n);
        for (int sweeps = 0; sweeps < MOST_SWEEPS && sweep(&r, moves);)
            r.plain = ++sweeps >= MOST_SWEEPS - PLAIN_SWEEPS;
        finish_fit(&r.fit, bonds);
    }
    pt_arena_release(&scratch);
    return status;
}
