#include "results/recorder.h"

#include "base/files.h"
#include "base/machine.h"
#include "figures/figures.h"
#include "figures/load_curves.h"
#include "io/checkpoint.h"
#include "io/crack_report.h"
#include "io/json.h"
#include "io/recognise.h"
#include "io/summary.h"

#include <unistd.h>

#define SPARE_CHECKPOINT PT_PRIVATE "state"
#define SPARE_SUMMARY PT_PRIVATE "summary"
enum { LEAST_RESERVE_SECONDS = 1 };

/* The first rank writes everything except the other ranks' pieces of the field files, and shares
 * its status with them. */
#define ON_FIRST_RANK(call) pt_communicator_agree(pt_communicator_rank() == 0 ? (call) : pt_ok())

static void add_timings(const pt_recorder *recorder, cJSON *timings) {
    const pt_timings *parts = &recorder->simulation->timings;
    cJSON_AddNumberToObject(timings, "setup", parts->setup);
    cJSON_AddNumberToObject(timings, "heat", parts->heat);
    cJSON_AddNumberToObject(timings, "mechanics", parts->mechanics);
    cJSON_AddNumberToObject(timings, "damage", parts->damage);
    cJSON_AddNumberToObject(timings, "output", recorder->output_seconds);
    cJSON_AddNumberToObject(timings, "total",
                            parts->setup + pt_machine_seconds() - recorder->start);
}

static pt_status write_summary(const pt_recorder *recorder, const char *name, const char *state,
                               const char *message) {
    cJSON *summary = cJSON_CreateObject();
    cJSON_AddNumberToObject(summary, "format", PT_SUMMARY_FORMAT);
    cJSON_AddStringToObject(summary, "status", state);
    if (message[0])
        cJSON_AddStringToObject(summary, "message", message);
    const pt_warnings *warnings = &recorder->simulation->warnings;
    const char *transition = pt_warnings_find(warnings, PT_TRANSITION_TOPIC);
    if (transition)
        cJSON_AddStringToObject(summary, "warning", transition);
    cJSON *texts = cJSON_AddArrayToObject(summary, "warnings");
    for (int k = 0; k < warnings->count; k++)
        cJSON_AddItemToArray(texts, cJSON_CreateString(warnings->items[k].text));
    cJSON_AddStringToObject(summary, "version", PACKAGE_VERSION);
    cJSON_AddItemReferenceToObject(summary, "case", recorder->simulation->problem->resolved);
    cJSON *item = NULL;
    cJSON_ArrayForEach (item, recorder->results) {
        cJSON_AddItemReferenceToObject(summary, item->string, item);
    }
    add_timings(recorder, cJSON_AddObjectToObject(summary, "timings"));
    if (recorder->album.display)
        pt_album_describe(&recorder->album, summary);
    const pt_status status = pt_json_write(recorder->plan.folder, name, summary);
    cJSON_Delete(summary);
    return status;
}

static pt_status take_results(pt_recorder *recorder) {
    cJSON *results = cJSON_CreateObject();
    const pt_status status = pt_summary_add_results(recorder->simulation, results);
    cJSON_Delete(status.code == PT_OK ? recorder->results : results);
    if (status.code == PT_OK)
        recorder->results = results;
    return status;
}

static const char *checkpoint_path(pt_recorder *recorder) {
    return pt_arena_print(&recorder->arena, "%s/" PT_CHECKPOINT_NAME, recorder->plan.folder);
}

static pt_status begin_files(pt_recorder *recorder) {
    const char *folder = recorder->plan.folder;
    if (recorder->plan.step > 0)
        PT_TRY(pt_history_check(folder, recorder->plan.step));
    PT_TRY(pt_folder_claim(recorder->plan));
    if (!recorder->plan.resumed)
        unlink(pt_arena_print(&recorder->arena, "%s/" PT_FINAL_STATE_NAME, folder));
    PT_TRY(pt_journal_rewind(folder, PT_MOVIE_JOURNAL, recorder->plan.step));
    PT_TRY(pt_journal_rewind(folder, PT_LOAD_JOURNAL, recorder->plan.step));
    PT_TRY(pt_history_open(&recorder->arena, folder, recorder->results, recorder->simulation->step,
                           &recorder->history));
    PT_TRY(write_summary(recorder, PT_SUMMARY_NAME, "running", ""));
    return recorder->frame_count > 0 ? pt_pvd_write(folder, recorder->frame_count, recorder->frames)
                                     : pt_ok();
}

