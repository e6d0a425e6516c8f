#include "solve/multigrid.h"

#include "base/vector.h"
#include "solve/direct.h"
#include "solve/galerkin.h"
#include "solve/level.h"
#include "solve/share.h"

#include <stdlib.h>

enum { MOST_LEVELS = 40, COARSEST_UNKNOWNS = 1500 };

/* Jacobi's damping. With A ≤ 2 D, anything under 1 converges. */
static const double damping = 0.9;

struct pt_multigrid {
    pt_arena arena, hierarchy; /* the second is emptied by each build */
    pt_system *system;
    double *inverse; /* damping · D⁻¹; value v of node i is at [v * node_count + i] */
    double floor;    /* see pt_block_invert */
    double *residual;
    pt_index fixed_count, *fixed;
    int level_count;
    pt_level levels[MOST_LEVELS];
    pt_direct *direct;
    pt_index waiting_count;
    /* Pending downdates of the first level: each a count, then nodes with their values. */
    double *waiting;
};

pt_status pt_multigrid_create(pt_system *system, pt_multigrid **created) {
    pt_multigrid *multigrid = *created = calloc(1, sizeof *multigrid);
    if (!multigrid)
        return pt_out_of_memory();
    const pt_index unknowns = system->mesh->node_count * system->block;
    multigrid->system = system;
    multigrid->inverse = PT_NEW(&multigrid->arena, double, unknowns * system->block);
    multigrid->residual = PT_NEW(&multigrid->arena, double, unknowns);
    return pt_arena_status(&multigrid->arena);
}

static void drop_levels(pt_multigrid *multigrid) {
    pt_direct_destroy(multigrid->direct);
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

static void store_diagonal(pt_multigrid *multigrid, pt_index node) {
    pt_system *system = multigrid->system;
    double block[PT_BLOCK_VALUES] = {0};
    system->diagonal(system, node, block);
    for (int v = 0; v < system->block * system->block; v++)
        multigrid->inverse[v * system->mesh->node_count + node] = block[v];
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
            block[v] = free_pair[v] ? multigrid->inverse[v * n + node] : 0;
        }
    pt_block_invert(size, block, multigrid->floor, inverse);
    for (int v = 0; v < size * size; v++)
        multigrid->inverse[v * n + node] = free_pair[v] ? damping * inverse[v] : 0;
}

static pt_status prepare_fine_level(pt_multigrid *multigrid) {
    const pt_system *system = multigrid->system;
    const pt_index n = system->mesh->node_count;
    for (pt_index node = 0; node < n; node++)
        store_diagonal(multigrid, node);
    const double largest =
        pt_vector_largest(n * system->block * system->block, multigrid->inverse, NULL);
    multigrid->floor = pt_block_floor(system->block, pt_part_max(system->mesh->part, largest));
    for (pt_index node = 0; node < n; node++)
        invert_diagonal(multigrid, node);
    for (pt_index i = 0; i < n * system->block; i++)
        if (system->fixed[i] &&
            PT_RESERVE(&multigrid->hierarchy, multigrid->fixed, multigrid->fixed_count + 1))
            multigrid->fixed[multigrid->fixed_count++] = i;
    return pt_arena_status(&multigrid->hierarchy);
}

static pt_status link_nodes(pt_arena *scratch, pt_system *system, pt_cloud *cloud) {
    *cloud = (pt_cloud){.count = system->mesh->node_count, .position = system->mesh->position};
    pt_sparse *links = &cloud->links;
    if (system->mesh->size && (cloud->preferred_spacing = PT_NEW(scratch, double, cloud->count)))
        pt_vector_scale(cloud->count, system->smoothed / system->mesh->cell, system->mesh->size,
                        cloud->preferred_spacing);
    PT_TRY(pt_sparse_begin(scratch, cloud->count, 0, links));
    for (pt_index node = 0; node < cloud->count; node++) {
        if (!pt_sparse_add_row(scratch, links, node, system->longest_row))
            return pt_out_of_memory();
        links->start[node + 1] =
            links->start[node] + system->links(system, node, &links->column[links->start[node]]);
    }
    return pt_ok();
}

