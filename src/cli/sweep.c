#include "cli/commands.h"
#include "cli/jobs.h"
#include "cli/pictures.h"
#include "io/claim.h"
#include "io/json.h"
#include "io/lock.h"
#include "io/summary.h"
#include "study/charts.h"
#include "study/findings.h"
#include "study/tables.h"

static void print_orders(const pt_sweep *sweep, pt_orders orders) {
    for (const pt_series *s = orders.items; s && s < orders.items + orders.count; s++) {
        if (orders.items->is_error && !s->is_error)
            continue;
        fprintf(stderr, "%s by %s%s%s: ", s->quantity, sweep->factors[s->factor].name,
                s->label[0] ? " at " : "", s->label);
        if (isnan(s->order))
            fputs("no order can be seen\n", stderr);
        else
            fprintf(stderr, s->is_error ? "order %.2f\n" : "order %.2f, limit %.7g\n", s->order,
                    s->limit);
    }
}

static pt_status write_summary(const pt_sweep *sweep, int failures, pt_words figures) {
    cJSON *summary = cJSON_CreateObject();
    cJSON_AddNumberToObject(summary, "format", PT_SUMMARY_FORMAT);
    cJSON_AddStringToObject(summary, "status", failures ? "failed" : "done");
    cJSON *texts = cJSON_AddArrayToObject(summary, "warnings");
    for (int k = 0; k < sweep->warnings.count; k++)
        cJSON_AddItemToArray(texts, cJSON_CreateString(sweep->warnings.items[k].text));
    cJSON_AddStringToObject(summary, "version", PACKAGE_VERSION);
    cJSON_AddNumberToObject(summary, "runs", sweep->run_count);
    cJSON_AddNumberToObject(summary, "failed_runs", failures);
    cJSON_AddItemToObject(summary, "figures",
                          cJSON_CreateStringArray(figures.items, figures.count));
    const pt_status status = pt_json_write(sweep->folder, PT_SUMMARY_NAME, summary);
    cJSON_Delete(summary);
    return status;
}

static pt_status report(const pt_options *options, pt_sweep *sweep) {
    int failures = 0;
    for (int r = 0; r < sweep->run_count; r++)
        if (!sweep->runs[r].done) {
            fprintf(stderr, "%s failed: %s\n", pt_sweep_label(sweep, r, PT_NONE),
                    sweep->runs[r].message);
            failures++;
        }
    pt_orders orders;
    pt_picture_plan pictures = {
        .folder = sweep->folder, .all_as_png = true, .redrawn = true, .force = options->force};
    bool drawn = false;
    PT_TRY(pt_orders_find(sweep, &orders));
    PT_TRY(pt_tables_write(sweep, orders));
    const int printed = sweep->warnings.count;
    PT_TRY(pt_charts_write(sweep, orders, &pictures.figures));
    pt_messages_print_warnings(&sweep->warnings, printed);
    PT_TRY(write_summary(sweep, failures, pictures.figures));
    PT_TRY(pt_pictures_update(pictures, &drawn));
    if (!options->quiet) {
        print_orders(sweep, orders);
        fprintf(stderr, "Results: %s/sweep.csv\n", sweep->folder);
    }
    return failures ? pt_fail(PT_FAILED, "%d of %d runs failed", failures, sweep->run_count)
                    : pt_ok();
}

static pt_status run_sweep(pt_options *options, pt_sweep *sweep, pt_lock *lock) {
    const char *folder = pt_options_folder(options, "-sweep");
    PT_TRY(pt_lock_check(folder));
    PT_TRY(pt_sweep_plan(sweep, options->operand, folder, options->variations, options->settings,
                         options->force));
    pt_claim claim = {.folder = folder,
                      .written =
                          pt_arena_print(&sweep->arena, "summary\\.json|" PT_TABLE_NAMES "|%s",
                                         pt_charts_files(&sweep->arena)),
                      .force = options->force};
    PT_TRY(pt_claim_check(claim));
    PT_TRY(pt_lock_take(lock, folder));
    const int printed = pt_messages_print_warnings(&sweep->warnings, 0);
    const pt_status ran = pt_jobs_run(options, sweep);
    PT_TRY(pt_findings_gather(sweep));
    pt_messages_print_warnings(&sweep->warnings, printed);
    PT_TRY(ran);
    claim.cleared = "summary\\.json|.*\\.(gp|dat|png|part)";
    PT_TRY(pt_claim_take(claim));
    return report(options, sweep);
}

pt_status pt_command_sweep(pt_options *options) {
    pt_sweep sweep = {0};
    pt_lock lock = {0};
    const pt_status status = run_sweep(options, &sweep, &lock);
    pt_lock_release(&lock);
    pt_sweep_release(&sweep);
    return status;
}
