#include "bench.h"

#include <stdlib.h>

static int by_column(const void *left, const void *right) {
    return ((const pt_entry *)left)->column - ((const pt_entry *)right)->column;
}

static int merged_row(pt_system *system, pt_index node, pt_entry *entries) {
    const int count = system->row(system, 0, node, entries);
    qsort(entries, (size_t)count, sizeof *entries, by_column);
    int last = 0;
    for (int k = 1; k < count; k++)
        if (entries[k].column != entries[last].column)
            entries[++last] = entries[k];
        else
            for (int v = 0; v < system->block * system->block; v++)
                entries[last].value[v] += entries[k].value[v];
    return last + 1;
}

/* Unknowns go node by node, and zeros are not stored: both favour the baseline. */
bench_matrix bench_assemble(pt_arena *arena, pt_system *system) {
    const int block = system->block;
    bench_matrix matrix = {.size = system->mesh->node_count * block};
    matrix.start = PT_NEW(arena, pt_index, matrix.size + 1);
    matrix.column = PT_NEW(arena, int, matrix.size *block * system->longest_row);
    matrix.value = PT_NEW(arena, double, matrix.size *block * system->longest_row);
    pt_entry *entries = PT_NEW(arena, pt_entry, system->longest_row);
    bench_require(pt_arena_status(arena));
    for (pt_index node = 0, used = 0; node < system->mesh->node_count; node++) {
        const int count = merged_row(system, node, entries);
        for (int a = 0; a < block; a++) {
            for (int k = 0; k < count * block; k++) {
                matrix.column[used] = entries[k / block].column * block + k % block;
                matrix.value[used] = entries[k / block].value[a * block + k % block];
                used += matrix.value[used] != 0;
            }
            matrix.start[node * block + a + 1] = used;
        }
    }
    return matrix;
}
