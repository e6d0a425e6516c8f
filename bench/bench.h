/* Benchmarks. Each prints ratios of things that it measured side by side. */
#ifndef PT_BENCH_BENCH_H
#define PT_BENCH_BENCH_H

#include "base/vector.h"
#include "csr.h"
#include "simulation/simulation.h"

typedef struct {
    pt_case *problem;
    pt_simulation *simulation;
} bench_case;

/* These end the program if they fail. `settings` ends with NULL. */
void bench_require(pt_status status);
bench_case bench_open(const char *path, const char *const *settings);
pt_case *bench_load(const char *path, const char *const *settings);
void bench_close(bench_case opened);

/* Seconds for all steps. */
double bench_run(pt_simulation *simulation);

/* A row of the table. */
void bench_report(const char *what, double ratio, const char *details, ...) PT_PRINTF(3, 4);

bench_matrix bench_assemble(pt_arena *arena, pt_system *system);

/* The same breaking rule on an assembled Cholesky factor. */
pt_equilibrium *bench_cholmod_solver(pt_statics *statics);

/* The case on another mesh, which it takes over. */
bench_case bench_open_on(pt_mesh *mesh, const char *path, const char *const *settings);
pt_mesh *bench_triangles(int cells);
void bench_write_triangles(int cells, const char *path);
double bench_bytes_in_use(void);
void bench_compare_operator(const char *what, bench_case opened);

/* Settings for examples/plate.ini: one steady coupled step with an inclined crack. */
#define BENCH_CRACKED_PLATE                                                                        \
    "model.heat=steady", "model.conductivity_law=sealed", "time.steps=1",                          \
        "crack.c.points=0.2, 0.3, 0.8, 0.6", "boundary.cold.on=bottom",                            \
        "boundary.cold.temperature=0"

/* The first 12 ms, in which 5000 bonds break. */
#define BENCH_FINE_QUENCH "n=158", "time.end=0.012", "time.steps=52"

/* The benchmark of ranks starts this program again under mpirun, with this argument. */
#define BENCH_AS_RANK "--as-rank"
extern const char *bench_program;
int bench_as_rank(void);

/* That of many ranks does so with this one, and the path of a mesh or "" for the grid. */
#define BENCH_AS_SHARE "--as-share"
int bench_as_share(const char *mesh);

/* Runs this program under mpirun, and reads the numbers that it prints after "measured". */
void bench_launch(const char *ranks, const char *role, const char *argument, int count,
                  double *measures);
void bench_shares(void);

void bench_ranks(void);
void bench_setup(void);
void bench_scaling(void);
void bench_threads(void);
void bench_large(void);
void bench_lammps(void);
void bench_limits(void);
void bench_operator(void);
void bench_quench(void);
void bench_release(void);

#endif
