#include "solve/direct.h"

#include <cholmod.h>
#include <stdlib.h>

/* Beyond this many downdates at once, a new factor is cheaper. */
enum { MOST_PENDING = 64 };

/* Shifts relative to a row's own diagonal and to the largest: far above the round-off of the
 * factor, far below any real stiffness. */
static const double own_shift = 1e-13, common_shift = 1e-15;

struct pt_direct {
    pt_arena arena;
    const pt_sparse *matrix;
    size_t size;
    cholmod_common common;
    cholmod_factor *factor;
    cholmod_triplet *pending; /* a column for each downdate, in the factor's order */
    int pending_count;
    int *rank;     /* of each unknown in the factor's order */
    double *shift; /* added to the diagonal */
    cholmod_dense *solution, *scratch[2];
};

static void add_entry(cholmod_triplet *triplet, pt_index row, pt_index column, double value) {
    ((int *)triplet->i)[triplet->nnz] = (int)row;
    ((int *)triplet->j)[triplet->nnz] = (int)column;
    ((double *)triplet->x)[triplet->nnz++] = value;
}

static cholmod_sparse *upper_triangle(pt_direct *direct) {
    const pt_sparse *matrix = direct->matrix;
    const int block = matrix->block;
    cholmod_triplet *triplet = cholmod_allocate_triplet(
        direct->size, direct->size, (size_t)(matrix->start[matrix->count] * block * block), 1,
        CHOLMOD_REAL, &direct->common);
    if (!triplet)
        return NULL;
    for (pt_index node = 0; node < matrix->count; node++)
        for (pt_index k = matrix->start[node]; k < matrix->start[node + 1]; k++)
            for (int v = 0; v < block * block; v++) {
                const pt_index row = node * block + v / block,
                               column = (pt_index)matrix->column[k] * block + v % block;
                if (row <= column)
                    add_entry(triplet, row, column,
                              pt_sparse_block(matrix, node, k)[v] +
                                  (row == column ? direct->shift[row] : 0));
            }
    cholmod_sparse *upper = cholmod_triplet_to_sparse(triplet, 0, &direct->common);
    cholmod_free_triplet(&triplet, &direct->common);
    return upper;
}

/* In L D Lᵀ form each column starts with its entry of D, which is at least the shift in exact
 * arithmetic. */
static bool is_definite(const pt_direct *direct) {
    const cholmod_factor *factor = direct->factor;
    for (size_t j = 0; j < direct->size; j++)
        if (!(((const double *)factor->x)[((const int *)factor->p)[j]] >
              direct->shift[((const int *)factor->Perm)[j]] / 2))
            return false;
    return true;
}

static pt_status factorise(pt_direct *direct) {
    const int attempts = 5;
    for (int attempt = 0; attempt < attempts; attempt++) {
        cholmod_sparse *upper = upper_triangle(direct);
        if (upper && !direct->factor)
            direct->factor = cholmod_analyze(upper, &direct->common);
        const bool done =
            upper && direct->factor && cholmod_factorize(upper, direct->factor, &direct->common);
        cholmod_free_sparse(&upper, &direct->common);
        if (!done)
            return pt_out_of_memory();
        if (direct->factor->minor == direct->size && is_definite(direct))
            return pt_ok();
        for (size_t i = 0; i < direct->size; i++)
            direct->shift[i] *= 100;
    }
    return pt_fail(PT_FAILED, "the coarse matrix is not positive definite");
}

static void choose_shift(pt_direct *direct) {
    const pt_sparse *matrix = direct->matrix;
    const int block = matrix->block;
    double largest = 0;
    for (pt_node node = 0; node < matrix->count; node++)
        for (int a = 0; a < block; a++) {
            const double diagonal =
                pt_sparse_block(matrix, node, pt_sparse_find(matrix, node, node))[a * block + a];
            direct->shift[node * block + a] = own_shift * fabs(diagonal);
            largest = fmax(largest, diagonal);
        }
    for (size_t i = 0; i < direct->size; i++)
        direct->shift[i] += largest > 0 ? common_shift * largest : 1;
}

