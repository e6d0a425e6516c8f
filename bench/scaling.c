/* How iterations, time and memory grow with the mesh, and time falls with threads. */
#include "base/machine.h"
#include "bench.h"

#include <stdio.h>

typedef struct {
    double heat_iterations, iterations, seconds, bytes;
} cost;

/* One steady coupled step of a plate with an inclined crack, set-up of the solvers included. */
static cost solve_cracked(int cells, bool triangles) {
    char size[32];
    snprintf(size, sizeof size, "n=%d", cells);
    const char *settings[] = {size, BENCH_CRACKED_PLATE, NULL};
    cost best = {.seconds = INFINITY};
    for (int round = 0; round < (triangles ? 1 : 3); round++) {
        const double before = bench_bytes_in_use();
        const bench_case opened =
            triangles ? bench_open_on(bench_triangles(cells), "examples/plate.ini", settings)
                      : bench_open("examples/plate.ini", settings);
        const double seconds = bench_run(opened.simulation);
        best = (cost){(double)opened.simulation->heat->balance.counters.linear_iterations,
                      (double)opened.simulation->mechanics->statics.counters.linear_iterations,
                      fmin(seconds, best.seconds), bench_bytes_in_use() - before};
        bench_close(opened);
    }
    return best;
}

static void report_iterations(const char *what, cost small, cost large) {
    bench_report(
        what,
        fmax(large.heat_iterations / small.heat_iterations, large.iterations / small.iterations),
        "heat %.0f against %.0f, mechanics %.0f against %.0f", large.heat_iterations,
        small.heat_iterations, large.iterations, small.iterations);
}

void bench_scaling(void) {
    const cost small = solve_cracked(100, false), middle = solve_cracked(316, false),
               large = solve_cracked(1000, false);
    report_iterations("Krylov iterations, 1000^2 over 100^2 cells", small, large);
    bench_report("Time of a solve, 10^5 over 10^4 nodes", middle.seconds / small.seconds,
                 "%.3f against %.3f s", middle.seconds, small.seconds);
    bench_report("Time of a solve, 10^6 over 10^5 nodes", large.seconds / middle.seconds,
                 "%.2f against %.3f s", large.seconds, middle.seconds);
    bench_report("Memory, 10^6 over 10^5 nodes", large.bytes / middle.bytes, "%.0f against %.0f MB",
                 large.bytes / 1e6, middle.bytes / 1e6);
    report_iterations("Krylov iterations on triangles, 500^2 over 100^2", solve_cracked(100, true),
                      solve_cracked(500, true));
}

static void compare_threads(const char *what, const char *path, const char *const *settings) {
    double seconds[2] = {INFINITY, INFINITY};
    for (int round = 0; round < 4; round++) {
        pt_threads_set(1 + round % 2);
        const bench_case opened = bench_open(path, settings);
        seconds[round % 2] = fmin(seconds[round % 2], bench_run(opened.simulation));
        bench_close(opened);
    }
    bench_report(what, seconds[0] / seconds[1], "%.2f against %.2f s", seconds[1], seconds[0]);
}

void bench_threads(void) {
    compare_threads("Two threads over one, dynamics on 10^6 nodes", "examples/kalthoff.ini",
                    (const char *[]){"n=1000", "time.end=2e-6", "time.steps=1", NULL});
    compare_threads("Two threads over one, the plate on 600^2 cells", "examples/plate.ini",
                    (const char *[]){"n=600", "time.steps=5", NULL});
    compare_threads("Two threads over one, the quench with n = 158", "examples/quench.ini",
                    (const char *[]){BENCH_FINE_QUENCH, NULL});
}

void bench_large(void) {
    const double start = pt_machine_seconds();
    pt_threads_set(2);
    const bench_case opened = bench_open(
        "examples/plate.ini",
        (const char *[]){"mesh.size=1, 1, 1", "mesh.cells=171, 171, 171", "model.heat=steady",
                         "time.steps=1", "boundary.cold.on=bottom", "boundary.cold.temperature=0",
                         "probe.top.at=0, 1, 0", "probe.centre.at=0.5, 0.5, 0.5", NULL});
    bench_run(opened.simulation);
    bench_report("Peak memory of a coupled 3D step, over 4 GB", pt_machine_peak_bytes() / 4e9,
                 "%.2f GB and %.0f s for %.2f M nodes, %.0f M directed bonds",
                 pt_machine_peak_bytes() / 1e9, pt_machine_seconds() - start,
                 (double)opened.simulation->mesh->node_count / 1e6,
                 2e-6 * (double)opened.simulation->bonds->count);
    bench_close(opened);
}