static pt_status interruption(pt_recorder *recorder) {
    return pt_fail(PT_FAILED, "interrupted after step %d; add --resume to go on from %s",
                   recorder->simulation->step, checkpoint_path(recorder));
}

static void drop_reserve(const pt_recorder *recorder) {
    if (!recorder->lock.path)
        return;
    unlink(recorder->reserve.checkpoint.spare);
    unlink(recorder->reserve.summary.spare);
}

/* The run does not depend on the reserve, so a failure to write it is no error. */
static void reserve_summary(pt_recorder *recorder) {
    if (pt_communicator_rank() == 0)
        write_summary(recorder, SPARE_SUMMARY, "interrupted", interruption(recorder).message);
}

static void reserve_state(pt_recorder *recorder) {
    const double start = pt_machine_seconds(), share_of_time = 0.02;
    pt_history_sync(&recorder->history);
    if (pt_checkpoint_write_as(recorder->plan.folder, SPARE_CHECKPOINT, recorder->simulation)
            .code == PT_OK)
        reserve_summary(recorder);
    const double end = pt_machine_seconds();
    recorder->next_reserve = end + fmax(LEAST_RESERVE_SECONDS, (end - start) / share_of_time);
}

static pt_spare spare_of(pt_recorder *recorder, const char *spare, const char *name) {
    return (pt_spare){pt_arena_print(&recorder->arena, "%s/%s", recorder->plan.folder, spare),
                      pt_arena_print(&recorder->arena, "%s/%s", recorder->plan.folder, name)};
}

static pt_status add_frame(pt_recorder *recorder, int step, bool split) {
    if (PT_RESERVE(&recorder->arena, recorder->frames, recorder->frame_count + 1))
        recorder->frames[recorder->frame_count++] =
            (pt_frame){step, pt_schedule_time(&recorder->simulation->schedule, step), split};
    return pt_arena_status(&recorder->arena);
}

static pt_status take_up(pt_recorder *recorder) {
    PT_TRY(pt_checkpoint_read_as(
        recorder->plan.folder, recorder->plan.prolonged ? PT_FINAL_STATE_NAME : PT_CHECKPOINT_NAME,
        recorder->simulation));
    for (int step = 1; step <= recorder->simulation->step; step++) {
        const bool split = pt_frame_exists(recorder->plan.folder, step, true);
        if (split || pt_frame_exists(recorder->plan.folder, step, false))
            PT_TRY(add_frame(recorder, step, split));
    }
    return pt_ok();
}

pt_status pt_recorder_open(pt_recorder *recorder, pt_run_plan plan, pt_simulation *simulation) {
    const double now = pt_machine_seconds();
    *recorder = (pt_recorder){.plan = plan,
                              .simulation = simulation,
                              .start = now,
                              .last_checkpoint = now,
                              .next_reserve = now + LEAST_RESERVE_SECONDS};
    recorder->reserve = (pt_reserve){spare_of(recorder, SPARE_CHECKPOINT, PT_CHECKPOINT_NAME),
                                     spare_of(recorder, SPARE_SUMMARY, PT_SUMMARY_NAME)};
    PT_TRY(ON_FIRST_RANK(pt_lock_take(&recorder->lock, plan.folder)));
    drop_reserve(recorder);
    if (plan.resumed)
        PT_TRY(take_up(recorder));
    recorder->plan.step = simulation->step;
    PT_TRY(take_results(recorder));
    PT_TRY(ON_FIRST_RANK(begin_files(recorder)));
    /* After a signal, an MPI launcher may kill the ranks before even the first step ends, so
     * reserve a checkpoint now. */
    if (pt_communicator_size() > 1 && !plan.resumed)
        reserve_state(recorder);
    else
        reserve_summary(recorder);
    return pt_ok();
}

void pt_recorder_release(pt_recorder *recorder) {
    pt_history_close(&recorder->history);
    drop_reserve(recorder);
    pt_lock_release(&recorder->lock);
    cJSON_Delete(recorder->results);
    cJSON_Delete(recorder->album.display);
    pt_arena_release(&recorder->movie.arena);
    pt_arena_release(&recorder->arena);
}

