/* What the largest of many ranks needs, against one process: a coupled step of a cracked plate with
 * a million nodes, set-up included. None of it is timed, so the ranks may share cores. */
#include "base/machine.h"
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { BYTES, HEAT_ITERATIONS, ITERATIONS, WORK, MEASURES };

int bench_as_share(const char *mesh) {
    pt_arena arena = {0};
    bench_require(pt_communicator_start());
    pt_threads_set(1);
    const char *settings[] = {BENCH_CRACKED_PLATE, mesh[0] ? "mesh.size=" : "n=1000",
                              mesh[0] ? "mesh.cells=" : NULL,
                              pt_arena_print(&arena, "mesh.file=%s", mesh), NULL};
    bench_case opened = {.problem = bench_load("examples/plate.ini", settings)};
    bench_require(pt_simulation_create_shared(opened.problem, &opened.simulation));
    if (opened.simulation->mesh->part)
        pt_case_drop_mesh(opened.problem);
    bench_run(opened.simulation);
    const pt_counters *counters = &opened.simulation->mechanics->statics.counters;
    double measures[MEASURES] = {
        pt_machine_peak_bytes(),
        (double)opened.simulation->heat->balance.counters.linear_iterations,
        (double)counters->linear_iterations, counters->work};
    pt_communicator_reduce(PT_MAX, MEASURES, measures);
    for (int k = 0; k < MEASURES && pt_communicator_rank() == 0; k++)
        printf("%s %g", k ? "" : "measured", measures[k]);
    bench_close(opened);
    pt_arena_release(&arena);
    pt_communicator_stop();
    return EXIT_SUCCESS;
}

#ifdef HAVE_MPI
static void compare(pt_arena *arena, const char *what, const char *mesh) {
    double one[MEASURES], eight[MEASURES], sixteen[MEASURES];
    bench_launch("1", BENCH_AS_SHARE, mesh, MEASURES, one);
    bench_launch("8", BENCH_AS_SHARE, mesh, MEASURES, eight);
    bench_report(pt_arena_print(arena, "Memory, largest of 8 ranks over one, %s", what),
                 eight[BYTES] / one[BYTES], "%.0f against %.0f MB", eight[BYTES] / 1e6,
                 one[BYTES] / 1e6);
    bench_launch("16", BENCH_AS_SHARE, mesh, MEASURES, sixteen);
    bench_report(pt_arena_print(arena, "Krylov iterations, 16 ranks over one, %s", what),
                 fmax(sixteen[HEAT_ITERATIONS] / one[HEAT_ITERATIONS],
                      sixteen[ITERATIONS] / one[ITERATIONS]),
                 "heat %.0f against %.0f, mechanics %.0f against %.0f", sixteen[HEAT_ITERATIONS],
                 one[HEAT_ITERATIONS], sixteen[ITERATIONS], one[ITERATIONS]);
    bench_report(pt_arena_print(arena, "Work, largest of 16 ranks over one, %s", what),
                 sixteen[WORK] / one[WORK], "%.2g against %.2g multiplications", sixteen[WORK],
                 one[WORK]);
}

void bench_shares(void) {
    pt_arena arena = {0};
    char folder[FILENAME_MAX];
    const char *path =
        pt_arena_print(&arena, "%s/triangles.msh", getcwd(folder, sizeof folder) ? folder : ".");
    compare(&arena, "grid", "");
    bench_write_triangles(1000, path);
    compare(&arena, "triangles", path);
    remove(path);
    pt_arena_release(&arena);
}
#else
void bench_shares(void) {
    printf("| %-52s | %6s | skipped: built without MPI |\n", "Many ranks over one", "");
}
#endif
