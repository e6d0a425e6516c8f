#include "solve/level.h"

#include "base/dense.h"
#include "base/vector.h"
#include "solve/share.h"

#include <string.h>

/* Inlined with a constant `block`, these loops unroll. */
#define SIZED static inline __attribute__((always_inline))

enum { ROWS_AT_ONCE = 1024 };

typedef struct {
    const pt_sparse *m;
    const double *x;
    double *y;
    pt_layout from, to;
    bool add;
} transfer;

SIZED void transfer_rows(transfer t, int block, pt_index begin, pt_index end) {
    const pt_sparse m = *t.m;
    for (pt_index row = begin; row < end; row++) {
        double sum[PT_AXES] = {0};
        for (pt_index k = m.start[row]; k < m.start[row + 1]; k++) {
            const double *x = &t.x[m.column[k] * t.from.node];
            for (int a = 0; a < block; a++)
                sum[a] += m.value[k] * x[a * t.from.component];
        }
        for (int a = 0; a < block; a++) {
            double *target = &t.y[row * t.to.node + a * t.to.component];
            *target = t.add ? *target + sum[a] : sum[a];
        }
    }
}

PT_WIDE static void transfer_chunk(const transfer *t, int block, pt_index begin, pt_index end) {
    if (block == 1)
        transfer_rows(*t, 1, begin, end);
    else if (block == 2 && t->from.component == 1)
        transfer_rows((transfer){t->m, t->x, t->y, {2, 1}, t->to, t->add}, 2, begin, end);
    else if (block == 2)
        transfer_rows(*t, 2, begin, end);
    else
        transfer_rows(*t, 3, begin, end);
}

void pt_level_transfer(const pt_sparse *m, int block, const double *x, pt_layout from, bool add,
                       double *y, pt_layout to) {
    const transfer t = {m, x, y, from, to, add};
    PT_PARALLEL_FOR(m->start[m->count] / 2)
    for (pt_index begin = 0; begin < m->count; begin += ROWS_AT_ONCE)
        transfer_chunk(&t, block, begin, pt_index_min(begin + ROWS_AT_ONCE, m->count));
}

double pt_block_floor(int block, double largest) {
    return largest > 0 ? largest * (block == 1 ? 1e-14 : 1e-7) : 1;
}

void pt_block_invert(int block, const double *values, double floor, double *inverse) {
    if (block == 1) {
        *inverse = *values > floor ? 1 / *values : 0;
        return;
    }
    if (block == 2) {
        const double a = values[0] / floor + 1, b = values[1] / floor, c = values[2] / floor,
                     d = values[3] / floor + 1, scale = 1 / ((a * d - b * c) * floor);
        memcpy(inverse, (double[]){d * scale, -b * scale, -c * scale, a * scale},
               4 * sizeof *inverse);
        return;
    }
    double shifted[PT_BLOCK_VALUES] = {0};
    for (int v = 0; v < block * block; v++)
        shifted[v] = values[v] / floor + (v % (block + 1) == 0);
    pt_dense_invert(block, shifted, inverse);
    for (int v = 0; v < block * block; v++)
        inverse[v] /= floor;
}

void pt_level_invert(pt_level *level, pt_index node) {
    const int block = level->matrix.block, values = block * block;
    const pt_sparse *matrix = &level->matrix;
    double diagonal[PT_BLOCK_VALUES];
    level->stale[node] = false;
    if (level->diagonal[node] == PT_NONE)
        return;
    pt_vector_copy(values, pt_sparse_block(matrix, node, level->diagonal[node]), diagonal);
    for (pt_index k = matrix->start[node]; level->chebyshev && k < matrix->start[node + 1]; k++)
        for (int a = 0; k != level->diagonal[node] && a < block; a++)
            for (int b = 0; b < block; b++)
                diagonal[a * block + a] += fabs(pt_sparse_block(matrix, node, k)[a * block + b]);
    pt_block_invert(block, diagonal, level->floor, &level->inverse[node * values]);
}

