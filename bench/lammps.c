/* A whole dynamic step in 3D, with its failure test, against LAMMPS on the same lattice. */
#include "base/files.h"
#include "base/machine.h"
#include "bench.h"

#include <stdlib.h>
#include <string.h>

enum { SIDE = 64, STEPS = 20 };

/* LAMMPS' lps breaks every bond that is stretched in its first step, so the body rests for one. Its
 * horizon is a little over three spacings, or rounding would lose the longest bonds. */
static const char script[] =
    "units si\nboundary s s s\natom_style peri\natom_modify map array\nneighbor 0.0001 bin\n"
    "lattice sc 0.001\nregion box block -0.0005 %g -0.0005 %g -0.0005 %g units box\n"
    "create_box 1 box\ncreate_atoms 1 region box\npair_style peri/%s\npair_coeff * * %s\n"
    "set group all density 2200\nset group all volume 1e-9\nfix 1 all nve\n"
    "compute broken all damage/atom\ncompute worst all reduce max c_broken\n"
    "thermo_style custom step atoms c_worst\ntimestep 1e-8\nrun 1\n"
    "velocity all ramp vx 0 0.01 x 0 0.04 units box\nrun %d\n"
    "print \"atoms $(atoms) damage $(c_worst)\"\n";

/* Seconds a step, or 0 if LAMMPS is not installed. */
static double time_lammps(const char *style, const char *coefficients) {
    pt_arena arena = {0};
    const double end = 0.001 * SIDE - 0.0005;
    char *log = NULL;
    bench_require(pt_file_write_text(
        ".", "lammps.in",
        pt_arena_print(&arena, script, end, end, end, style, coefficients, STEPS)));
    const int outcome = pt_command_run((pt_command){
        (const char *[]){"lmp", "-in", "lammps.in", "-log", "none", NULL}, NULL, "lammps.log"});
    bench_require(pt_file_read(&arena, "lammps.log", &log, NULL));
    const char *rest = strstr(log, "Loop time of"),
               *run = rest ? strstr(rest + 1, "Loop time of") : NULL;
    if (outcome != PT_COMMAND_NOT_FOUND &&
        (!run || !strstr(run, pt_arena_print(&arena, "atoms %d damage 0\n", SIDE * SIDE * SIDE))))
        bench_require(pt_fail(PT_FAILED, "LAMMPS failed, or broke bonds; see lammps.log"));
    const double seconds = run ? strtod(run + strlen("Loop time of"), NULL) / STEPS : 0;
    remove("lammps.in");
    remove("lammps.log");
    pt_arena_release(&arena);
    return seconds;
}

static void compare(const char *what, const char *theory, const char *style,
                    const char *coefficients) {
    const double theirs = time_lammps(style, coefficients);
    if (theirs == 0) {
        printf("| %-52s | %6s | skipped: LAMMPS (package lammps) is not installed |\n", what, "");
        return;
    }
    const bench_case opened =
        bench_open("verif/cases/block.ini",
                   (const char *[]){"n=63", "mesh.size=n, n, n", "mesh.cells=n, n, n",
                                    "material.poisson=0.25", "material.density=200",
                                    "material.critical_stretch=0.01", "model.mechanics=dynamic",
                                    theory, "initial.velocity=1e-5 * x, 0, 0", "time.end=50",
                                    "probe.centre.at=0, 0, 0", "probe.corner.at=0, 0, 0", NULL});
    const double ours = bench_run(opened.simulation) /
                        (double)opened.simulation->mechanics->statics.counters.time_steps;
    bench_report(what, theirs / ours, "%.1f against %.0f ms a step on 64^3 nodes", 1e3 * ours,
                 1e3 * theirs);
    bench_close(opened);
}

void bench_lammps(void) {
    compare("Dynamic step over LAMMPS peri/pmb", "model.theory=bond", "pmb",
            "1.6863e22 0.003015 0.01 0.25");
    compare("State-based step over LAMMPS peri/lps", "model.theory=state", "lps",
            "14.9e9 8.94e9 0.003015 0.01 0.25");
}
