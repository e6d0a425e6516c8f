/* A whole dynamic step in 3D against LAMMPS: the same lattice and bonds, true bond lengths, and a
 * test of each bond's stretch. */
#include "base/files.h"
#include "base/machine.h"
#include "bench.h"
#include "bonds/grid_private.h"

#include <stdlib.h>
#include <string.h>

enum { STEPS = 20 };

/* LAMMPS' lps breaks every bond that is stretched in its first step, so the body rests for one. Its
 * horizon is a little over three spacings, or rounding would lose the longest bonds. Once it has
 * made its bonds, its list of neighbours is emptied: that serves only contact, which we lack. The
 * damage is summed after the timed run. */
static const char script[] =
    "units si\nboundary s s s\natom_style peri\natom_modify map array\nneighbor 0.0001 bin\n"
    "lattice sc 0.001\nregion box block -0.0005 %g -0.0005 %g -0.0005 %g units box\n"
    "create_box 1 box\ncreate_atoms 1 region box\npair_style peri/%s\npair_coeff * * %s\n"
    "set group all density 2200\nset group all volume 1e-9\nfix 1 all nve\n"
    "thermo_style custom step atoms\ntimestep 1e-8\nrun 1\nneigh_modify exclude type 1 1\n"
    "velocity all ramp vx 0 0.01 x 0 0.04 units box\nrun %d\n"
    "compute broken all damage/atom\ncompute worst all reduce max c_broken\n"
    "thermo_style custom step atoms c_worst\nrun 0\n"
    "print \"atoms $(atoms) damage $(c_worst)\"\n";

typedef struct {
    const char *style, *coefficients, *theory;
} settings;

typedef struct {
    double seconds; /* of a step; 0 if LAMMPS is not installed */
    double directed_bonds;
} cost;

static double number_after(const char *text, const char *label) {
    const char *place = text ? strstr(text, label) : NULL;
    return place ? strtod(place + strlen(label), NULL) : 0;
}

static cost time_lammps(settings solid, int side) {
    pt_arena arena = {0};
    const double end = 0.001 * side - 0.0005;
    char *log = NULL;
    bench_require(pt_file_write_text(
        ".", "lammps.in",
        pt_arena_print(&arena, script, end, end, end, solid.style, solid.coefficients, STEPS)));
    const int outcome = pt_command_run((pt_command){
        (const char *[]){"lmp", "-in", "lammps.in", "-log", "none", NULL}, NULL, "lammps.log"});
    bench_require(pt_file_read(&arena, "lammps.log", &log, NULL));
    const char *rest = strstr(log, "Loop time of"),
               *run = rest ? strstr(rest + 1, "Loop time of") : NULL;
    if (outcome != PT_COMMAND_NOT_FOUND &&
        (!run || !strstr(run, pt_arena_print(&arena, "atoms %d damage 0\n", side * side * side))))
        bench_require(pt_fail(PT_FAILED, "LAMMPS failed, or broke bonds; see lammps.log"));
    const cost measured = {number_after(run, "Loop time of") / STEPS,
                           number_after(log, "total # of bonds =")};
    remove("lammps.in");
    remove("lammps.log");
    pt_arena_release(&arena);
    return measured;
}

/* A packaged LAMMPS is built for any processor of its family, as our portable loops are. */
static void use_portable_loops(pt_bonds *bonds) {
    ((pt_grid_bonds *)bonds)->run_row = pt_vector_loops_get(PT_PORTABLE)->run_row;
    bonds->instructions = pt_vector_loops_get(PT_PORTABLE)->name;
}

static void compare(settings solid, int side, cost theirs, bool portable) {
    pt_arena arena = {0};
    const bench_case opened =
        bench_open("verif/cases/block.ini",
                   (const char *[]){pt_arena_print(&arena, "n=%d", side - 1), "mesh.size=n, n, n",
                                    "mesh.cells=n, n, n", "material.poisson=0.25",
                                    "material.density=200", "material.critical_stretch=0.01",
                                    "model.mechanics=dynamic", "model.kinematics=finite",
                                    solid.theory, "initial.velocity=1e-5 * x, 0, 0", "time.end=50",
                                    "probe.centre.at=0, 0, 0", "probe.corner.at=0, 0, 0", NULL});
    pt_bonds *bonds = opened.simulation->bonds;
    if (portable)
        use_portable_loops(bonds);
    const double seconds = bench_run(opened.simulation),
                 ours = seconds / (double)opened.simulation->mechanics->statics.counters.time_steps;
    if (2 * (double)bonds->count != theirs.directed_bonds || bonds->broken_count > 0)
        bench_require(pt_fail(
            PT_FAILED, "the work differs: %lld directed bonds against %.0f, and %lld broken",
            2 * (long long)bonds->count, theirs.directed_bonds, (long long)bonds->broken_count));
    bench_report(pt_arena_print(&arena, "Step over LAMMPS peri/%s, %d^3 nodes, %s", solid.style,
                                side, bonds->instructions),
                 theirs.seconds / ours, "%.1f against %.0f ms", 1e3 * ours, 1e3 * theirs.seconds);
    bench_close(opened);
    pt_arena_release(&arena);
}

void bench_lammps(void) {
    static const settings solids[] = {
        {"pmb", "1.6863e22 0.003015 0.01 0", "model.theory=bond"},
        {"lps", "14.9e9 8.94e9 0.003015 0.01 0", "model.theory=state"}};
    static const int sides[] = {40, 64};
    for (int s = 0; s < PT_COUNT(sides); s++)
        for (int m = 0; m < PT_COUNT(solids); m++) {
            const cost theirs = time_lammps(solids[m], sides[s]);
            if (theirs.seconds == 0) {
                printf("| %-52s | %6s | skipped: LAMMPS (package lammps) is not installed |\n",
                       "Step over LAMMPS", "");
                return;
            }
            compare(solids[m], sides[s], theirs, false);
            if (pt_instructions_best() != PT_PORTABLE)
                compare(solids[m], sides[s], theirs, true);
        }
}
