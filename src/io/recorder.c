#include "io/recorder.h"

#include "base/files.h"
#include "base/machine.h"
#include "io/checkpoint.h"
#include "io/crack_report.h"
#include "io/figures.h"
#include "io/folder.h"
#include "io/json.h"
#include "io/summary.h"

/* The first rank writes all but the pieces of the field files, and tells the others how it went. */
#define ON_FIRST_RANK(call) pt_team_agree(pt_team_rank() == 0 ? (call) : pt_ok())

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

static pt_status write_summary(const pt_recorder *recorder, const char *state,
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
    if (recorder->figures.count > 0)
        cJSON_AddItemToObject(
            summary, "figures",
            cJSON_CreateStringArray(recorder->figures.items, recorder->figures.count));
    const pt_status status = pt_json_write(recorder->folder, "summary.json", summary);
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
    return pt_arena_print(&recorder->arena, "%s/" PT_CHECKPOINT_NAME, recorder->folder);
}

static pt_status begin_files(pt_recorder *recorder, bool force, bool resumed) {
    if (!resumed)
        PT_TRY(pt_folder_claim(recorder->folder, recorder->simulation->problem->resolved, force));
    PT_TRY(write_summary(recorder, "running", ""));
    return pt_history_open(&recorder->arena, recorder->folder, recorder->results,
                           recorder->simulation->step, &recorder->history);
}

static pt_status add_frame(pt_recorder *recorder, int step, bool split) {
    if (PT_RESERVE(&recorder->arena, recorder->frames, recorder->frame_count + 1))
        recorder->frames[recorder->frame_count++] = (pt_frame){
            step, pt_schedule_time(&recorder->simulation->problem->schedule, step), split};
    return pt_arena_status(&recorder->arena);
}

static pt_status take_up(pt_recorder *recorder) {
    PT_TRY(pt_checkpoint_read(recorder->folder, recorder->simulation));
    for (int step = 1; step <= recorder->simulation->step; step++) {
        const bool split = pt_frame_exists(recorder->folder, step, true);
        if (split || pt_frame_exists(recorder->folder, step, false))
            PT_TRY(add_frame(recorder, step, split));
    }
    return pt_ok();
}

pt_status pt_recorder_open(pt_recorder *recorder, const char *folder, pt_simulation *simulation,
                           bool force, bool resume) {
    const double now = pt_machine_seconds();
    *recorder = (pt_recorder){
        .folder = folder, .simulation = simulation, .start = now, .last_checkpoint = now};
    const bool resumed = resume && pt_team_any(pt_file_exists(checkpoint_path(recorder)));
    if (resumed)
        PT_TRY(take_up(recorder));
    PT_TRY(take_results(recorder));
    return ON_FIRST_RANK(begin_files(recorder, force, resumed));
}

void pt_recorder_release(pt_recorder *recorder) {
    pt_history_close(&recorder->history);
    cJSON_Delete(recorder->results);
    pt_arena_release(&recorder->arena);
}

static pt_status write_frame(pt_recorder *recorder) {
    const pt_simulation *simulation = recorder->simulation;
    if (recorder->frame_count > 0 &&
        recorder->frames[recorder->frame_count - 1].step == simulation->step)
        return pt_ok();

    PT_TRY(pt_team_agree(pt_vtu_write(recorder->folder, simulation)));
    PT_TRY(add_frame(recorder, simulation->step, pt_team_size() > 1));
    return ON_FIRST_RANK(pt_pvd_write(recorder->folder, recorder->frame_count, recorder->frames));
}

/* The history must never be behind the checkpoint. */
static pt_status write_checkpoint(pt_recorder *recorder) {
    pt_history_sync(&recorder->history);
    PT_TRY(pt_checkpoint_write(recorder->folder, recorder->simulation));
    recorder->last_checkpoint = pt_machine_seconds();
    return pt_ok();
}

pt_status pt_recorder_interrupt(pt_recorder *recorder) {
    PT_TRY(write_checkpoint(recorder));
    recorder->interrupted = true;
    return pt_fail(PT_FAILED, "interrupted after step %d; add --resume to go on from %s",
                   recorder->simulation->step, checkpoint_path(recorder));
}

pt_status pt_recorder_add_step(pt_recorder *recorder) {
    const double start = pt_machine_seconds();
    const pt_simulation *simulation = recorder->simulation;
    const int every = simulation->problem->output_every;
    PT_TRY(take_results(recorder));
    PT_TRY(ON_FIRST_RANK(pt_history_add(&recorder->history, recorder->results)));
    if (every > 0 && recorder->simulation->step % every == 0) {
        PT_TRY(write_frame(recorder));
        PT_TRY(ON_FIRST_RANK(write_summary(recorder, "running", "")));
    }
    if (simulation->resumable && !pt_simulation_finished(simulation) &&
        pt_team_any(start - recorder->last_checkpoint >= simulation->problem->checkpoint_seconds))
        PT_TRY(write_checkpoint(recorder));
    recorder->output_seconds += pt_machine_seconds() - start;
    return pt_ok();
}

pt_status pt_recorder_finish(pt_recorder *recorder, const pt_status *outcome) {
    const double start = pt_machine_seconds();
    pt_columns columns = {0};
    pt_columns_add(&recorder->arena, "", recorder->results, &columns);
    pt_status written = write_frame(recorder);
    if (written.code == PT_OK)
        written = ON_FIRST_RANK(pt_crack_paths_write(
            recorder->folder, cJSON_GetObjectItem(recorder->results, "cracks")));
    if (written.code == PT_OK)
        written = pt_team_agree(pt_figures_write(
            &recorder->arena, recorder->folder, recorder->simulation, columns, &recorder->figures));
    recorder->output_seconds += pt_machine_seconds() - start;
    const pt_status *verdict = outcome->code != PT_OK ? outcome : &written;
    const char *state = verdict->code == PT_OK  ? "done"
                        : recorder->interrupted ? "interrupted"
                                                : "failed";
    PT_TRY(ON_FIRST_RANK(write_summary(recorder, state, verdict->message)));
    if (verdict->code == PT_OK && pt_team_rank() == 0)
        remove(checkpoint_path(recorder));
    return written;
}