static pt_status write_frame(pt_recorder *recorder) {
    const pt_simulation *simulation = recorder->simulation;
    if (recorder->frame_count > 0 &&
        recorder->frames[recorder->frame_count - 1].step == simulation->step)
        return pt_ok();
    PT_TRY(pt_communicator_agree(pt_folder_check_frame(recorder->plan, simulation->step)));
    PT_TRY(pt_communicator_agree(pt_vtu_write(recorder->plan.folder, simulation)));
    PT_TRY(add_frame(recorder, simulation->step, pt_communicator_size() > 1));
    return ON_FIRST_RANK(
        pt_pvd_write(recorder->plan.folder, recorder->frame_count, recorder->frames));
}

/* The history must never be behind the checkpoint. */
static pt_status write_checkpoint(pt_recorder *recorder) {
    pt_history_sync(&recorder->history);
    PT_TRY(pt_checkpoint_write(recorder->plan.folder, recorder->simulation));
    drop_reserve(recorder);
    reserve_summary(recorder);
    recorder->last_checkpoint = pt_machine_seconds();
    return pt_ok();
}

pt_status pt_recorder_interrupt(pt_recorder *recorder) {
    PT_TRY(write_checkpoint(recorder));
    recorder->interrupted = true;
    return interruption(recorder);
}

/* Skipped once a signal has put the reserve in place: the status "interrupted" must remain if the
 * process is now killed. */
static pt_status report_progress(const pt_recorder *recorder) {
    return pt_file_exists(recorder->reserve.summary.spare)
               ? write_summary(recorder, PT_SUMMARY_NAME, "running", "")
               : pt_ok();
}

pt_status pt_recorder_add_step(pt_recorder *recorder) {
    const double start = pt_machine_seconds();
    const pt_simulation *simulation = recorder->simulation;
    const int every = simulation->problem->output_every;
    PT_TRY(take_results(recorder));
    PT_TRY(ON_FIRST_RANK(pt_history_add(&recorder->history, recorder->results)));
    PT_TRY(pt_communicator_agree(pt_load_curves_record(recorder->plan.folder, simulation)));
    pt_movie_record(&recorder->movie, recorder->plan.folder, simulation);
    if (every > 0 && recorder->simulation->step % every == 0) {
        PT_TRY(write_frame(recorder));
        PT_TRY(ON_FIRST_RANK(report_progress(recorder)));
    }
    if (simulation->resumable && !pt_simulation_finished(simulation) &&
        pt_communicator_any(start - recorder->last_checkpoint >=
                            simulation->problem->checkpoint_seconds))
        PT_TRY(write_checkpoint(recorder));
    else if (!pt_simulation_finished(simulation) &&
             pt_communicator_any(start >= recorder->next_reserve))
        reserve_state(recorder);
    recorder->output_seconds += pt_machine_seconds() - start;
    return pt_ok();
}

pt_status pt_recorder_finish(pt_recorder *recorder, const pt_status *outcome) {
    const double start = pt_machine_seconds();
    pt_simulation *simulation = recorder->simulation;
    const cJSON *cracks = cJSON_GetObjectItem(recorder->results, "cracks");
    recorder->album = pt_album_open(&recorder->arena, recorder->plan.folder, &simulation->warnings,
                                    simulation->problem->resolved, simulation->mesh->dimension);
    pt_status written = write_frame(recorder);
    if (written.code == PT_OK)
        written = ON_FIRST_RANK(pt_folder_check_figures(recorder->plan));
    if (written.code == PT_OK)
        written = ON_FIRST_RANK(pt_crack_paths_write(recorder->plan.folder, cracks));
    if (written.code == PT_OK)
        written = pt_communicator_agree(
            pt_figures_write(&recorder->album, simulation, cJSON_GetArraySize(cracks) > 0));
    /* The results do not depend on it, so a failure to write it is no error. */
    if (outcome->code == PT_OK && written.code == PT_OK && recorder->plan.keeps_state)
        pt_checkpoint_write_as(recorder->plan.folder, PT_FINAL_STATE_NAME, recorder->simulation);
    recorder->output_seconds += pt_machine_seconds() - start;
    const pt_status *verdict = outcome->code != PT_OK ? outcome : &written;
    const char *state = verdict->code == PT_OK  ? "done"
                        : recorder->interrupted ? "interrupted"
                                                : "failed";
    drop_reserve(recorder);
    PT_TRY(ON_FIRST_RANK(write_summary(recorder, PT_SUMMARY_NAME, state, verdict->message)));
    if (verdict->code == PT_OK && pt_communicator_rank() == 0 &&
        pt_recognise_signed(recorder->plan.folder, PT_CHECKPOINT_NAME))
        unlink(checkpoint_path(recorder));
    return written;
}