pt_status pt_direct_create(const pt_sparse *matrix, pt_direct **created) {
    pt_direct *direct = *created = calloc(1, sizeof *direct);
    if (!direct)
        return pt_out_of_memory();
    direct->matrix = matrix;
    direct->size = (size_t)(matrix->count * matrix->block);
    cholmod_common *common = &direct->common;
    cholmod_start(common);
    common->print = 0;
    /* The simplicial form supports downdates, and calls no threaded BLAS, which could make results
     * vary. */
    common->supernodal = CHOLMOD_SIMPLICIAL;
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_AMD;
    direct->rank = PT_NEW(&direct->arena, int, (pt_index)direct->size);
    direct->shift = PT_NEW(&direct->arena, double, (pt_index)direct->size);
    direct->pending = cholmod_allocate_triplet(
        direct->size, MOST_PENDING, (size_t)MOST_PENDING * PT_SPARSE_VECTOR_NODES * PT_AXES, 0,
        CHOLMOD_REAL, common);
    if (direct->arena.exhausted || !direct->pending)
        return pt_out_of_memory();
    choose_shift(direct);
    PT_TRY(factorise(direct));
    for (size_t j = 0; j < direct->size; j++)
        direct->rank[((const int *)direct->factor->Perm)[j]] = (int)j;

    /* The first solve allocates the workspace, so that later ones cannot fail. */
    cholmod_dense *zero = cholmod_zeros(direct->size, 1, CHOLMOD_REAL, common);
    const bool solved =
        zero && cholmod_solve2(CHOLMOD_A, direct->factor, zero, NULL, &direct->solution, NULL,
                               &direct->scratch[0], &direct->scratch[1], common);
    cholmod_free_dense(&zero, common);
    return solved ? pt_ok() : pt_out_of_memory();
}

void pt_direct_destroy(pt_direct *direct) {
    if (!direct)
        return;
    cholmod_free_factor(&direct->factor, &direct->common);
    cholmod_free_triplet(&direct->pending, &direct->common);
    cholmod_free_dense(&direct->solution, &direct->common);
    for (int k = 0; k < PT_COUNT(direct->scratch); k++)
        cholmod_free_dense(&direct->scratch[k], &direct->common);
    cholmod_finish(&direct->common);
    pt_arena_release(&direct->arena);
    free(direct);
}

void pt_direct_downdate(pt_direct *direct, const pt_sparse_vector *v) {
    const int block = direct->matrix->block, column = direct->pending_count++;
    for (int k = 0; column < MOST_PENDING && k < v->count; k++)
        for (int a = 0; a < block; a++)
            add_entry(direct->pending, direct->rank[v->node[k] * block + a], column,
                      v->value[k][a]);
}

pt_status pt_direct_refresh(pt_direct *direct) {
    if (direct->pending_count == 0)
        return pt_ok();
    bool updated = false;
    if (direct->pending_count <= MOST_PENDING) {
        direct->pending->ncol = (size_t)direct->pending_count;
        cholmod_sparse *columns = cholmod_triplet_to_sparse(direct->pending, 0, &direct->common);
        updated = columns && cholmod_updown(false, columns, direct->factor, &direct->common) &&
                  is_definite(direct);
        cholmod_free_sparse(&columns, &direct->common);
    }
    direct->pending->nnz = 0;
    direct->pending_count = 0;
    return updated ? pt_ok() : factorise(direct);
}

void pt_direct_solve(pt_direct *direct, const double *b, double *x) {
    cholmod_dense right = {.nrow = direct->size,
                           .ncol = 1,
                           .nzmax = direct->size,
                           .d = direct->size,
                           .x = (double *)b,
                           .xtype = CHOLMOD_REAL,
                           .dtype = CHOLMOD_DOUBLE};
    cholmod_solve2(CHOLMOD_A, direct->factor, &right, NULL, &direct->solution, NULL,
                   &direct->scratch[0], &direct->scratch[1], &direct->common);
    for (size_t i = 0; i < direct->size; i++)
        x[i] = ((const double *)direct->solution->x)[i];
}
