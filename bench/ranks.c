/* Two MPI ranks against one, and what their messages cost. */
#include "base/files.h"
#include "base/machine.h"
#include "bench.h"

#include <stdlib.h>
#include <string.h>

enum { DYNAMICS, PLATE, QUENCH, STATIC, STATIC_BY_HYPRE, HALO, HALO_BYTES, REDUCTION, MEASURES };

static void time_messages(const pt_simulation *simulation, double measures[MEASURES]) {
    const int repeats = 2000;
    const pt_part *part = simulation->mesh->part;
    double start = pt_machine_seconds();
    for (int k = 0; k < repeats; k++)
        pt_part_exchange(part, 2, simulation->mechanics->displacement);
    measures[HALO] = (pt_machine_seconds() - start) / repeats;
    measures[HALO_BYTES] = 2.0 * sizeof(double) * (double)(part->count - part->owned_count);
    start = pt_machine_seconds();
    for (int k = 0; k < repeats; k++)
        pt_part_sum(part, k);
    measures[REDUCTION] = (pt_machine_seconds() - start) / repeats;
}

static double time_steps(const char *path, const char *const *settings, double *measures) {
    bench_case opened = {.problem = bench_load(path, settings)};
    bench_require(pt_simulation_create_shared(opened.problem, &opened.simulation));
    const double seconds = bench_run(opened.simulation);
    if (measures && opened.simulation->mesh->part)
        time_messages(opened.simulation, measures);
    bench_close(opened);
    return seconds;
}

int bench_as_rank(void) {
    double measures[MEASURES] = {0};
    bench_require(pt_communicator_start());
    pt_threads_set(1);
    measures[DYNAMICS] =
        time_steps("examples/kalthoff.ini",
                   (const char *[]){"n=1000", "time.end=2e-6", "time.steps=1", NULL}, measures);
    measures[PLATE] =
        time_steps("examples/plate.ini", (const char *[]){"n=600", "time.steps=5", NULL}, NULL);
    measures[QUENCH] =
        time_steps("examples/quench.ini", (const char *[]){BENCH_FINE_QUENCH, NULL}, NULL);
#ifdef HAVE_HYPRE
    for (int k = 0; k < 2 && pt_communicator_size() > 1; k++)
        measures[STATIC + k] = time_steps(
            "examples/plate.ini",
            (const char *[]){"n=1000", BENCH_CRACKED_PLATE, k ? "solver.coarse=hypre" : NULL, NULL},
            NULL);
#endif
    for (int k = 0; k < MEASURES && pt_communicator_rank() == 0; k++)
        printf("%s %g", k ? "" : "measured", measures[k]);
    pt_communicator_stop();
    return EXIT_SUCCESS;
}

#ifdef HAVE_MPI
void bench_launch(const char *ranks, const char *role, const char *argument, int count,
                  double *measures) {
    pt_arena arena = {0};
    char *log = NULL;
    setenv("OMPI_MCA_rmaps_base_oversubscribe", "1", 0);
    pt_command_run(
        (pt_command){(const char *[]){MPIRUN, "-n", ranks, bench_program, role, argument, NULL},
                     NULL, "ranks.log"});
    bench_require(pt_file_read(&arena, "ranks.log", &log, NULL));
    char *rest = strstr(log, "measured ");
    if (!rest)
        bench_require(pt_fail(PT_FAILED, "mpirun failed; see ranks.log"));
    rest = rest ? strchr(rest, ' ') : log;
    for (int k = 0; k < count; k++)
        measures[k] = strtod(rest, &rest);
    remove("ranks.log");
    pt_arena_release(&arena);
}

/* Lowers each of `best` to what this run gives. */
static void launch(const char *ranks, double best[MEASURES]) {
    double measures[MEASURES];
    bench_launch(ranks, BENCH_AS_RANK, NULL, MEASURES, measures);
    for (int k = 0; k < MEASURES; k++)
        best[k] = fmin(best[k], measures[k]);
}

void bench_ranks(void) {
    double one[MEASURES], two[MEASURES];
    pt_vector_fill(MEASURES, INFINITY, one);
    pt_vector_fill(MEASURES, INFINITY, two);
    for (int round = 0; round < 2; round++) {
        launch("1", one);
        launch("2", two);
    }
    bench_report("Two ranks over one, dynamics on 10^6 nodes", one[DYNAMICS] / two[DYNAMICS],
                 "%.2f against %.2f s", two[DYNAMICS], one[DYNAMICS]);
    bench_report("Two ranks over one, the plate on 600^2 cells", one[PLATE] / two[PLATE],
                 "%.2f against %.2f s", two[PLATE], one[PLATE]);
    bench_report("Two ranks over one, the quench with n = 158", one[QUENCH] / two[QUENCH],
                 "%.1f against %.1f s", two[QUENCH], one[QUENCH]);
    if (two[STATIC] > 0)
        bench_report("Our coarse levels over BoomerAMG's, on two ranks",
                     two[STATIC_BY_HYPRE] / two[STATIC], "%.1f against %.1f s", two[STATIC],
                     two[STATIC_BY_HYPRE]);
    bench_report("A halo exchange over a reduction", two[HALO] / two[REDUCTION],
                 "%.0f us for %.0f kB, against %.2f us", 1e6 * two[HALO], two[HALO_BYTES] / 1e3,
                 1e6 * two[REDUCTION]);
}
#else
void bench_ranks(void) {
    printf("| %-52s | %6s | skipped: built without MPI |\n", "Two ranks over one", "");
}
#endif
