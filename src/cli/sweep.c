#include "base/machine.h"
#include "base/vector.h"
#include "cli/commands.h"
#include "io/checkpoint.h"
#include "io/folder.h"
#include "io/gnuplot.h"
#include "io/json.h"
#include "io/summary.h"
#include "study/charts.h"
#include "study/tables.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Each run has a process of its own, so that no failure can take the others with it. It leaves its
 * error in a file. The parent never starts threads, which makes forking safe. */
static pid_t start_run(const pt_options *options, const pt_sweep_run *run, int threads) {
    fflush(NULL);
    const pid_t process = fork();
    if (process != 0)
        return process;
    pt_threads_set(threads);
    pt_options own = {.operand = options->operand,
                      .output = run->folder,
                      .settings = run->settings,
                      .quiet = true,

                      .undrawn = true};
    own.resume = pt_file_exists(pt_arena_print(&own.arena, "%s/" PT_CHECKPOINT_NAME, run->folder));
    const pt_status status = pt_command_run_case(&own);
    if (status.code != PT_OK && pt_folder_make(run->folder).code == PT_OK)
        pt_file_write_text(run->folder, "error.txt", status.message);
    _exit((int)status.code);
}

static void end_run(pt_sweep *sweep, pt_sweep_run *run, int outcome) {
    const char *path = pt_arena_print(&sweep->arena, "%s/error.txt", run->folder);
    char *message = NULL;
    run->pending = false;
    if (outcome == PT_OK) {
        remove(path);
        pt_sweep_collect(sweep, run);
    } else if (outcome < PT_COMMAND_KILLED &&
               pt_file_read(&sweep->arena, path, &message, NULL).code == PT_OK)
        run->message = pt_text_trim(&sweep->arena, message, strcspn(message, "\n"));
    else
        run->message = pt_arena_print(&sweep->arena, "the run ended with status %d", outcome);
}

static pt_status run_pending(const pt_options *options, pt_sweep *sweep) {
    int pending = 0, running = 0, ended = 0;
    for (int r = 0; r < sweep->run_count; r++)
        pending += sweep->runs[r].pending;
    if (!options->quiet)
        fprintf(stderr, "%d runs, %d of them to do\n", sweep->run_count, pending);
    const int cores = pt_threads_count(),
              jobs = options->jobs
                         ? options->jobs
                         : (int)pt_index_max(1, cores / (options->threads ? options->threads : 1));
    const int threads =
        options->threads
            ? options->threads
            : (int)pt_index_max(1, cores / pt_index_max(1, pt_index_min(jobs, pending)));
    pid_t *processes = PT_NEW(&sweep->arena, pid_t, sweep->run_count);
    PT_TRY(pt_arena_status(&sweep->arena));
    for (int next = 0; ended < pending; ended++, running--) {
        for (; next < sweep->run_count && running < jobs; next++)
            if (sweep->runs[next].pending) {
                processes[next] = start_run(options, &sweep->runs[next], threads);
                running++;
            }
        int r = 0;
        while (r < next && !(sweep->runs[r].pending && processes[r] < 0))
            r++;
        pid_t process = -1;
        const int outcome = r < next ? PT_COMMAND_KILLED : pt_command_wait(&process);
        for (r = 0; r < next && !(sweep->runs[r].pending && processes[r] == process);)
            r++;
        if (r == next)
            return pt_fail(PT_FAILED, "a run's process was lost");
        end_run(sweep, &sweep->runs[r], outcome);
        if (!options->quiet)
            fprintf(stderr, "[%d/%d] %s: %s\n", ended + 1, pending,
                    pt_sweep_label(sweep, r, PT_NONE), sweep->runs[r].done ? "done" : "failed");
    }
    return pt_ok();
}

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
    cJSON_AddStringToObject(summary, "version", PACKAGE_VERSION);
    cJSON_AddNumberToObject(summary, "runs", sweep->run_count);
    cJSON_AddNumberToObject(summary, "failed_runs", failures);
    cJSON_AddItemToObject(summary, "figures",
                          cJSON_CreateStringArray(figures.items, figures.count));
    const pt_status status = pt_json_write(sweep->folder, "summary.json", summary);
    cJSON_Delete(summary);
    return status;
}

static pt_status run_sweep(pt_options *options, pt_sweep *sweep) {
    PT_TRY(pt_sweep_plan(sweep, options->operand, pt_options_folder(options, "-sweep"),
                         options->variations, options->settings));
    PT_TRY(run_pending(options, sweep));
    int failures = 0;
    for (int r = 0; r < sweep->run_count; r++)
        if (!sweep->runs[r].done) {
            fprintf(stderr, "%s failed: %s\n", pt_sweep_label(sweep, r, PT_NONE),
                    sweep->runs[r].message);
            failures++;
        }
    pt_orders orders;
    pt_words figures;
    PT_TRY(pt_orders_find(sweep, &orders));
    PT_TRY(pt_tables_write(sweep, orders));
    pt_folder_remove_figures(sweep->folder);
    PT_TRY(pt_charts_write(sweep, orders, &figures));
    PT_TRY(write_summary(sweep, failures, figures));
    pt_draw_or_warn(sweep->folder, figures);
    if (!options->quiet) {
        print_orders(sweep, orders);
        fprintf(stderr, "Results: %s/sweep.csv\n", sweep->folder);
    }
    return failures ? pt_fail(PT_FAILED, "%d of %d runs failed", failures, sweep->run_count)
                    : pt_ok();
}

pt_status pt_command_sweep(pt_options *options) {
    pt_sweep sweep;
    const pt_status status = run_sweep(options, &sweep);
    pt_arena_release(&sweep.arena);
    return status;
}