pt_status pt_level_prepare(pt_arena *arena, pt_level *level) {
    const pt_sparse *matrix = &level->matrix;
    const int block = matrix->block;
    level->diagonal = PT_NEW(arena, pt_index, matrix->count);
    level->inverse = PT_NEW(arena, double, matrix->count *block *block);
    level->stale = PT_NEW(arena, bool, matrix->count);
    level->whole_count = level->part
                             ? (pt_index)pt_part_sum(level->part, (double)level->part->owned_count)
                             : matrix->count;
    level->chebyshev = level->whole_count * block > PT_REPLICATED_UNKNOWNS;
    level->b = PT_NEW(arena, double, matrix->count *block);
    level->x = PT_NEW(arena, double, matrix->count *block);
    level->residual = PT_NEW(arena, double, matrix->count *block);
    PT_TRY(pt_arena_status(arena));
    double largest = 0;
    for (pt_node node = 0; node < matrix->count; node++) {
        level->diagonal[node] = pt_sparse_find(matrix, node, node);
        for (int a = 0; level->diagonal[node] != PT_NONE && a < block; a++)
            largest =
                fmax(largest, pt_sparse_block(matrix, node, level->diagonal[node])[a * block + a]);
    }
    level->floor = pt_block_floor(block, pt_part_max(level->part, largest));
    PT_PARALLEL_FOR(matrix->start[matrix->count])
    for (pt_index node = 0; node < matrix->count; node++)
        pt_level_invert(level, node);
    return pt_ok();
}

typedef double four __attribute__((vector_size(4 * sizeof(double))));

/* The products of a block's values with x, summed by themselves so that they fill whole vectors. */
typedef struct {
    four first, second;
    double last;
} products;

SIZED void add_block(int block, const double *value, const double *x, products *sum) {
    if (block > 1)
        sum->first += (four){value[0], value[1], value[2], value[3]} *
                      (four){x[0], x[1], x[2 % block], x[3 % block]};
    if (block == 3)
        sum->second +=
            (four){value[4], value[5], value[6], value[7]} * (four){x[1], x[2], x[0], x[1]};
    if (block != 2)
        sum->last += value[block * block - 1] * x[block - 1];
}

/* sum −= Σ A_k x over a row's entries begin .. end */
SIZED void subtract(const pt_sparse *matrix, pt_index row, const double *x, int block,
                    pt_index begin, pt_index end, double sum[PT_AXES]) {
    const pt_index size = block * block;
    const double *value =
        &matrix->value[(begin + (matrix->place ? matrix->place[row] - matrix->start[row] : 0)) *
                       size];
    const pt_node *column = matrix->column;
    products even = {0}, odd = {0};
    pt_index k = begin;
    for (; k + 1 < end; k += 2, value += 2 * size) {
        add_block(block, value, &x[(pt_index)column[k] * block], &even);
        add_block(block, value + size, &x[(pt_index)column[k + 1] * block], &odd);
    }
    if (k < end)
        add_block(block, value, &x[(pt_index)column[k] * block], &even);
    const four first = even.first + odd.first, second = even.second + odd.second;
    const double last = even.last + odd.last;
    if (block == 1)
        sum[0] -= last;
    else if (block == 2) {
        sum[0] -= first[0] + first[1];
        sum[1] -= first[2] + first[3];
    } else {
        sum[0] -= first[0] + first[1] + first[2];
        sum[1] -= first[3] + second[0] + second[1];
        sum[2] -= second[2] + second[3] + last;
    }
}

/* What is made of each row's A x. */
typedef struct {
    const double *b;       /* y = b − A x; NULL for y = A x */
    const double *inverse; /* y = keep · y + gain · D⁻¹ (b − A x) */
    double keep, gain;
} product;

SIZED void multiply_rows(const pt_sparse *matrix, int block, product kind, const double *x,
                         double *y, pt_index begin, pt_index end) {
    for (pt_index row = begin; row < end; row++) {
        double sum[PT_AXES] = {0};
        for (int a = 0; kind.b && a < block; a++)
            sum[a] = kind.b[row * block + a];
        if (x)
            subtract(matrix, row, x, block, matrix->start[row], matrix->start[row + 1], sum);
        for (int a = 0; a < block; a++) {
            double step = 0, *out = &y[row * block + a];
            for (int c = 0; kind.inverse && c < block; c++)
                step += kind.inverse[(row * block + a) * block + c] * sum[c];
            *out = kind.inverse ? (kind.keep > 0 ? kind.keep * *out : 0) + kind.gain * step
                   : kind.b     ? sum[a]
                                : -sum[a];
        }
    }
}

