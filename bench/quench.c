/* The 600 degree quench, whole run against whole run, on one core. Both relax the nodes near a
 * broken bond between global solves; only the global solver differs. */
#include "base/machine.h"
#include "bench.h"

void bench_quench(void) {
    const bench_case first = bench_open("examples/quench.ini", (const char *[]){NULL});
    const double first_time = bench_run(first.simulation), our_memory = pt_machine_peak_bytes();
    bench_close(first);

    const bench_case baseline = bench_open("examples/quench.ini", (const char *[]){NULL});
    pt_mechanics *mechanics = baseline.simulation->mechanics;
    mechanics->quasi_static.solver = bench_cholmod_solver(&mechanics->statics);
    const double baseline_time = bench_run(baseline.simulation);

    /* A run before the baseline and one after it, since a shared machine's speed drifts. */
    const bench_case ours = bench_open("examples/quench.ini", (const char *[]){NULL});
    const double our_time = (first_time + bench_run(ours.simulation)) / 2;

    bench_report("Quench over CHOLMOD, both with local solves", baseline_time / our_time,
                 "%.1f s in %.0f MB against %.1f s; %lld against %lld broken bonds", our_time,
                 our_memory / 1e6, baseline_time, (long long)ours.simulation->bonds->broken_count,
                 (long long)baseline.simulation->bonds->broken_count);
    bench_close(baseline);
    bench_close(ours);

    const bench_case front = bench_open(
        "examples/quench.ini",
        (const char *[]){"fracture.criterion=front", "material.tensile_strength=180e6", NULL});
    const double front_time = bench_run(front.simulation);
    bench_report("Quench, stretch criterion over front criterion", our_time / front_time,
                 "%.1f s against %.1f s; %lld broken bonds", our_time, front_time,
                 (long long)front.simulation->bonds->broken_count);
    bench_close(front);
}
