#include "solve/multigrid.h"

#include "base/vector.h"
#include "solve/boomer.h"
#include "solve/direct.h"
#include "solve/galerkin.h"
#include "solve/level.h"
#include "solve/share.h"

#include <stdlib.h>

#include <string.h>

enum { MOST_LEVELS = 40 };

/* In a plane, and in a solid, whose factor fills in far more. */
static const pt_index coarsest_unknowns[] = {1500, 600};

/* Jacobi's damping. With A ≤ 2 D, anything under 1 converges. */
static const double damping = 0.9;

struct pt_multigrid {
    pt_arena arena, hierarchy; /* the second is emptied by each build */
    pt_system *system;
    double
        *inverse; /* damping · D⁻¹; entry (a, b) of node i is at [pair_of(a, b) * node_count + i] */
    double floor; /* see pt_block_invert */
    double *residual;
    pt_list stale; /* the nodes whose diagonal a downdate has changed */
    bool *is_stale;
    pt_index fixed_count, *fixed;
    int level_count;
    pt_level levels[MOST_LEVELS];
    pt_direct *direct; /* of the last level, unless that is left to `boomer` */
    pt_boomer *boomer;
    pt_index waiting_count;
    /* Pending downdates: each a level and a count, then functions with their values. The functions
     * of a split level go by their keys. */
    double *waiting;
};

/* The place of an entry in a symmetric block. */
static inline int pair_of(int a, int b) {
    return a > b ? a * (a + 1) / 2 + b : b * (b + 1) / 2 + a;
}

pt_status pt_multigrid_create(pt_system *system, pt_multigrid **created) {
    pt_multigrid *multigrid = *created = calloc(1, sizeof *multigrid);
    if (!multigrid)
        return pt_out_of_memory();
    const pt_index unknowns = system->mesh->node_count * system->block;
    multigrid->system = system;
    multigrid->inverse =
        PT_NEW(&multigrid->arena, double, system->mesh->node_count *pair_of(system->block, 0));
    multigrid->residual = PT_NEW(&multigrid->arena, double, unknowns);
    multigrid->is_stale = PT_NEW(&multigrid->arena, bool, system->mesh->node_count);
    return pt_arena_status(&multigrid->arena);
}

static void drop_levels(pt_multigrid *multigrid) {
    pt_direct_destroy(multigrid->direct);
    pt_boomer_destroy(multigrid->boomer);
    multigrid->boomer = NULL;
    pt_arena_release(&multigrid->hierarchy);
    multigrid->direct = NULL;
    multigrid->fixed = NULL;
    multigrid->waiting_count = 0;
    multigrid->fixed_count = multigrid->level_count = 0;
}

void pt_multigrid_destroy(pt_multigrid *multigrid) {
    if (!multigrid)
        return;
    drop_levels(multigrid);
    pt_arena_release(&multigrid->arena);
    free(multigrid);
}

static void store_diagonal(pt_multigrid *multigrid, int thread, pt_index node) {
    pt_system *system = multigrid->system;
    double block[PT_BLOCK_VALUES] = {0};
    system->diagonal(system, thread, node, block);
    for (int a = 0; a < system->block; a++)
        for (int b = 0; b <= a; b++)
            multigrid->inverse[pair_of(a, b) * system->mesh->node_count + node] =
                block[a * system->block + b];
}

static void invert_diagonal(pt_multigrid *multigrid, pt_index node) {
    const pt_system *system = multigrid->system;
    const pt_index n = system->mesh->node_count;
    const int size = system->block;
    double block[PT_BLOCK_VALUES] = {0}, inverse[PT_BLOCK_VALUES];
    bool free_pair[PT_BLOCK_VALUES] = {0};
    for (int a = 0, v = 0; a < size; a++)
        for (int b = 0; b < size; b++, v++) {
            free_pair[v] = !system->fixed[a * n + node] && !system->fixed[b * n + node];
            block[v] = free_pair[v] ? multigrid->inverse[pair_of(a, b) * n + node] : 0;
        }
    pt_block_invert(size, block, multigrid->floor, inverse);
    for (int a = 0; a < size; a++)
        for (int b = 0; b <= a; b++)
            multigrid->inverse[pair_of(a, b) * n + node] =
                free_pair[a * size + b] ? damping * inverse[a * size + b] : 0;
}

