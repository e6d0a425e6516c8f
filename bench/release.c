/* This program against another build of it, which BASELINE names. Both run that build's examples on
 * one thread, and write their results but no figures. */
#include "base/files.h"
#include "base/machine.h"
#include "bench.h"

#include <stdlib.h>
#include <unistd.h>

static double time_command(const char *program, const char *const *arguments) {
    const char *words[32] = {program};
    for (int k = 0; arguments[k]; k++)
        words[k + 1] = arguments[k];
    const double start = pt_machine_seconds();
    if (pt_command_run((pt_command){words, NULL, "release.log"}) != EXIT_SUCCESS)
        bench_require(pt_fail(PT_FAILED, "%s failed; see release.log", program));
    const double seconds = pt_machine_seconds() - start;
    pt_command_run(
        (pt_command){(const char *[]){"rm", "-rf", "release-results", NULL}, NULL, "release.log"});
    remove("release.log");
    return seconds;
}

/* The two take turns, since a shared machine's speed drifts. */
static void compare(const char *what, const char *baseline, int rounds,
                    const char *const *arguments) {
    double ours = INFINITY, theirs = INFINITY;
    for (int round = 0; round < rounds; round++) {
        ours = fmin(ours, time_command("src/peritherm", arguments));
        theirs = fmin(theirs, time_command(baseline, arguments));
    }
    bench_report(what, theirs / ours, "%.1f against %.1f s", ours, theirs);
}

#define RUN(name) "run", name, "--threads", "1", "-o", "release-results", "--set", "output.plots=no"

void bench_release(void) {
    const char *baseline = getenv("BASELINE");
    if (!baseline || !baseline[0]) {
        printf("| %-52s | %6s | skipped: BASELINE names no program |\n", "This build over another",
               "");
        return;
    }
    setenv("OMP_NUM_THREADS", "1", 1);
    const char *examples[] = {"quench.ini", "quench-3d.ini"};
    for (int k = 0; k < PT_COUNT(examples); k++)
        time_command(baseline, (const char *[]){"example", examples[k], NULL});
    compare("The quench, over the baseline", baseline, 3, (const char *[]){RUN(examples[0]), NULL});
    compare("quench-3d, over the baseline", baseline, 1, (const char *[]){RUN(examples[1]), NULL});
    for (int k = 0; k < PT_COUNT(examples); k++)
        remove(examples[k]);

    char folder[FILENAME_MAX], mesh[2 * FILENAME_MAX];
    snprintf(mesh, sizeof mesh, "mesh.file=%s/triangles.msh",
             getcwd(folder, sizeof folder) ? folder : ".");
    bench_write_triangles(707, "triangles.msh");
    const char *plate = SOURCE_TREE "/examples/plate.ini";
    compare("Set-up of a million triangles, over the baseline", baseline, 1,
            (const char *[]){"check", plate, "--set", "mesh.size=", "--set", "mesh.cells=", "--set",
                             mesh, NULL});
    remove("triangles.msh");
}
