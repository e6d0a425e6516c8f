#include "cli/commands.h"
#include "cli/jobs.h"
#include "cli/pictures.h"
#include "io/claim.h"
#include "io/json.h"
#include "io/lock.h"
#include "io/summary.h"
#include "study/charts.h"
#include "study/digest.h"
#include "study/findings.h"
#include "study/tables.h"

static void print_orders(pt_sweep *sweep, pt_orders orders) {
    for (const pt_series *s = orders.items; s && s < orders.items + orders.count; s++) {
        if ((orders.items->is_error && !s->is_error) || !pt_orders_is_telling(sweep, s->quantity))
            continue;
        fprintf(stderr, "%s by %s%s%s: ", s->quantity, sweep->factors[s->factor].name,
                s->label[0] ? " at " : "", s->label);
        if (s->doubt)
            fprintf(stderr, "%.5g at the finest; no order can be seen: %s\n",
                    s->values[s->count - 1], s->doubt);
        else
            fprintf(stderr, s->is_error ? "order %.2f\n" : "order %.2f, limit %.7g\n", s->order,
                    s->limit);
    }
}

static pt_status write_summary(const pt_sweep *sweep, int failures, const pt_album *album) {
    cJSON *summary = cJSON_CreateObject();
    cJSON_AddNumberToObject(summary, "format", PT_SUMMARY_FORMAT);
    cJSON_AddStringToObject(summary, "status", failures ? "failed" : "done");
    cJSON *texts = cJSON_AddArrayToObject(summary, "warnings");
    for (int k = 0; k < sweep->warnings.count; k++)
        cJSON_AddItemToArray(texts, cJSON_CreateString(sweep->warnings.items[k].text));
    cJSON_AddStringToObject(summary, "version", PACKAGE_VERSION);
    cJSON_AddNumberToObject(summary, "runs", sweep->run_count);
    cJSON_AddNumberToObject(summary, "failed_runs", failures);
    pt_album_describe(album, summary);
    const pt_status status = pt_json_write(sweep->folder, PT_SUMMARY_NAME, summary);
    cJSON_Delete(summary);
    return status;
}

static pt_status report(const pt_options *options, pt_sweep *sweep, pt_album *album) {
    int failures = 0;
    for (int r = 0; r < sweep->run_count; r++)
        if (!sweep->runs[r].done) {
            fprintf(stderr, "%s failed: %s\n", pt_sweep_label(sweep, r, PT_NONE),
                    sweep->runs[r].message);
            failures++;
        }
    pt_orders orders;
    PT_TRY(pt_orders_find(sweep, &orders));
    const pt_compared compared = pt_comparisons_choose(sweep, orders);
    pt_digest_add(sweep, orders, &compared, album);
    PT_TRY(pt_tables_write(sweep, orders, cJSON_GetObjectItem(album->display, "table")));
    const int printed = sweep->warnings.count;
    if (sweep->plots)
        PT_TRY(pt_comparisons_write(sweep, &compared, album));
    PT_TRY(pt_charts_write(sweep, orders, album));
    pt_messages_print_warnings(&sweep->warnings, printed);
    PT_TRY(write_summary(sweep, failures, album));
    bool drawn = false;
    const char *page = NULL;
    PT_TRY(pt_pictures_update((pt_picture_plan){sweep->folder, album->names, .all_as_png = true,
                                                .all_as_pdf = sweep->plots, .redrawn = true,
                                                .force = options->force},
                              &drawn));
    PT_TRY(pt_pictures_report(&sweep->arena, sweep->folder, options->force, &page));
    if (!options->quiet) {
        print_orders(sweep, orders);
        fprintf(stderr, "Results: %s/sweep.csv\n", sweep->folder);
    }
    return pt_pictures_conclude(
        failures ? pt_fail(PT_FAILED, "%d of %d runs failed", failures, sweep->run_count) : pt_ok(),
        page, options->quiet);
}

/* The first valid case stands for all, in the report and for the units. */
static pt_album open_album(pt_sweep *sweep) {
    cJSON *resolved = NULL;
    for (int r = 0; r < sweep->run_count && !resolved; r++)
        resolved = cJSON_Parse(sweep->runs[r].resolved);
    const pt_album album =
        pt_album_open(&sweep->arena, sweep->folder, &sweep->warnings, resolved, sweep->dimension);
    if (!cJSON_AddItemToObject(album.display, "case", resolved))
        cJSON_Delete(resolved);
    return album;
}

static pt_status run_sweep(pt_options *options, pt_sweep *sweep, pt_lock *lock) {
    const char *folder = pt_options_folder(options, "-sweep");
    PT_TRY(pt_lock_check(folder));
    PT_TRY(pt_sweep_plan(sweep, options->operand, folder, options->variations, options->settings,
                         options->force));
    pt_claim claim = {.folder = folder,
                      .written = pt_arena_print(&sweep->arena,
                                                "summary\\.json|" PT_TABLE_NAMES
                                                "|" PT_COMPARISON_FILES "|%s",
                                                pt_charts_files(&sweep->arena)),
                      .force = options->force};
    PT_TRY(pt_claim_check(claim));
    PT_TRY(pt_lock_take(lock, folder));
    const int printed = pt_messages_print_warnings(&sweep->warnings, 0);
    const pt_status ran = pt_jobs_run(options, sweep);
    PT_TRY(pt_findings_gather(sweep));
    pt_messages_print_warnings(&sweep->warnings, printed);
    PT_TRY(ran);
    claim.cleared = "summary\\.json|report\\.html|.*\\.(gp|dat|png|part)";
    PT_TRY(pt_claim_take(claim));
    pt_album album = open_album(sweep);
    const pt_status status = report(options, sweep, &album);
    cJSON_Delete(album.display);
    return status;
}

pt_status pt_command_sweep(pt_options *options) {
    pt_sweep sweep = {0};
    pt_lock lock = {0};
    const pt_status status = run_sweep(options, &sweep, &lock);
    pt_lock_release(&lock);
    pt_sweep_release(&sweep);
    return status;
}