static pt_status prepare_fine_level(pt_multigrid *multigrid) {
    const pt_system *system = multigrid->system;
    const pt_index n = system->mesh->node_count;
    const int threads = pt_system_threads(system);
#pragma omp parallel for schedule(static) num_threads(threads)
    for (int t = 0; t < threads; t++)
        for (pt_index node = n * t / threads; node < n * (t + 1) / threads; node++)
            store_diagonal(multigrid, t, node);
    const double largest =
        pt_vector_largest(n * pair_of(system->block, 0), multigrid->inverse, NULL);
    multigrid->floor = pt_block_floor(system->block, pt_part_max(system->mesh->part, largest));
    PT_PARALLEL_FOR(4 * n)
    for (pt_index node = 0; node < n; node++)
        invert_diagonal(multigrid, node);
    for (pt_index i = 0; i < n * system->block; i++)
        if (system->fixed[i] &&
            PT_RESERVE(&multigrid->hierarchy, multigrid->fixed, multigrid->fixed_count + 1))
            multigrid->fixed[multigrid->fixed_count++] = i;
    return pt_arena_status(&multigrid->hierarchy);
}

static pt_status link_nodes(pt_arena *scratch, pt_system *system, pt_cloud *cloud) {
    *cloud = (pt_cloud){.count = system->mesh->node_count,
                        .position = system->mesh->position,
                        .part = system->mesh->part};
    double *keys = cloud->part ? PT_NEW(scratch, double, cloud->count) : NULL;
    for (pt_index node = 0; keys && node < cloud->count; node++)
        keys[node] = cloud->part->global[node];
    cloud->keys = keys;
    pt_sparse *links = &cloud->links;
    if (system->mesh->size && (cloud->preferred_spacing = PT_NEW(scratch, double, cloud->count)))
        pt_vector_scale(cloud->count, system->smoothed / system->mesh->cell, system->mesh->size,
                        cloud->preferred_spacing);
    PT_TRY(pt_sparse_begin(scratch, cloud->count, 0, links));
    for (pt_index node = 0; node < cloud->count; node++) {
        if (!pt_sparse_add_row(scratch, links, node, system->longest_row))
            return pt_out_of_memory();
        links->start[node + 1] =
            links->start[node] +
            (pt_part_owns(cloud->part, node)
                 ? system->links(system, node, &links->column[links->start[node]])
                 : 0);
    }
    return pt_ok();
}

/* The next cloud is taken from `scratch`. */
static pt_status build_level(pt_multigrid *multigrid, pt_arena *scratch, const pt_lattice *lattice,
                             bool last, pt_cloud *cloud) {
    pt_level *level = &multigrid->levels[multigrid->level_count++];
    const pt_cloud fine = *cloud;
    pt_arena *kept = &multigrid->hierarchy, *own = fine.part ? scratch : kept;
    PT_TRY(pt_coarsen(own, scratch, &fine, lattice, &level->transfer, cloud));
    PT_TRY(pt_galerkin(own, multigrid->system, level > multigrid->levels ? &level[-1].matrix : NULL,
                       &level->transfer, &level->matrix));
    if (fine.part)
        PT_TRY(pt_share_level(kept, scratch, &fine, last, &level->transfer, cloud, &level->matrix));
    level->part = cloud->part;
    level->keys = cloud->keys;
    return pt_level_prepare(kept, level);
}

