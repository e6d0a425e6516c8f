/* Sparse patterns and block matrices of the coarse levels. Their vectors are stored node by node.
 */
#ifndef PT_SOLVE_SPARSE_H
#define PT_SOLVE_SPARSE_H

#include "solve/system.h"

/* Row i has the entries start[i] .. start[i + 1], each with `block`² values (none in a graph). */
typedef struct {
    pt_index count;
    int block;
    pt_index *start;
    pt_node *column;
    double *value;
    /* Away from faces and cracks the coarse rows of a grid are alike, and may share their values.
     * If `place` is not NULL, those of row i begin at block place[i], and `stored` blocks are in
     * use. */
    pt_index *place, stored;
    bool *shared;
} pt_sparse;

static inline double *pt_sparse_row(const pt_sparse *matrix, pt_index row) {
    return matrix->block == 0
               ? NULL
               : &matrix->value[(matrix->place ? matrix->place : matrix->start)[row] *
                                matrix->block * matrix->block];
}

/* The block at a position in the row. */
static inline double *pt_sparse_block(const pt_sparse *matrix, pt_index row, pt_index position) {
    return &pt_sparse_row(matrix,
                          row)[(position - matrix->start[row]) * matrix->block * matrix->block];
}

/* Starts a matrix whose rows are then filled in order. */
pt_status pt_sparse_begin(pt_arena *arena, pt_index count, int block, pt_sparse *matrix);

/* Adds a row of `length` entries, for the caller to fill in. False if there is no memory. */
bool pt_sparse_add_row(pt_arena *arena, pt_sparse *matrix, pt_index row, pt_index length);

/* Fills a matrix whose like rows share their values. It remembers some rows, by their hashes. */
enum { PT_SPARSE_REMEMBERED = 2048 };
typedef struct {
    pt_arena *arena;
    pt_sparse *matrix;
    pt_index count;
    pt_node remembered[PT_SPARSE_REMEMBERED]; /* each plus one */
} pt_sparse_writer;

/* Reserves memory for `entries`, which costs nothing until it is written. */
pt_status pt_sparse_writer_begin(pt_arena *arena, pt_index count, int block, pt_index entries,
                                 pt_sparse *matrix, pt_sparse_writer *writer);

/* Adds the next row, whose block k is values[index[k]], or values[k] if `index` is NULL. False if
 * there is no memory. */
bool pt_sparse_write(pt_sparse_writer *writer, pt_index length, const pt_node *columns,
                     const double *values, const pt_node *index);

/* Of the rows that this rank owns. Only for a block size of 1. */
pt_status pt_sparse_transpose(pt_arena *arena, const pt_sparse *matrix, const pt_part *part,
                              pt_index columns, pt_sparse *transposed);

/* The position of an entry in a row with sorted columns, or PT_NONE. */
pt_index pt_sparse_find(const pt_sparse *matrix, pt_index row, pt_node column);

/* A vector that is nonzero at only a few nodes. */
enum { PT_SPARSE_VECTOR_NODES = 128 };
typedef struct {
    int count;
    pt_node node[PT_SPARSE_VECTOR_NODES];
    double value[PT_SPARSE_VECTOR_NODES][PT_AXES];
} pt_sparse_vector;

/* Adds weight · value at a node. False if the sparse vector is full. */
bool pt_sparse_vector_add(pt_sparse_vector *vector, pt_node node, double weight,
                          const double value[PT_AXES]);

/* A −= v vᵀ, within the pattern. A shared row first gets a copy, from the matrix's arena. */
void pt_sparse_downdate(pt_arena *arena, pt_sparse *matrix, const pt_sparse_vector *v);

#endif
