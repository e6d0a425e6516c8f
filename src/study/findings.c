#include "study/findings.h"

#include "base/files.h"
#include "io/history.h"
#include "io/vtu.h"

static void gather_warning(pt_sweep *sweep, int first, const char *text) {
    int count = 0;
    for (int r = first; r < sweep->run_count; r++)
        count += pt_text_find(text, sweep->runs[r].warnings) != PT_NONE;
    const char *runs =
        count == sweep->run_count ? "all runs" : pt_sweep_label(sweep, first, PT_NONE);
    if (count > 1 && count < sweep->run_count)
        runs = pt_arena_print(&sweep->arena, "%s, and %d more", runs, count - 1);
    pt_warn(&sweep->warnings, text, "%s (%s)", text, runs);
}

static bool same_file(const pt_sweep *sweep, int a, int b, const char *name) {
    pt_arena arena = {0};
    const bool same = pt_checksum_same(
        pt_checksum_of_file(pt_arena_print(&arena, "%s/%s", sweep->runs[a].folder, name)),
        pt_checksum_of_file(pt_arena_print(&arena, "%s/%s", sweep->runs[b].folder, name)));
    pt_arena_release(&arena);
    return same;
}

/* Runs are reproducible bit for bit, so checksums suffice. The last fields are compared too, since
 * they show changes that no probe does. */
static bool same_results(pt_sweep *sweep, int a, int b) {
    const double step = pt_sweep_result(sweep, a, "step");
    return step >= 0 && step <= INT32_MAX && same_file(sweep, a, b, PT_HISTORY_NAME) &&
           same_file(sweep, a, b, pt_frame_name(&sweep->arena, (int)step, false, PT_NONE));
}

/* Whether a factor changes no result. Making a run fail counts as a change. */
static bool is_idle(pt_sweep *sweep, int factor) {
    bool compared = false;
    for (int r = 0; r < sweep->run_count; r++) {
        const int first = r - pt_sweep_level(sweep, r, factor) * pt_sweep_stride(sweep, factor);
        if (sweep->runs[r].done != sweep->runs[first].done)
            return false;
        if (r == first || !sweep->runs[r].done)
            continue;
        if (!same_results(sweep, first, r))
            return false;
        compared = true;
    }
    return compared;
}

pt_status pt_findings_gather(pt_sweep *sweep) {
    for (int r = 0; r < sweep->run_count; r++)
        for (int k = 0; k < sweep->runs[r].warnings.count; k++)
            if (!pt_warnings_find(&sweep->warnings, sweep->runs[r].warnings.items[k]))
                gather_warning(sweep, r, sweep->runs[r].warnings.items[k]);
    for (int f = 0; f < sweep->factor_count; f++)
        if (is_idle(sweep, f))
            pt_warn(&sweep->warnings, pt_arena_print(&sweep->arena, "vary %d", f),
                    "--vary %.200s has no effect: all its values give the very same results; "
                    "check that the case uses it",
                    sweep->factors[f].name);
    PT_TRY(pt_arena_status(&sweep->warnings.arena));
    return pt_arena_status(&sweep->arena);
}
