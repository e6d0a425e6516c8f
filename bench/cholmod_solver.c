/* The baseline: factor the assembled tangent once, in the best order that CHOLMOD finds, and
 * downdate the factor for each bond that breaks. Residuals come from the fast operator. */
#include "bench.h"

#include <cholmod.h>
#include <stdlib.h>

enum { BOND_ENTRIES = 2 * PT_AXES };

typedef struct {
    pt_equilibrium base;
    pt_arena arena;
    pt_statics *statics;
    cholmod_common common;
    cholmod_factor *factor;
    cholmod_triplet *pending;
    cholmod_dense *right, *solution, *scratch[2];
    int *rank, pending_count;
    double *residual;
} baseline;

static pt_index by_axis(const pt_system *system, pt_index i) {
    return i % system->block * system->mesh->node_count + i / system->block;
}

static void add_entry(cholmod_triplet *triplet, pt_index row, pt_index column, double value) {
    ((int *)triplet->i)[triplet->nnz] = (int)row;
    ((int *)triplet->j)[triplet->nnz] = (int)column;
    ((double *)triplet->x)[triplet->nnz++] = value;
}

static void factorise(baseline *self) {
    pt_system *system = &self->statics->pairs.system;
    const double stiffness = 1 / self->statics->pairs.weight[0], shift = 1e-12;
    const bench_matrix matrix = bench_assemble(&self->arena, system);
    const size_t size = (size_t)matrix.size;
    cholmod_triplet *triplet = cholmod_allocate_triplet(
        size, size, (size_t)matrix.start[size] + size, 1, CHOLMOD_REAL, &self->common);
    for (pt_index row = 0; row < matrix.size; row++) {
        const bool fixed = system->fixed[by_axis(system, row)];
        add_entry(triplet, row, row, stiffness * (fixed ? 1 : shift));
        for (pt_index k = matrix.start[row]; !fixed && k < matrix.start[row + 1]; k++)
            if (matrix.column[k] >= row && !system->fixed[by_axis(system, matrix.column[k])])
                add_entry(triplet, row, matrix.column[k], matrix.value[k]);
    }
    cholmod_sparse *upper = cholmod_triplet_to_sparse(triplet, 0, &self->common);
    self->common.nmethods = 4;
    self->factor = cholmod_analyze(upper, &self->common);
    cholmod_factorize(upper, self->factor, &self->common);
    cholmod_free_sparse(&upper, &self->common);
    cholmod_free_triplet(&triplet, &self->common);
    self->rank = PT_NEW(&self->arena, int, matrix.size);
    self->residual = PT_NEW(&self->arena, double, matrix.size);
    bench_require(pt_arena_status(&self->arena));
    for (int j = 0; j < matrix.size; j++)
        self->rank[((int *)self->factor->Perm)[j]] = j;
    self->right = cholmod_zeros(size, 1, CHOLMOD_REAL, &self->common);
    self->pending =
        cholmod_allocate_triplet(size, size, size * BOND_ENTRIES, 0, CHOLMOD_REAL, &self->common);
}

static pt_status solve(pt_equilibrium *base, double tolerance, double *displacement,
                       double *reached) {
    (void)tolerance;
    baseline *self = (baseline *)base;
    const pt_system *system = &self->statics->pairs.system;
    if (!self->factor)
        factorise(self);
    if (self->pending_count > 0) {
        self->pending->ncol = (size_t)self->pending_count;
        cholmod_sparse *columns = cholmod_triplet_to_sparse(self->pending, 0, &self->common);
        cholmod_updown(false, columns, self->factor, &self->common);
        cholmod_free_sparse(&columns, &self->common);
        self->pending->nnz = 0;
        self->pending_count = 0;
    }
    const pt_index size = (pt_index)self->factor->n;
    pt_statics_residual(self->statics, displacement, self->residual);
    for (pt_index i = 0; i < size; i++)
        ((double *)self->right->x)[i] = self->residual[by_axis(system, i)];
    if (!cholmod_solve2(CHOLMOD_A, self->factor, self->right, NULL, &self->solution, NULL,
                        &self->scratch[0], &self->scratch[1], &self->common))
        return pt_fail(PT_FAILED, "CHOLMOD failed");
    for (pt_index i = 0; i < size; i++)
        displacement[by_axis(system, i)] -= ((double *)self->solution->x)[i];
    self->statics->counters.solves++;
    *reached = 0;
    return pt_ok();
}

static void soften(pt_equilibrium *base, pt_index node, const pt_bond *bond, double stiffness) {
    baseline *self = (baseline *)base;
    const pt_system *system = &self->statics->pairs.system;
    pt_sparse_vector v;
    pt_pair_operator_of_bond(&self->statics->pairs, node, bond, stiffness, &v);
    for (int k = 0; k < v.count; k++)
        for (int a = 0; a < system->block; a++)
            if (!system->fixed[a * system->mesh->node_count + v.node[k]])
                add_entry(self->pending, self->rank[v.node[k] * system->block + a],
                          self->pending_count, v.value[k][a]);
    self->pending_count++;
}

static void reset(pt_equilibrium *base) {
    baseline *self = (baseline *)base;
    cholmod_free_factor(&self->factor, &self->common);
    cholmod_free_triplet(&self->pending, &self->common);
    cholmod_dense **vectors[] = {&self->right, &self->solution, &self->scratch[0],
                                 &self->scratch[1]};
    for (int k = 0; k < PT_COUNT(vectors); k++)
        cholmod_free_dense(vectors[k], &self->common);
    pt_arena_release(&self->arena);
}

static void destroy(pt_equilibrium *base) {
    reset(base);
    cholmod_finish(&((baseline *)base)->common);
    free(base);
}

pt_equilibrium *bench_cholmod_solver(pt_statics *statics) {
    baseline *self = calloc(1, sizeof *self);
    if (!self)
        exit(EXIT_FAILURE);
    self->base =
        (pt_equilibrium){.solve = solve, .soften = soften, .reset = reset, .destroy = destroy};
    self->statics = statics;
    cholmod_start(&self->common);
    return &self->base;
}