PT_WIDE static void multiply_chunk(const pt_sparse *matrix, product kind, const double *x,
                                   double *y, pt_index begin, pt_index end) {
    if (matrix->block == 1)
        multiply_rows(matrix, 1, kind, x, y, begin, end);
    else if (matrix->block == 2 && !kind.b)
        multiply_rows(matrix, 2, (product){0}, x, y, begin, end);
    else if (matrix->block == 2)
        multiply_rows(matrix, 2, kind, x, y, begin, end);
    else
        multiply_rows(matrix, 3, kind, x, y, begin, end);
}

/* x may be NULL for zero. */
static void multiply(const pt_sparse *matrix, product kind, const double *x, double *y) {
    PT_PARALLEL_FOR(matrix->start[matrix->count] * matrix->block)
    for (pt_index begin = 0; begin < matrix->count; begin += ROWS_AT_ONCE / 8)
        multiply_chunk(matrix, kind, x, y, begin,
                       pt_index_min(begin + ROWS_AT_ONCE / 8, matrix->count));
}

void pt_level_multiply(const pt_sparse *matrix, const double *x, double *y) {
    multiply(matrix, (product){0}, x, y);
}

/* The polynomial of the fourth kind and degree two, for eigenvalues of D⁻¹ A up to 1. */
static void smooth(pt_level *level, bool from_zero) {
    static const double keep[] = {0, 1.0 / 5}, gain[] = {4.0 / 3, 12.0 / 5};
    const int block = level->matrix.block;
    const pt_index size = level->matrix.count * block;
    double *step = level->residual;
    for (int k = 0; k < PT_COUNT(gain); k++) {
        const bool zero = from_zero && k == 0;
        multiply(&level->matrix, (product){level->b, level->inverse, keep[k], gain[k]},
                 zero ? NULL : level->x, step);
        pt_vector_combine(size, !zero, zero ? step : level->x, 1, step, level->x);
        pt_part_exchange_items(level->part, block, level->x);
    }
}

SIZED void relax(pt_level *level, int block, pt_index node, bool forward) {
    const pt_index *start = level->matrix.start;
    double sum[PT_AXES] = {0};
    for (int a = 0; a < block; a++)
        sum[a] = level->b[node * block + a];
    subtract(&level->matrix, node, level->x, block, start[node],
             forward ? level->diagonal[node] : start[node + 1], sum);
    for (int a = 0; a < block; a++) {
        double step = 0;
        for (int c = 0; c < block; c++)
            step += level->inverse[(node * block + a) * block + c] * sum[c];
        if (forward)
            level->residual[node * block + a] = sum[a];
        level->x[node * block + a] = forward ? step : level->x[node * block + a] + step;
    }
}

SIZED void sweep_forward(pt_level *level, int block) {
    const pt_sparse *matrix = &level->matrix;
    for (pt_index node = 0; node < matrix->count; node++)
        relax(level, block, node, true);
    /* The sweep left b − L x in the residual, L being the strict lower triangle. Subtract the
     * rest. */
    for (pt_index node = 0; node < matrix->count; node++) {
        double sum[PT_AXES] = {0};
        subtract(matrix, node, level->x, block, level->diagonal[node], matrix->start[node + 1],
                 sum);
        for (int a = 0; a < block; a++)
            level->residual[node * block + a] += sum[a];
    }
}

SIZED void sweep_back(pt_level *level, int block) {
    for (pt_index node = level->matrix.count - 1; node >= 0; node--)
        relax(level, block, node, false);
}

PT_WIDE static void sweep(pt_level *level, bool forward) {
    if (level->matrix.block == 1)
        forward ? sweep_forward(level, 1) : sweep_back(level, 1);
    else if (level->matrix.block == 2)
        forward ? sweep_forward(level, 2) : sweep_back(level, 2);
    else
        forward ? sweep_forward(level, 3) : sweep_back(level, 3);
}

void pt_level_sweep_forward(pt_level *level) {
    if (level->chebyshev) {
        smooth(level, true);
        multiply(&level->matrix, (product){level->b}, level->x, level->residual);
    } else
        sweep(level, true);
}

void pt_level_sweep_back(pt_level *level) {
    if (level->chebyshev)
        smooth(level, false);
    else
        sweep(level, false);
}
