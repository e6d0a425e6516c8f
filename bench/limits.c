/* What one core of this machine can do at best, and how near the grid operator comes. */
#include "base/machine.h"
#include "bench.h"
#include "models/solid.h"

enum { CHAINS = 12, ROUNDS = 9, REPEATS = 1 << 22, STREAM = 1 << 26 };

#ifdef HAVE_AVX512
#define CLONED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CLONED
#endif

/* Additions and multiplications issue at the rate of fused ones, so this counts vector operations.
 * Vectors wider than the registers would spill to memory, so there is a function for each width. */
#define MULTIPLY_OFTEN(name, lanes)                                                                \
    CLONED static double name(double factor) {                                                     \
        typedef double vector __attribute__((vector_size((lanes) * sizeof(double))));              \
        vector chains[CHAINS];                                                                     \
        for (int c = 0; c < CHAINS; c++)                                                           \
            chains[c] = (vector){0} + (factor + c);                                                \
        for (int k = 0; k < REPEATS * 8 / (lanes); k++) {                                          \
            _Pragma("GCC unroll 12") for (int c = 0; c < CHAINS; c++) chains[c] *= factor;         \
        }                                                                                          \
        for (int c = 1; c < CHAINS; c++)                                                           \
            chains[0] += chains[c];                                                                \
        return chains[0][0];                                                                       \
    }

MULTIPLY_OFTEN(multiply_by_twos, 2)
MULTIPLY_OFTEN(multiply_by_fours, 4)
MULTIPLY_OFTEN(multiply_by_eights, 8)

void bench_limits(void) {
    const bench_case opened =
        bench_open("examples/plate.ini", (const char *[]){"n=1000", "model.heat=off", NULL});
    pt_mechanics *mechanics = opened.simulation->mechanics;
    pt_arena arena = {0};
    double *stream = PT_NEW(&arena, double, STREAM), seconds[3] = {INFINITY, INFINITY, INFINITY};
    bench_require(pt_arena_status(&arena));
    const double n = (double)opened.simulation->mesh->node_count;
    pt_vector_fill(STREAM, 1, stream);
    pt_vector_fill(2 * (pt_index)n, 1, mechanics->trial);
    for (int k = 0; k < 3 * ROUNDS; k++) {
        const double start = pt_machine_seconds();
        if (k % 3 == 0)
            stream[0] = (k / 3 % 3 == 0   ? multiply_by_twos
                         : k / 3 % 3 == 1 ? multiply_by_fours
                                          : multiply_by_eights)(stream[1]);
        else if (k % 3 == 1)
            pt_vector_scale(STREAM / 2, stream[1], stream, stream + STREAM / 2);
        else
            pt_solid_gradient(mechanics->solid, &(pt_deformation){.displacement = mechanics->trial},
                              mechanics->scratch);
        seconds[k % 3] = fmin(seconds[k % 3], pt_machine_seconds() - start);
    }
    /* A node has 6 pairs of opposite bonds along the axes, of 5 operations each, and 8 others
     * of 10. It reads and writes two values, and reads 28 bits. */
    const double operations = 8.0 * CHAINS * REPEATS / seconds[0],
                 bytes = 8.0 * STREAM / seconds[1];
    bench_report("Grid operator over one core's arithmetic limit",
                 n * (6 * 5 + 8 * 10) / seconds[2] / operations, "the limit is %.0f G operations/s",
                 operations / 1e9);
    bench_report("Grid operator over one core's memory limit", n * (32 + 3.5) / seconds[2] / bytes,
                 "the limit is %.1f GB/s", bytes / 1e9);
    pt_arena_release(&arena);
    bench_close(opened);
}
