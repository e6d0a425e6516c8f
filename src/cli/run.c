#include "base/machine.h"
#include "cli/commands.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "io/folder.h"
#include "io/recorder.h"

/* Prints those after the first `printed`, and returns how many there are. */
static int print_warnings(const pt_warnings *warnings, int printed, const pt_progress *progress) {
    for (int k = printed; k < warnings->count && pt_team_rank() == 0; k++)
        fprintf(stderr, "%speritherm: warning: %s\n",
                progress && progress->terminal ? "\r\033[K" : "", warnings->items[k].text);
    return warnings->count;
}

static pt_status take_steps(pt_simulation *simulation, pt_recorder *recorder,
                            pt_progress *progress) {
    int printed = print_warnings(&simulation->warnings, 0, progress);
    while (!pt_simulation_finished(simulation)) {
        if (pt_signals_ask_to_stop())
            return pt_recorder_interrupt(recorder);
        PT_TRY(pt_simulation_step(simulation));
        PT_TRY(pt_recorder_add_step(recorder));
        printed = print_warnings(&simulation->warnings, printed, progress);
        if (progress)
            pt_progress_update(progress, simulation);
    }
    return pt_ok();
}

static pt_status run(const pt_options *options, pt_simulation *simulation, pt_recorder *recorder) {
    if (options->resume && !options->quiet && pt_team_rank() == 0)
        fprintf(stderr,
                simulation->step > 0 ? "Going on after step %d.\n"
                                     : "There is no checkpoint; starting at step %d.\n",
                simulation->step);
    pt_progress progress = pt_progress_start();
    const pt_status outcome = take_steps(simulation, recorder, options->quiet ? NULL : &progress);
    pt_progress_end(&progress);
    const pt_status written = pt_recorder_finish(recorder, &outcome);
    if (pt_team_rank() > 0)
        return outcome.code != PT_OK ? outcome : written;
    const bool drawn = written.code == PT_OK && simulation->problem->plots && !options->undrawn &&
                       !recorder->interrupted &&
                       pt_draw_or_warn(recorder->folder, recorder->figures);
    if (outcome.code != PT_OK && written.code == PT_OK && !recorder->interrupted)
        return pt_fail(PT_FAILED, "%s\nThe %d steps before it are in %s", outcome.message,
                       simulation->step, recorder->folder);
    PT_TRY(outcome);
    PT_TRY(written);
    if (!options->quiet)
        fprintf(stderr, "Done in %.1f s. Results: %s/summary.json\n",
                simulation->timings.setup + pt_machine_seconds() - progress.start,
                recorder->folder);
    if (!options->quiet && drawn)
        fprintf(stderr, "Picture: %s/%s.png\n", recorder->folder, recorder->figures.items[0]);
    return pt_ok();
}

static pt_status start(const pt_options *options, const char *folder, pt_case *problem) {
    pt_simulation *simulation = NULL;
    pt_recorder recorder = {0};
    pt_status status = pt_simulation_create_shared(problem, &simulation);
    if (status.code == PT_OK && simulation->mesh->part)
        pt_case_drop_mesh(problem);
    if (status.code == PT_OK) {
        pt_signals_watch();
        status = pt_recorder_open(&recorder, folder, simulation, options->force, options->resume);
    }
    if (status.code == PT_OK)
        status = run(options, simulation, &recorder);
    pt_recorder_release(&recorder);
    pt_simulation_destroy(simulation);
    return status;
}

pt_status pt_command_run_case(pt_options *options) {
    const char *folder = pt_options_folder(options, "-results");
    pt_case *problem = NULL;
    pt_status status = pt_team_agree(pt_case_load(options->operand, options->settings, &problem));
    const bool complete = status.code == PT_OK && options->resume &&
                          pt_team_any(pt_folder_is_complete(folder, problem->resolved));
    if (complete && !options->quiet && pt_team_rank() == 0)
        fprintf(stderr, "This run is complete. Results: %s/summary.json\n", folder);
    if (status.code == PT_OK && !complete)
        status = start(options, folder, problem);
    pt_case_destroy(problem);
    return status;
}
