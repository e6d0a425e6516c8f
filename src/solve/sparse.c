#include "solve/sparse.h"

#include <string.h>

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

pt_status pt_sparse_writer_begin(pt_arena *arena, pt_index count, int block, pt_index entries,
                                 pt_sparse *matrix, pt_sparse_writer *writer) {
    *writer = (pt_sparse_writer){arena, matrix};
    PT_TRY(pt_sparse_begin(arena, count, block, matrix));
    matrix->place = PT_NEW(arena, pt_index, count);
    matrix->shared = PT_NEW(arena, bool, count);
    matrix->column = PT_NEW(arena, pt_node, entries);
    matrix->value = PT_NEW(arena, double, entries *block *block);
    return pt_arena_status(arena);
}

static unsigned hash_of(pt_index count, const double *values) {
    const uint64_t golden = 0x9E3779B97F4A7C15;
    uint64_t sum = 0;
    for (pt_index k = 0; k < count; k++) {
        uint64_t bits = 0;
        memcpy(&bits, &values[k], sizeof bits);
        sum = (sum << 7 | sum >> 57) + bits;
    }
    return (unsigned)(sum * golden >> 40) % PT_SPARSE_REMEMBERED;
}

bool pt_sparse_write(pt_sparse_writer *writer, pt_index length, const pt_node *columns,
                     const double *values, const pt_node *index) {
    pt_sparse *m = writer->matrix;
    const pt_index row = writer->count++, size = m->block * m->block;
    m->start[row + 1] = m->start[row] + length;
    if (!PT_RESERVE(writer->arena, m->column, m->start[row + 1]) ||
        !PT_RESERVE(writer->arena, m->value, (m->stored + length) * size))
        return false;
    m->place[row] = m->stored;
    double *own = pt_sparse_row(m, row);
    for (pt_index k = 0; k < length; k++) {
        m->column[m->start[row] + k] = columns[k];
        for (int v = 0; v < size; v++)
            own[k * size + v] = values[(index ? index[k] : k) * size + v];
    }
    pt_node *remembered = &writer->remembered[hash_of(length * size, own)];
    const pt_index twin = *remembered - 1;
    if (own && twin != PT_NONE && m->start[twin + 1] - m->start[twin] == length &&
        memcmp((const char *)pt_sparse_row(m, twin), (const char *)own,
               (size_t)(length * size) * sizeof *own) == 0) {
        m->place[row] = m->place[twin];
        m->shared[row] = m->shared[twin] = true;
        return true;
    }
    *remembered = (pt_node)row + 1;
    m->stored += length;
    return true;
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

static bool unshare(pt_arena *arena, pt_sparse *m, pt_index row) {
    const pt_index length = m->start[row + 1] - m->start[row], size = m->block * m->block;
    if (!m->shared || !m->shared[row])
        return true;
    if (!PT_RESERVE(arena, m->value, (m->stored + length) * size))
        return false;
    pt_vector_copy(length * size, pt_sparse_row(m, row), &m->value[m->stored * size]);
    m->place[row] = m->stored;
    m->stored += length;
    m->shared[row] = false;
    return true;
}

void pt_sparse_downdate(pt_arena *arena, pt_sparse *matrix, const pt_sparse_vector *v) {
    const int block = matrix->block;
    for (int i = 0; i < v->count && unshare(arena, matrix, v->node[i]); i++)
        for (int j = 0; j < v->count; j++) {
            const pt_index k = pt_sparse_find(matrix, v->node[i], v->node[j]);
            if (k == PT_NONE)
                continue;
            double *values = pt_sparse_block(matrix, v->node[i], k);
            for (int a = 0; a < block; a++)
                for (int b = 0; b < block; b++)
                    values[a * block + b] -= v->value[i][a] * v->value[j][b];
        }
}
