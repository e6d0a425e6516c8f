/* The matrix-free tangent against the same matrix in CSR form, on one core, with the same
 * instruction set and the same precision of the stored coefficients. */
#include "base/machine.h"
#include "bench.h"

#include <stdio.h>

enum { ROUNDS = 15 };

static bench_product *const *widest_products(void) {
#ifdef HAVE_AVX512
    if (pt_instructions_best() == PT_AVX512)
        return bench_products_avx512;
#endif
#ifdef HAVE_AVX2
    if (pt_instructions_best() == PT_AVX2)
        return bench_products_avx2;
#endif
    return bench_products_portable;
}

/* Lists store their coefficients in single precision, and grids in double. */
static bench_matrix assemble_alike(pt_arena *arena, bench_case opened) {
    bench_matrix matrix =
        bench_assemble(arena, &opened.simulation->mechanics->statics.pairs.system);
    if (pt_case_uses_grid_form(opened.problem))
        return matrix;
    matrix.single = PT_NEW(arena, float, matrix.start[matrix.size]);
    bench_require(pt_arena_status(arena));
    for (pt_index k = 0; k < matrix.start[matrix.size]; k++)
        matrix.single[k] = (float)matrix.value[k];
    return matrix;
}

static void require_agreement(const pt_simulation *simulation, const double *by_node,
                              const double *by_axis) {
    const pt_index n = simulation->mesh->node_count, dimension = simulation->mesh->dimension;
    for (pt_index i = 0; i < n * dimension; i++)
        if (!(fabs(by_node[i] - by_axis[i % dimension * n + i / dimension]) <
              1e-6 / simulation->mechanics->statics.pairs.weight[i / dimension]))
            bench_require(pt_fail(PT_FAILED, "the two operators disagree"));
}

void bench_compare_operator(const char *what, bench_case opened) {
    pt_bonds *bonds = opened.simulation->bonds;
    const pt_index n = bonds->mesh->node_count, dimension = bonds->mesh->dimension;
    pt_arena arena = {0};
    const bench_matrix matrix = assemble_alike(&arena, opened);
    double *x = PT_NEW(&arena, double, matrix.size), *y = PT_NEW(&arena, double, matrix.size);
    double *u = PT_NEW(&arena, double, matrix.size), *f = PT_NEW(&arena, double, matrix.size);
    bench_require(pt_arena_status(&arena));
    for (pt_index i = 0; i < matrix.size; i++)
        x[i] = u[i % dimension * n + i / dimension] = sin((double)i);

    /* The best of several rounds in turn, so that both see the same machine. The baseline counts
     * with whichever of its products is fastest. */
    bench_product *const products[] = {widest_products()[BENCH_LOADS],
                                       widest_products()[BENCH_GATHERS],
                                       bench_products_portable[BENCH_LOADS]};
    const pt_index repeats = 1 + 20000000 / bonds->count;
    double free_time = INFINITY, assembled_time = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        double start = pt_machine_seconds();
        for (pt_index k = 0; k < repeats; k++)
            pt_solid_gradient(opened.simulation->solid, &(pt_deformation){.displacement = u}, f);
        free_time = fmin(free_time, (pt_machine_seconds() - start) / (double)repeats);
        for (int p = 0; p < PT_COUNT(products); p++) {
            start = pt_machine_seconds();
            for (pt_index k = 0; k < repeats; k++)
                products[p](&matrix, x, y);
            assembled_time = fmin(assembled_time, (pt_machine_seconds() - start) / (double)repeats);
            require_agreement(opened.simulation, y, f);
        }
    }
    const double directed = 2e-9 * (double)bonds->count;
    bench_report(what, assembled_time / free_time, "%.2f against %.2f G directed bonds/s (%s, %s)",
                 directed / free_time, directed / assembled_time, bonds->instructions,
                 matrix.single ? "single" : "double");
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