static pt_status build_levels(pt_multigrid *multigrid, pt_arena *scratch) {
    pt_system *system = multigrid->system;
    const pt_grid *grid = &system->mesh->whole.box;
    pt_lattice lattice = {.dimension = grid->dimension};
    for (int a = 0; a < grid->dimension; a++) {
        lattice.origin[a] = grid->origin[a];
        lattice.size[a] = grid->size[a];
        lattice.spacing[a] = system->mesh->is_grid ? pt_grid_spacing(grid, a)
                                                   : fmin(system->smoothed, grid->size[a]);
    }
    pt_cloud cloud;
    PT_TRY(link_nodes(scratch, system, &cloud));
    double length = system->smoothed;
    for (;;) {
        lattice = pt_lattice_widen(&lattice, length);
        length = 2 * pt_lattice_finest(&lattice);
        const bool last = !isfinite(length) || multigrid->level_count + 1 == MOST_LEVELS;
        PT_TRY(build_level(multigrid, scratch, &lattice, last, &cloud));
        const pt_level *level = &multigrid->levels[multigrid->level_count - 1];
        if (system->uses_hypre && level->part)
            return pt_boomer_create(&level->matrix, &cloud, &multigrid->boomer);
        if (last || level->whole_count * system->block <= coarsest_unknowns[grid->dimension == 3])
            return pt_direct_create(&level->matrix, &multigrid->direct);
    }
}

pt_status pt_multigrid_build(pt_multigrid *multigrid) {
    drop_levels(multigrid);
    PT_TRY(prepare_fine_level(multigrid));
    pt_arena scratch = {0};
    const pt_status status = build_levels(multigrid, &scratch);
    pt_arena_release(&scratch);
    return status;
}

/* False if the sparse vector overflows. The coarser levels then miss the downdate and stay too
 * stiff, but still precondition well. */
static bool restrict_vector(const pt_level *level, const pt_sparse_vector *fine,
                            pt_sparse_vector *coarse) {
    const pt_sparse *p = &level->transfer.prolongation;
    coarse->count = 0;
    for (int k = 0; k < fine->count; k++)
        for (pt_index e = p->start[fine->node[k]]; e < p->start[fine->node[k] + 1]; e++)
            if (!pt_sparse_vector_add(coarse, p->column[e], p->value[e], fine->value[k]))
                return false;
    return true;
}

void pt_multigrid_downdate(pt_multigrid *multigrid, const pt_sparse_vector *v) {
    const pt_system *system = multigrid->system;
    pt_sparse_vector vectors[2], *fine = vectors;
    vectors[1].count = 0;
    fine->count = v->count;
    pt_node least = INT32_MAX;
    for (int k = 0; k < v->count; k++) {
        fine->node[k] = v->node[k];
        memcpy(fine->value[k], v->value[k], sizeof *v->value);
        if (!multigrid->is_stale[fine->node[k]])
            multigrid->is_stale[fine->node[k]] =
                pt_list_add(&multigrid->arena, &multigrid->stale, fine->node[k]);
        least = (pt_node)pt_index_min(least, fine->node[k]);
        for (int a = 0; a < system->block; a++)
            if (system->fixed[a * system->mesh->node_count + fine->node[k]])
                fine->value[k][a] = 0;
    }
    for (int l = 0; l < multigrid->level_count && pt_part_owns(system->mesh->part, least); l++) {
        const pt_level *level = &multigrid->levels[l];
        pt_sparse_vector *coarse = &vectors[(l + 1) % 2];
        if (!restrict_vector(level, &vectors[l % 2], coarse) ||
            !PT_RESERVE(&multigrid->arena, multigrid->waiting,
                        multigrid->waiting_count + 2 + (1 + PT_AXES) * coarse->count))
            return;
        double *out = &multigrid->waiting[multigrid->waiting_count];
        *out++ = l;
        *out++ = coarse->count;
        for (int k = 0; k < coarse->count; k++) {
            *out++ = level->keys ? level->keys[coarse->node[k]] : coarse->node[k];
            for (int a = 0; a < PT_AXES; a++)
                *out++ = coarse->value[k][a];
        }
        multigrid->waiting_count = out - multigrid->waiting;
    }
}

/* Returns how many values the downdate has. A rank leaves out the functions that it does not hold.
 */
