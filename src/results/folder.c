#include "results/folder.h"

#include "base/files.h"
#include "figures/figures.h"
#include "io/checkpoint.h"
#include "io/claim.h"
#include "io/difference.h"
#include "io/json.h"
#include "io/recognise.h"
#include "io/summary.h"
#include "io/vtu.h"

#include <string.h>

#define STEP_FILES "summary\\.json|history\\.csv|checkpoint|fields\\.pvd|" PT_FRAME_NAMES

/* The pattern of the program's own files to remove. Pictures are kept, to be redrawn at the end,
 * except the PNGs of another case. */
static const char *old_files(pt_arena *arena, bool resumed, bool same_case) {
    return pt_arena_print(
        arena, "checkpoint|report\\.html|.*\\.(p?vtu|pvd|csv|txt|tex|gp|bin|dat|part)%s%s",
        resumed ? "" : "|summary\\.json", same_case ? "" : "|.*\\.png");
}

static const char *final_files(pt_arena *arena, pt_run_plan plan) {
    return pt_arena_print(arena, "cracks\\.dat|%s",
                          pt_figures_files(arena, plan.problem, plan.drawn));
}

static pt_status check_results(pt_arena *arena, pt_run_plan plan, const cJSON *summary) {
    const pt_origin origin = {plan.folder, 0};
    const cJSON *stored = cJSON_GetObjectItem(summary, "case"), *resolved = plan.problem->resolved;
    if (summary && !stored)
        return pt_refuse(origin, "this folder holds the results of a sweep; choose another with "
                                 "-o, or replace them with --force");
    const bool unfinished = pt_recognise_signed(plan.folder, PT_CHECKPOINT_NAME);
    const char *difference =
        summary ? pt_case_difference(arena, stored, resolved,
                                     unfinished ||
                                             strcmp(pt_json_text(summary, "status"), "running") == 0
                                         ? PT_COMPARE_ORDER
                                         : PT_COMPARE_OUTPUT)
                : NULL;
    if (difference)
        return pt_refuse(origin,
                         "this folder holds the results of another case: %s; choose another "
                         "folder with -o, or replace them with --force",
                         difference);
    return unfinished ? pt_refuse(origin, "this folder holds an unfinished run; go on with "
                                          "--resume, or start again with --force")
                      : pt_ok();
}

static pt_status prepare(pt_run_plan plan, pt_status (*act)(pt_claim)) {
    pt_arena arena = {0};
    cJSON *summary = pt_summary_read(plan.folder);
    const bool same_case = pt_summary_is_of_case(summary, plan.problem->resolved, PT_COMPARE_ORDER);
    const pt_claim claim = {.folder = plan.folder,
                            .written =
                                pt_arena_print(&arena, STEP_FILES "|%s", final_files(&arena, plan)),
                            .kept = !plan.resumed   ? NULL
                                    : plan.step > 0 ? "checkpoint|history\\.csv"
                                                    : "checkpoint",
                            .kept_steps = plan.step,
                            .cleared = old_files(&arena, plan.resumed, same_case),
                            .force = plan.force};
    pt_status status = plan.force || plan.resumed ? pt_ok() : check_results(&arena, plan, summary);
    if (status.code == PT_OK)
        status = act(claim);
    cJSON_Delete(summary);
    pt_arena_release(&arena);
    return status;
}

pt_status pt_folder_check(pt_run_plan plan) {
    return prepare(plan, pt_claim_check);
}

pt_status pt_folder_claim(pt_run_plan plan) {
    return prepare(plan, pt_claim_take);
}

static pt_status check_again(pt_run_plan plan, const char *pattern) {
    pt_status status =
        pt_claim_check((pt_claim){.folder = plan.folder, .written = pattern, .force = plan.force});
    status.code = status.code == PT_OK ? PT_OK : PT_FAILED;
    return status;
}

pt_status pt_folder_check_frame(pt_run_plan plan, int step) {
    pt_arena arena = {0};
    pt_status status = pt_ok();
    const int pieces[] = {pt_communicator_rank(), PT_NONE};
    for (int k = 0; k < PT_COUNT(pieces) && status.code == PT_OK; k++) {
        const char *name = pt_frame_name(&arena, step, pt_communicator_size() > 1, pieces[k]);
        if (pt_file_exists(pt_arena_print(&arena, "%s/%s", plan.folder, name)))
            status = check_again(plan, name);
    }
    pt_arena_release(&arena);
    return status;
}

pt_status pt_folder_check_figures(pt_run_plan plan) {
    pt_arena arena = {0};
    const pt_status status = check_again(plan, final_files(&arena, plan));
    pt_arena_release(&arena);
    return status;
}

bool pt_folder_has_checkpoint(const char *folder) {
    pt_arena arena = {0};
    const bool found = pt_file_exists(pt_arena_print(&arena, "%s/" PT_CHECKPOINT_NAME, folder));
    pt_arena_release(&arena);
    return found;
}

cJSON *pt_folder_finished_run(const char *folder, const cJSON *resolved_case) {
    cJSON *summary = pt_summary_read(folder);
    if (pt_json_has_text(summary, "status", "done") &&
        pt_summary_is_of_case(summary, resolved_case, PT_COMPARE_ORDER))
        return summary;
    cJSON_Delete(summary);
    return NULL;
}
