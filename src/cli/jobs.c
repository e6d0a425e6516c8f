#include "cli/jobs.h"

#include "base/machine.h"
#include "base/vector.h"
#include "cli/commands.h"
#include "cli/signals.h"
#include "io/checkpoint.h"
#include "io/claim.h"
#include "io/names.h"
#include "io/recognise.h"
#include "io/script.h"

#include <signal.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    pt_sweep_run *run; /* NULL while the job is free */
    pid_t process;
    const char *log;
} job;

typedef struct {
    const pt_options *options;
    pt_sweep *sweep;
    int job_count, threads;
    job *jobs;
    int next, pending, running, ended;
    bool stopping;
} queue;

/* Each run is a new process, started by fork and exec. A failure then cannot affect the other runs,
 * and no state is inherited: GNU's OpenMP hangs after a plain fork. */
static void start_run(const queue *q, job *j) {
    const pt_sweep_run *run = j->run;
    pt_arena arena = {0};
    pt_words line = {0};
    const char *fixed[] = {
        q->options->program, "run",       "--in-sweep", "--quiet",
        "--output",          run->folder, "--threads",  pt_arena_print(&arena, "%d", q->threads)};
    for (int k = 0; k < PT_COUNT(fixed); k++)
        pt_names_add(&arena, &line, fixed[k]);
    for (int k = 0; k < run->settings.count; k++)
        pt_names_add(&arena, &line, pt_arena_print(&arena, "--set=%s", run->settings.items[k]));
    if (pt_recognise_signed(run->folder, PT_CHECKPOINT_NAME))
        pt_names_add(&arena, &line, "--resume");
    if (q->options->force)
        pt_names_add(&arena, &line, "--force");
    pt_names_add(&arena, &line, "--");
    pt_names_add(&arena, &line, q->options->operand);
    pt_names_add(&arena, &line, NULL);
    j->process = arena.exhausted ? -1 : pt_command_start((pt_command){line.items, NULL, j->log});
    pt_arena_release(&arena);
}

/* Writes error.txt, unless a user's file has that name: the failure is reported anyway. */
static void leave_error(const pt_sweep_run *run) {
    pt_lock lock;
    if (pt_lock_take(&lock, run->folder).code == PT_OK &&
        pt_claim_take((pt_claim){.folder = run->folder, .written = "error\\.txt"}).code == PT_OK)
        pt_file_write_text(run->folder, "error.txt", run->message);
    pt_lock_release(&lock);
}

static const char *after(const char *line, const char *prefix) {
    return strncmp(line, prefix, strlen(prefix)) == 0 ? line + strlen(prefix) : NULL;
}

static void end_run(pt_sweep *sweep, const job *j, int outcome) {
    pt_sweep_run *run = j->run;
    char *log = NULL;
    const pt_words lines = pt_file_read(&sweep->arena, j->log, &log, NULL).code == PT_OK
                               ? pt_script_lines(&sweep->arena, log)
                               : (pt_words){0};
    const char *error = NULL;
    for (int k = 0; k < lines.count; k++)
        if (after(lines.items[k], PT_WARNING_PREFIX))
            pt_sweep_add_warning(sweep, run, after(lines.items[k], PT_WARNING_PREFIX));
        else if (after(lines.items[k], PT_ERROR_PREFIX) && outcome < PT_COMMAND_KILLED)
            error = after(lines.items[k], PT_ERROR_PREFIX);
    unlink(j->log);
    run->pending = false;
    if (outcome == PT_OK) {
        pt_sweep_collect(sweep, run);
        return;
    }
    run->message =
        error ? error : pt_arena_print(&sweep->arena, "the run ended with status %d", outcome);
    leave_error(run);
}

/* Starts the next run on a free job, or collects one that has ended. False if it did neither. */
static bool tend(queue *q, job *j) {
    pt_sweep *sweep = q->sweep;
    while (q->next < sweep->run_count && !sweep->runs[q->next].pending)
        q->next++;
    if (!j->run && !q->stopping && q->next < sweep->run_count) {
        j->run = &sweep->runs[q->next++];
        start_run(q, j);
        q->running++;
        return true;
    }
    int outcome = 0;
    if (!j->run || !pt_command_has_ended(j->process, &outcome))
        return false;
    end_run(sweep, j, outcome);
    q->running--;
    q->ended++;
    if (!q->options->quiet && !q->stopping)
        fprintf(stderr, "[%d/%d] %s: %s\n", q->ended, q->pending,
                pt_sweep_label(sweep, (int)(j->run - sweep->runs), PT_NONE),
                j->run->done ? "done" : "failed");
    j->run = NULL;
    return true;
}

/* The signal is sent repeatedly, since a run that is just starting may miss it. */
static void pass_on_signal(queue *q) {
    q->stopping = pt_signals_ask_to_stop();
    for (const job *j = q->jobs; q->stopping && j < q->jobs + q->job_count; j++)
        if (j->run && j->process > 0)
            kill(j->process, SIGUSR1);
}

static void share_cores(queue *q) {
    const pt_options *options = q->options;
    const int cores = pt_threads_count(),
              jobs =
                  options->jobs ? options->jobs : cores / (options->threads ? options->threads : 1);
    q->job_count = (int)pt_index_max(1, pt_index_min(jobs, q->pending));
    q->threads = options->threads ? options->threads : (int)pt_index_max(1, cores / q->job_count);
}

pt_status pt_jobs_run(const pt_options *options, pt_sweep *sweep) {
    queue q = {.options = options, .sweep = sweep};
    for (int r = 0; r < sweep->run_count; r++)
        q.pending += sweep->runs[r].pending;
    if (!options->quiet)
        fprintf(stderr, "%d runs, %d of them to do\n", sweep->run_count, q.pending);
    if (!options->quiet && sweep->outdated_count > 0)
        fprintf(stderr, "Another version made %d of them, so they are done again\n",
                sweep->outdated_count);
    share_cores(&q);
    q.jobs = PT_NEW(&sweep->arena, job, q.job_count);
    for (int k = 0; q.jobs && k < q.job_count; k++)
        q.jobs[k].log = pt_arena_print(&sweep->arena, "%s/" PT_PRIVATE "%d.log", sweep->folder, k);
    PT_TRY(pt_arena_status(&sweep->arena));
    pt_signals_watch(NULL);
    while (q.running > 0 || (q.ended < q.pending && !q.stopping)) {
        const struct timespec pause = {.tv_nsec = 5000000};
        bool changed = false;
        for (int k = 0; k < q.job_count; k++)
            changed |= tend(&q, &q.jobs[k]);
        if (!changed)
            nanosleep(&pause, NULL);
        pass_on_signal(&q);
    }
    return q.stopping ? pt_fail(PT_FAILED, "the sweep was interrupted; the same command resumes it")
                      : pt_ok();
}
