#include "solve/sparse.h"

pt_status pt_sparse_begin(pt_arena *arena, pt_index count, int block, pt_sparse *matrix) {
    *matrix =
        (pt_sparse){.count = count, .block = block, .start = PT_NEW(arena, pt_index, count + 1)};
    return pt_arena_status(arena);
}

bool pt_sparse_add_row(pt_arena *arena, pt_sparse *matrix, pt_index row, pt_index length) {
    const pt_index end = matrix->start[row + 1] = matrix->start[row] + length;
    return PT_RESERVE(arena, matrix->column, end) &&
           PT_RESERVE(arena, matrix->value, end * matrix->block * matrix->block);
}

pt_status pt_sparse_transpose(pt_arena *arena, const pt_sparse *matrix, const pt_part *part,
                              pt_index columns, pt_sparse *transposed) {
    const pt_index entries = matrix->start[matrix->count];
    PT_TRY(pt_sparse_begin(arena, columns, 1, transposed));
    transposed->column = PT_NEW(arena, pt_node, entries);
    transposed->value = PT_NEW(arena, double, entries);
    PT_TRY(pt_arena_status(arena));
    pt_index *start = transposed->start;
    for (pt_index row = 0; row < matrix->count; row++)
        for (pt_index k = matrix->start[row]; k < matrix->start[row + 1] && pt_part_owns(part, row);
             k++)
            start[matrix->column[k]]++;
    for (pt_index column = 0; column < columns; column++)
        start[column + 1] += start[column];
    for (pt_index row = matrix->count - 1; row >= 0; row--)
        for (pt_index k = matrix->start[row]; k < matrix->start[row + 1] && pt_part_owns(part, row);
             k++) {
            const pt_index place = --start[matrix->column[k]];
            transposed->column[place] = (pt_node)row;
            transposed->value[place] = matrix->value[k];
        }
    return pt_ok();
}

pt_index pt_sparse_find(const pt_sparse *matrix, pt_index row, pt_node column) {
    pt_index low = matrix->start[row];
    for (pt_index length = matrix->start[row + 1] - low; length > 1; length -= length / 2)
        low += matrix->column[low + length / 2] <= column ? length / 2 : 0;
    return low < matrix->start[row + 1] && matrix->column[low] == column ? low : PT_NONE;
}

bool pt_sparse_vector_add(pt_sparse_vector *vector, pt_node node, double weight,
                          const double value[PT_AXES]) {
    int k = 0;
    while (k < vector->count && vector->node[k] != node)
        k++;
    if (k == PT_SPARSE_VECTOR_NODES)
        return false;
    const bool fresh = k == vector->count;
    vector->count += fresh;
    vector->node[k] = node;
    for (int a = 0; a < PT_AXES; a++)
        vector->value[k][a] = (fresh ? 0 : vector->value[k][a]) + weight * value[a];
    return true;
}

void pt_sparse_downdate(pt_sparse *matrix, const pt_sparse_vector *v) {
    const int block = matrix->block;
    for (int i = 0; i < v->count; i++)
        for (int j = 0; j < v->count; j++) {
            const pt_index k = pt_sparse_find(matrix, v->node[i], v->node[j]);
            for (int a = 0; k != PT_NONE && a < block; a++)
                for (int b = 0; b < block; b++)
                    matrix->value[(k * block + a) * block + b] -= v->value[i][a] * v->value[j][b];
        }
}
