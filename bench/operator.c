/* The matrix-free tangent against the same matrix in CSR form, on one core. */
#include "base/machine.h"
#include "bench.h"

#include <stdio.h>

enum { ROUNDS = 15 };

static void multiply(const bench_matrix *matrix, const double *x, double *restrict y) {
    for (pt_index row = 0; row < matrix->size; row++) {
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (pt_index k = matrix->start[row]; k < matrix->start[row + 1]; k++)
            sum += matrix->value[k] * x[matrix->column[k]];
        y[row] = sum;
    }
}

void bench_compare_operator(const char *what, bench_case opened) {
    pt_bonds *bonds = opened.simulation->bonds;
    const pt_index n = bonds->mesh->node_count, dimension = bonds->mesh->dimension;
    pt_arena arena = {0};
    const bench_matrix matrix =
        bench_assemble(&arena, &opened.simulation->mechanics->statics.stiffness.system);
    double *x = PT_NEW(&arena, double, matrix.size), *y = PT_NEW(&arena, double, matrix.size);
    double *u = PT_NEW(&arena, double, matrix.size), *f = PT_NEW(&arena, double, matrix.size);
    bench_require(pt_arena_status(&arena));
    for (pt_index i = 0; i < matrix.size; i++)
        x[i] = u[i % dimension * n + i / dimension] = sin((double)i);

    /* The best of several rounds in turn, so that both see the same machine. */
    const pt_index repeats = 1 + 20000000 / bonds->count;
    double free_time = INFINITY, assembled_time = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        const double start = pt_machine_seconds();
        for (pt_index k = 0; k < repeats; k++)
            pt_bonds_gradient(bonds, &(pt_deformation){.displacement = u}, f);
        const double middle = pt_machine_seconds();
        for (pt_index k = 0; k < repeats; k++)
            multiply(&matrix, x, y);
        free_time = fmin(free_time, (middle - start) / (double)repeats);
        assembled_time = fmin(assembled_time, (pt_machine_seconds() - middle) / (double)repeats);
    }
    for (pt_index i = 0; i < matrix.size; i++)
        if (!(fabs(y[i] - f[i % dimension * n + i / dimension]) <
              1e-6 / opened.simulation->mechanics->statics.stiffness.weight[i / dimension]))
            bench_require(pt_fail(PT_FAILED, "the two operators disagree"));
    const double directed = 2e-9 * (double)bonds->count;
    bench_report(what, assembled_time / free_time, "%.2f (%s) against %.2f G directed bonds/s",
                 directed / free_time, bonds->instructions, directed / assembled_time);
    pt_arena_release(&arena);
}

static void compare(const char *what, bench_case opened) {
    bench_compare_operator(what, opened);
    bench_close(opened);
}

void bench_operator(void) {
    compare("Grid operator over CSR, 251 x 51 nodes",
            bench_open("examples/quench.ini", (const char *[]){NULL}));
    compare("Grid operator over CSR, 1001 x 1001 nodes",
            bench_open("examples/plate.ini", (const char *[]){"n=1000", "model.heat=off", NULL}));
    compare("List operator over CSR, the cruciform's mesh",
            bench_open("examples/cruciform-thermal.ini",
                       (const char *[]){"model.peridynamic_where=", NULL}));
    compare("List operator over CSR, tetrahedra",
            bench_open("verif/cases/meshed.ini",
                       (const char *[]){"mesh.file=../meshes/tetrahedra.msh", NULL}));
}