static pt_index take_downdate(pt_multigrid *multigrid, const double *values) {
    const int l = (int)values[0], count = (int)values[1];
    pt_level *level = &multigrid->levels[l];
    pt_sparse_vector v;
    v.count = 0;
    for (const double *item = values + 2; item < values + 2 + count * (1 + PT_AXES);
         item += 1 + PT_AXES) {
        const pt_index node = level->keys ? pt_keys_find(level->matrix.count, level->keys, item[0])
                                          : (pt_index)item[0];
        if (node == PT_NONE)
            continue;
        level->stale[node] = true;
        v.node[v.count] = (pt_node)node;
        memcpy(v.value[v.count++], item + 1, sizeof *v.value);
    }
    pt_sparse_downdate(&multigrid->hierarchy, &level->matrix, &v);
    if (l == multigrid->level_count - 1 && multigrid->direct)
        pt_direct_downdate(multigrid->direct, &v);
    return 2 + count * (1 + PT_AXES);
}

pt_status pt_multigrid_refresh(pt_multigrid *multigrid) {
    while (multigrid->stale.count > 0) {
        const pt_node node = multigrid->stale.items[--multigrid->stale.count];
        multigrid->is_stale[node] = false;
        store_diagonal(multigrid, 0, node);
        invert_diagonal(multigrid, node);
    }
    pt_arena scratch = {0};
    const void *all = multigrid->waiting;
    pt_index size = multigrid->waiting_count * (pt_index)sizeof(double);
    const bool gathered =
        !multigrid->system->mesh->part || pt_communicator_gather(&scratch, &all, &size);
    for (pt_index at = 0; gathered && at < size / (pt_index)sizeof(double);)
        at += take_downdate(multigrid, (const double *)all + at);
    for (pt_level *level = multigrid->levels;
         size > 0 && level < multigrid->levels + multigrid->level_count; level++)
        for (pt_index node = 0; node < level->matrix.count; node++)
            if (level->stale[node])
                pt_level_invert(level, node);
    multigrid->waiting_count = 0;
    pt_arena_release(&scratch);
    if (!gathered || multigrid->hierarchy.exhausted)
        return pt_out_of_memory();
    return multigrid->direct ? pt_direct_refresh(multigrid->direct) : pt_ok();
}

/* b = Pᵀ r. Each rank sums over the finer points that it owns, which `finer` tells. */
static void restrict_to(pt_level *level, const pt_part *finer, const double *r, pt_layout layout) {
    const int block = level->matrix.block;
    pt_level_transfer(&level->transfer.restriction, block, r, layout, false, level->b,
                      (pt_layout){block, 1});
    pt_part_collect(level->part, PT_SUM, block, level->b);
    pt_part_reduce(level->part ? NULL : finer, PT_SUM, level->matrix.count * block, level->b);
}

/* Near crack tips a V-cycle converges more slowly with each added level, so a level much smaller
 * than its parent l is visited twice, as in a W-cycle. */
static bool visits_twice(const pt_multigrid *multigrid, int l) {
    return !multigrid->system->has_inertia && l + 2 < multigrid->level_count &&
           3 * multigrid->levels[l + 1].whole_count < multigrid->levels[l].whole_count;
}

/* x ≈ A⁻¹ b on level l. */
// NOLINTNEXTLINE(misc-no-recursion): at most MOST_LEVELS deep
static void cycle(pt_multigrid *multigrid, int l) {
    pt_level *level = &multigrid->levels[l], *next = level + 1;
    if (l == multigrid->level_count - 1) {
        if (multigrid->boomer)
            pt_boomer_cycle(multigrid->boomer, level->b, level->x);
        else
            pt_direct_solve(multigrid->direct, level->b, level->x);
        return;
    }
    const int block = multigrid->system->block;
    const pt_layout by_node = {block, 1};
    const bool twice = visits_twice(multigrid, l);
    pt_level_sweep_forward(level);
    restrict_to(next, level->part, level->residual, by_node);
    for (int visit = 0; visit <= twice; visit++) {
        if (visit > 0) {
            pt_level_multiply(&next->matrix, next->x, next->residual);
            pt_vector_combine(next->matrix.count * block, 1, next->b, -1, next->residual, next->b);
        }
        cycle(multigrid, l + 1);
        pt_level_transfer(&next->transfer.prolongation, block, next->x, by_node, true, level->x,
                          by_node);
    }
    pt_level_sweep_back(level);
}

