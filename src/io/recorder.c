#include "io/recorder.h"

#include "base/machine.h"
#include "io/crack_report.h"
#include "io/figures.h"
#include "io/folder.h"
#include "io/json.h"
#include "io/summary.h"

#include <errno.h>
#include <string.h>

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
    if (recorder->simulation->warning)
        cJSON_AddStringToObject(summary, "warning", recorder->simulation->warning);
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

static pt_status history_error(const pt_recorder *recorder) {
    return pt_fail(PT_FAILED, "%s/history.csv: cannot write: %s", recorder->folder,
                   strerror(errno));
}

static pt_status write_history_row(const pt_recorder *recorder, bool header) {
    pt_arena arena = {0};
    pt_columns columns = {0};
    pt_columns_add(&arena, "", recorder->results, &columns);
    for (int c = 0; c < columns.count; c++) {
        if (header)
            pt_csv_write_text(recorder->history, columns.items[c].name);
        else
            pt_csv_write_number(recorder->history, columns.items[c].value);
        fputc(c + 1 < columns.count ? ',' : '\n', recorder->history);
    }
    const pt_status status = pt_arena_status(&arena);
    pt_arena_release(&arena);
    return fflush(recorder->history) == 0 ? status : history_error(recorder);
}

static pt_status begin_files(pt_recorder *recorder, bool force) {
    PT_TRY(pt_folder_claim(recorder->folder, recorder->simulation->problem->resolved, force));
    PT_TRY(write_summary(recorder, "running", ""));
    recorder->history =
        fopen(pt_arena_print(&recorder->arena, "%s/history.csv", recorder->folder), "w");
    return recorder->history ? write_history_row(recorder, true) : history_error(recorder);
}

pt_status pt_recorder_open(pt_recorder *recorder, const char *folder,
                           const pt_simulation *simulation, bool force) {
    *recorder =
        (pt_recorder){.folder = folder, .simulation = simulation, .start = pt_machine_seconds()};
    PT_TRY(take_results(recorder));
    return ON_FIRST_RANK(begin_files(recorder, force));
}

void pt_recorder_release(pt_recorder *recorder) {
    if (recorder->history)
        fclose(recorder->history);
    cJSON_Delete(recorder->results);
    pt_arena_release(&recorder->arena);
}

static pt_status write_frame(pt_recorder *recorder) {
    const pt_simulation *simulation = recorder->simulation;
    if (recorder->frame_count > 0 &&
        recorder->frames[recorder->frame_count - 1].step == simulation->step)
        return pt_ok();
    if (!PT_RESERVE(&recorder->arena, recorder->frames, recorder->frame_count + 1))
        return pt_out_of_memory();
    PT_TRY(pt_team_agree(pt_vtu_write(recorder->folder, simulation)));
    recorder->frames[recorder->frame_count++] = (pt_frame){simulation->step, simulation->time};
    return ON_FIRST_RANK(pt_pvd_write(recorder->folder, recorder->frame_count, recorder->frames));
}

pt_status pt_recorder_add_step(pt_recorder *recorder) {
    const double start = pt_machine_seconds();
    const int every = recorder->simulation->problem->output_every;
    PT_TRY(take_results(recorder));
    PT_TRY(ON_FIRST_RANK(write_history_row(recorder, false)));
    if (every > 0 && recorder->simulation->step % every == 0) {
        PT_TRY(write_frame(recorder));
        PT_TRY(ON_FIRST_RANK(write_summary(recorder, "running", "")));
    }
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
    PT_TRY(ON_FIRST_RANK(
        write_summary(recorder, verdict->code == PT_OK ? "done" : "failed", verdict->message)));
    return written;
}
