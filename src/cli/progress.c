#include "cli/progress.h"

#include "base/machine.h"

#include <stdio.h>
#include <unistd.h>

pt_progress pt_progress_start(void) {
    const double now = pt_machine_seconds();
    return (pt_progress){
        .terminal = isatty(STDERR_FILENO), .start = now, .last_step = now, .last_print = -INFINITY};
}

void pt_progress_update(pt_progress *progress, const pt_simulation *simulation) {
    const pt_index broken = pt_bonds_count_broken(simulation->bonds);
    if (pt_communicator_rank() > 0)
        return;
    const int steps = simulation->schedule.steps;
    const double now = pt_machine_seconds(), memory = fmin(simulation->step, 1 + steps / 5.0);
    progress->pace += (now - progress->last_step - progress->pace) / memory;
    progress->last_step = now;
    const double interval = progress->terminal ? 0.1 : 5;
    if (now - progress->last_print < interval && !pt_simulation_finished(simulation))
        return;
    progress->last_print = now;
    const long left = lround(progress->pace * (steps - simulation->step));
    fprintf(stderr, "%sstep %d/%d  t = %-9.4g %lld broken bonds  %ld:%02ld:%02ld remaining%s",
            progress->terminal ? "\r" : "", simulation->step, steps, simulation->time,
            (long long)broken, left / 3600, left / 60 % 60, left % 60,
            progress->terminal ? "\033[K" : "\n");
}

void pt_progress_end(const pt_progress *progress) {
    if (progress->terminal && isfinite(progress->last_print))
        fputc('\n', stderr);
}