static pt_status build_level(pt_multigrid *multigrid, pt_arena *scratch, const pt_lattice *lattice,
                             const pt_sparse *finer, pt_cloud *cloud, pt_level *level) {
    const pt_part *part = finer ? NULL : multigrid->system->mesh->part;
    pt_arena *kept = &multigrid->hierarchy, *own = part ? scratch : kept;
    const pt_cloud fine = *cloud;
    PT_TRY(pt_coarsen(own, scratch, &fine, lattice, &level->transfer, cloud));
    if (part)
        PT_TRY(pt_share_coarsening(kept, scratch, part, &level->transfer, cloud));
    PT_TRY(pt_galerkin(own, multigrid->system, finer, &level->transfer, &level->matrix));
    const pt_sparse piece = level->matrix;
    if (part)
        PT_TRY(pt_share_sum(kept, &piece, &level->matrix));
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
    const pt_sparse *finer = NULL;
    double length = system->smoothed;
    do {
        pt_level *level = &multigrid->levels[multigrid->level_count++];
        lattice = pt_lattice_widen(&lattice, length);
        PT_TRY(build_level(multigrid, scratch, &lattice, finer, &cloud, level));
        finer = &level->matrix;
        length = 2 * pt_lattice_finest(&lattice);
    } while (cloud.count * system->block > COARSEST_UNKNOWNS && isfinite(length) &&
             multigrid->level_count < MOST_LEVELS);
    return pt_direct_create(finer, &multigrid->direct);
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
    pt_sparse_vector fine = *v, coarse;
    pt_node least = INT32_MAX;
    for (int k = 0; k < fine.count; k++) {
        store_diagonal(multigrid, fine.node[k]);
        invert_diagonal(multigrid, fine.node[k]);
        least = (pt_node)pt_index_min(least, fine.node[k]);
        for (int a = 0; a < system->block; a++)
            if (system->fixed[a * system->mesh->node_count + fine.node[k]])
                fine.value[k][a] = 0;
    }
    if (!pt_part_owns(system->mesh->part, least) ||
        !restrict_vector(multigrid->levels, &fine, &coarse) ||
        !PT_RESERVE(&multigrid->arena, multigrid->waiting,
                    multigrid->waiting_count + 1 + (1 + PT_AXES) * coarse.count))
        return;
    multigrid->waiting[multigrid->waiting_count++] = coarse.count;
    for (int k = 0; k < coarse.count; k++) {
        multigrid->waiting[multigrid->waiting_count++] = coarse.node[k];
        for (int a = 0; a < PT_AXES; a++)
            multigrid->waiting[multigrid->waiting_count++] = coarse.value[k][a];
    }
}

static void downdate_levels(pt_multigrid *multigrid, pt_sparse_vector vectors[2]) {
    for (int l = 0; l < multigrid->level_count; l++) {
        pt_level *level = &multigrid->levels[l];
        const pt_sparse_vector *v = &vectors[l % 2];
        if (l > 0 && !restrict_vector(level, &vectors[(l + 1) % 2], &vectors[l % 2]))
            return;
        pt_sparse_downdate(&level->matrix, v);
        for (int k = 0; k < v->count; k++)
            pt_level_invert(level, v->node[k]);
    }
    pt_direct_downdate(multigrid->direct, &vectors[(multigrid->level_count - 1) % 2]);
}

pt_status pt_multigrid_refresh(pt_multigrid *multigrid) {
    pt_arena scratch = {0};
    const void *all = multigrid->waiting;
    pt_index size = multigrid->waiting_count * (pt_index)sizeof(double);
    const bool gathered =
        !multigrid->system->mesh->part || pt_communicator_gather(&scratch, &all, &size);
    const double *values = all;
    for (pt_index at = 0; gathered && at < size / (pt_index)sizeof(double);) {
        pt_sparse_vector vectors[2];
        vectors[0].count = vectors[1].count = 0;
        for (int k = (int)values[at++]; k > 0; k--, at += 1 + PT_AXES)
            pt_sparse_vector_add(vectors, (pt_node)values[at], 1, &values[at + 1]);
        downdate_levels(multigrid, vectors);
    }
    multigrid->waiting_count = 0;
    pt_arena_release(&scratch);
    return gathered ? pt_direct_refresh(multigrid->direct) : pt_out_of_memory();
}

/* x ≈ A⁻¹ b on level l. Near crack tips a V-cycle converges more slowly with each added level, so a
 * level much smaller than its parent is visited twice, as in a W-cycle. */
// NOLINTNEXTLINE(misc-no-recursion): at most MOST_LEVELS deep
static void cycle(pt_multigrid *multigrid, int l) {
    pt_level *level = &multigrid->levels[l], *next = level + 1;
    if (l == multigrid->level_count - 1) {
        pt_direct_solve(multigrid->direct, level->b, level->x);
        return;
    }
    const int block = multigrid->system->block;
    const pt_layout by_node = {block, 1};
    const bool twice = !multigrid->system->has_inertia && l + 2 < multigrid->level_count &&
                       3 * next->matrix.count < level->matrix.count;
    pt_level_sweep_forward(level);
    pt_level_transfer(&next->transfer.restriction, block, level->residual, by_node, false, next->b,
                      by_node);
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

/* z = damping · D⁻¹ r, or z += that. */
static void smooth(const pt_multigrid *multigrid, const double *r, bool add, double *z) {
    const pt_index n = multigrid->system->mesh->node_count;
    const int block = multigrid->system->block;
    for (int a = 0; a < block; a++) {
        const double *inverse = &multigrid->inverse[a * block * n];
        double *out = &z[a * n];
        PT_PARALLEL_FOR(n)
        for (pt_index i = 0; i < n; i++) {
            double step = inverse[i] * r[i];
            if (block > 1)
                step += inverse[n + i] * r[n + i];
            if (block > 2)
                step += inverse[2 * n + i] * r[2 * n + i];
            out[i] = add ? out[i] + step : step;
        }
    }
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
    smooth(multigrid, r, false, z);
    find_residual(multigrid, r, z);
    pt_level_transfer(&first->transfer.restriction, block, multigrid->residual, by_axis, false,
                      first->b, by_node);
    pt_part_reduce(multigrid->system->mesh->part, PT_SUM, first->matrix.count * block, first->b);
    cycle(multigrid, 0);
    pt_level_transfer(&first->transfer.prolongation, block, first->x, by_node, true, z, by_axis);
    for (pt_index k = 0; k < multigrid->fixed_count; k++)
        z[multigrid->fixed[k]] = 0;
    find_residual(multigrid, r, z);
    smooth(multigrid, multigrid->residual, true, z);
}