/* z = damping · D⁻¹ r; or with a product, z += damping · D⁻¹ (r − product). */
static inline __attribute__((always_inline)) void smooth_nodes(const pt_multigrid *multigrid,
                                                               int block, pt_index begin,
                                                               pt_index end, const double *r,
                                                               const double *product, double *z) {
    const pt_index n = multigrid->system->mesh->node_count;
    const double *inverse = multigrid->inverse;
#pragma omp simd
    for (pt_index i = begin; i < end; i++)
#pragma GCC unroll 3
        for (int a = 0; a < block; a++) {
            double step = product ? z[a * n + i] : 0;
#pragma GCC unroll 3
            for (int b = 0; b < block; b++)
                step += inverse[pair_of(a, b) * n + i] *
                        (product ? r[b * n + i] - product[b * n + i] : r[b * n + i]);
            z[a * n + i] = step;
        }
}

static inline __attribute__((always_inline)) void smooth_sized(const pt_multigrid *multigrid,
                                                               int block, pt_index begin,
                                                               pt_index end, const double *r,
                                                               const double *product, double *z) {
    if (product)
        smooth_nodes(multigrid, block, begin, end, r, product, z);
    else
        smooth_nodes(multigrid, block, begin, end, r, NULL, z);
}

PT_WIDE static void smooth_chunk(const pt_multigrid *multigrid, pt_index begin, pt_index end,
                                 const double *r, const double *product, double *z) {
    if (multigrid->system->block == 1)
        smooth_sized(multigrid, 1, begin, end, r, product, z);
    else if (multigrid->system->block == 2)
        smooth_sized(multigrid, 2, begin, end, r, product, z);
    else
        smooth_sized(multigrid, 3, begin, end, r, product, z);
}

static void smooth(const pt_multigrid *multigrid, const double *r, const double *product,
                   double *z) {
    const pt_index n = multigrid->system->mesh->node_count, chunk = 2048;
    PT_PARALLEL_FOR(n * multigrid->system->block)
    for (pt_index begin = 0; begin < n; begin += chunk)
        smooth_chunk(multigrid, begin, pt_index_min(n, begin + chunk), r, product, z);
}

static void find_residual(pt_multigrid *multigrid, const double *r, const double *z) {
    pt_system *system = multigrid->system;
    system->apply(system, z, multigrid->residual);
    pt_vector_combine(system->mesh->node_count * system->block, 1, r, -1, multigrid->residual,
                      multigrid->residual);
}

void pt_multigrid_apply(pt_multigrid *multigrid, const double *r, double *z) {
    const int block = multigrid->system->block;
    const pt_layout by_node = {block, 1}, by_axis = {1, multigrid->system->mesh->node_count};
    pt_level *first = &multigrid->levels[0];
    smooth(multigrid, r, NULL, z);
    find_residual(multigrid, r, z);
    restrict_to(first, multigrid->system->mesh->part, multigrid->residual, by_axis);
    cycle(multigrid, 0);
    pt_level_transfer(&first->transfer.prolongation, block, first->x, by_node, true, z, by_axis);
    for (pt_index k = 0; k < multigrid->fixed_count; k++)
        z[multigrid->fixed[k]] = 0;
    multigrid->system->apply(multigrid->system, z, multigrid->residual);
    smooth(multigrid, r, multigrid->residual, z);
}

double pt_multigrid_count_work(const pt_multigrid *multigrid) {
    const pt_system *system = multigrid->system;
    const int block = system->block;
    double work = 0, visits = 1;
    for (int l = 0; l < multigrid->level_count; l++) {
        const pt_level *level = &multigrid->levels[l];
        const pt_sparse *p = &level->transfer.prolongation;
        work += visits * (2.0 * block * (double)p->start[p->count] +
                          (level->chebyshev ? 4.0 : 2.0) * block * block *
                              (double)level->matrix.start[level->matrix.count]);
        visits *= 1 + visits_twice(multigrid, l);
    }
    return work;
}
