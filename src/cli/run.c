#include "base/machine.h"
#include "cli/commands.h"
#include "cli/pictures.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "io/checkpoint.h"
#include "io/json.h"
#include "io/summary.h"
#include "results/report.h"

static pt_status take_steps(pt_simulation *simulation, pt_recorder *recorder,
                            pt_progress *progress) {
    int printed = pt_messages_print_warnings(&simulation->warnings, 0);
    while (!pt_simulation_finished(simulation)) {
        if (pt_signals_ask_to_stop())
            return pt_recorder_interrupt(recorder);
        PT_TRY(pt_simulation_step(simulation));
        PT_TRY(pt_recorder_add_step(recorder));
        if (progress && progress->terminal && simulation->warnings.count > printed &&
            pt_communicator_rank() == 0)
            fputs("\r\033[K", stderr);
        printed = pt_messages_print_warnings(&simulation->warnings, printed);
        if (progress)
            pt_progress_update(progress, simulation);
    }
    return pt_ok();
}

static pt_status run(const pt_options *options, pt_simulation *simulation, pt_recorder *recorder) {
    if (options->resume && !options->quiet && pt_communicator_rank() == 0)
        fprintf(stderr,
                simulation->step > 0 ? "Going on after step %d.\n"
                                     : "There is no checkpoint; starting at step %d.\n",
                simulation->step);
    pt_progress progress = pt_progress_start();
    const pt_status outcome = take_steps(simulation, recorder, options->quiet ? NULL : &progress);
    pt_progress_end(&progress);
    const int printed = simulation->warnings.count;
    const pt_status written = pt_recorder_finish(recorder, &outcome);
    pt_messages_print_warnings(&simulation->warnings, printed);
    /* The launcher passes on the status of whichever rank ends first. */
    if (pt_communicator_rank() > 0 && outcome.code != PT_OK && written.code == PT_OK &&
        !recorder->interrupted)
        return pt_fail(PT_FAILED, "%s", outcome.message);
    if (pt_communicator_rank() > 0)
        return outcome.code != PT_OK ? outcome : written;
    const char *folder = recorder->plan.folder;
    const bool drawable = written.code == PT_OK && !recorder->interrupted;
    bool drawn = false;
    const pt_status pictured =
        pt_pictures_update((pt_picture_plan){.folder = folder,
                                             .figures = recorder->album.names,
                                             .all_as_png = drawable && recorder->plan.drawn,
                                             .redrawn = drawable,
                                             .force = options->force},
                           &drawn);
    const char *report = NULL;
    const pt_status reported = drawable ? pt_pictures_report(&recorder->arena, folder,
                                                             options->force, &report)
                                        : pt_ok(),
                    *shown = pictured.code != PT_OK ? &pictured : &reported;
    if (outcome.code != PT_OK && shown->code != PT_OK)
        fprintf(stderr, PT_ERROR_PREFIX "%s\n", shown->message);
    if (outcome.code != PT_OK && drawable)
        return pt_pictures_conclude(pt_fail(PT_FAILED, "%s\nThe %d step%s before it %s in %s",
                                            outcome.message, simulation->step,
                                            simulation->step == 1 ? "" : "s",
                                            simulation->step == 1 ? "is" : "are", folder),
                                    report, options->quiet);
    PT_TRY(outcome);
    PT_TRY(written);
    PT_TRY(*shown);
    if (!options->quiet)
        fprintf(stderr, "Done in %.1f s. Results: %s/summary.json\n",
                simulation->timings.setup + pt_machine_seconds() - progress.start, folder);
    if (!options->quiet && drawn)
        fprintf(stderr, "Picture: %s/%s.png\n", folder, recorder->album.names.items[0]);
    return pt_pictures_conclude(pt_ok(), report, options->quiet);
}

/* Checked early, so that a refusal comes before the set-up, which may be long. */
static pt_status check_folder(pt_run_plan plan) {
    PT_TRY(pt_lock_check(plan.folder));
    return plan.resumed ? pt_ok() : pt_folder_check(plan);
}

static pt_status start(const pt_options *options, const char *folder, pt_case *problem) {
    const bool unfinished =
        options->resume && pt_communicator_any(pt_folder_has_checkpoint(folder));
    /* A finished run stays open to other ends, even after one has been tried. */
    const bool prolonged =
        options->resume &&
        pt_communicator_any(
            pt_communicator_rank() == 0 &&
            pt_checkpoint_fits(folder, PT_FINAL_STATE_NAME, problem->resolved) &&
            !(unfinished && pt_checkpoint_fits(folder, PT_CHECKPOINT_NAME, problem->resolved)));
    const pt_run_plan plan = {.folder = folder,
                              .problem = problem,
                              .force = options->force,
                              .drawn = problem->plots && !options->in_sweep,
                              .resumed = unfinished || prolonged,
                              .prolonged = prolonged,
                              .keeps_state = !options->in_sweep};
    PT_TRY(pt_communicator_agree(pt_communicator_rank() == 0 ? check_folder(plan) : pt_ok()));
    pt_simulation *simulation = NULL;
    pt_recorder recorder = {0};
    pt_status status = pt_simulation_create_shared(problem, &simulation);
    if (status.code == PT_OK && simulation->mesh->part)
        pt_case_drop_mesh(problem);
    if (status.code == PT_OK) {
        pt_signals_watch(NULL);
        status = pt_recorder_open(&recorder, plan, simulation);
    }
    if (status.code == PT_OK) {
        pt_signals_watch(&recorder.reserve);
        status = run(options, simulation, &recorder);
        pt_signals_watch(NULL);
    }
    pt_recorder_release(&recorder);
    pt_simulation_destroy(simulation);
    return status;
}

static void report_finished(pt_options *options, const char *folder, const cJSON *summary) {
    const pt_words warnings = pt_summary_warnings(&options->arena, summary);
    for (int k = 0; k < warnings.count; k++)
        fprintf(stderr, PT_WARNING_PREFIX "%s\n", warnings.items[k]);
    if (options->quiet)
        return;
    fprintf(stderr, "This run is complete. Results: %s/summary.json\n", folder);
    if (!pt_json_has_text(summary, "version", PACKAGE_VERSION))
        fprintf(stderr, "They are of version %.40s; leave out --resume to make them anew.\n",
                pt_json_text(summary, "version"));
    const char *report = pt_arena_print(&options->arena, "%s/" PT_REPORT_NAME, folder);
    pt_pictures_conclude(pt_ok(), pt_file_exists(report) ? report : NULL, false);
}

pt_status pt_command_run_case(pt_options *options) {
    pt_signals_watch_notice();
    const char *folder = pt_options_folder(options, "-results");
    pt_case *problem = NULL;
    pt_status status =
        pt_communicator_agree(pt_case_load(options->operand, options->settings, &problem));
    cJSON *finished = status.code == PT_OK && options->resume && pt_communicator_rank() == 0
                          ? pt_folder_finished_run(folder, problem->resolved)
                          : NULL;
    if (finished)
        report_finished(options, folder, finished);
    if (status.code == PT_OK && !pt_communicator_any(finished))
        status = start(options, folder, problem);
    cJSON_Delete(finished);
    pt_case_destroy(problem);
    return status;
}
