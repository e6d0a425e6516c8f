#include "study/orders.h"

#include "io/names.h"
#include "study/rates.h"

#include <string.h>

static double largest_of(const pt_sweep *sweep, const char *name) {
    double largest = 0;
    for (int r = 0; r < sweep->run_count; r++)
        largest = fmax(largest, fabs(pt_sweep_result(sweep, r, name)));
    return largest;
}

static bool is_round_off(pt_sweep *sweep, const char *name) {
    /* Of an error, relative to the exact solution: what the solvers leave where the method is
     * exact. */
    const double noise = 1e-7;
    if (pt_name_matches(name, "errors\\..*_l2")) {
        const char *relative =
            pt_arena_print(&sweep->arena, "%.*srelative", (int)(strlen(name) - strlen("l2")), name);
        const double largest = largest_of(sweep, relative);
        return largest_of(sweep, name) == 0 || (largest > 0 && largest < noise);
    }
    for (int r = 0; r < sweep->run_count; r++)
        if (fabs(pt_sweep_result(sweep, r, name)) > 0 &&
            pt_text_find(name, sweep->runs[r].round_off) == PT_NONE)
            return false;
    return true;
}

bool pt_orders_is_telling(pt_sweep *sweep, const char *quantity) {
    double low = INFINITY, high = -INFINITY;
    for (int r = 0; r < sweep->run_count; r++) {
        low = fmin(low, pt_sweep_result(sweep, r, quantity));
        high = fmax(high, pt_sweep_result(sweep, r, quantity));
    }
    return high - low > PT_RATE_RESOLUTION * largest_of(sweep, quantity) &&
           !is_round_off(sweep, quantity);
}

static const char *families[] = {"probes.*.temperature",
                                 "probes.*.displacement.?",
                                 "probes.*.damage",
                                 "boundaries.*.heat_flow",
                                 "boundaries.*.reaction.?",
                                 "energy.strain",
                                 "fracture.k?",
                                 "fracture.count",
                                 "fracture.longest"};

const pt_words pt_orders_families = {PT_COUNT(families), families};

pt_words pt_orders_observables(pt_sweep *sweep) {
    /* A value that symmetry makes zero comes out at the solvers' tolerance. */
    const double noise = 1e-6;
    pt_words kept = {0};
    for (int f = 0; f < PT_COUNT(families); f++) {
        const pt_words names = pt_sweep_names(sweep, families[f]);
        double scale = 0;
        for (int k = 0; k < names.count; k++)
            scale = fmax(scale, largest_of(sweep, names.items[k]));
        for (int k = 0; k < names.count; k++)
            if (largest_of(sweep, names.items[k]) > noise * scale &&
                !is_round_off(sweep, names.items[k]) &&
                PT_RESERVE(&sweep->arena, kept.items, kept.count + 1))
                kept.items[kept.count++] = names.items[k];
    }
    return kept;
}

/* What a study refines: the results that give their size and their number. */
typedef struct {
    const char *size_name, *count_name;
    int dimension;
} division;

/* Refining by r multiplies the number by r^d. Less is allowed, for a strip that stays one cell
 * wide, and more, for a curved boundary. Beyond that the body or the end time has changed. */
static bool refines(const pt_sweep *sweep, division parts, int coarse, int fine) {
    const double most_power = 1.5 * parts.dimension;
    const double ratio = pt_sweep_result(sweep, coarse, parts.size_name) /
                         pt_sweep_result(sweep, fine, parts.size_name),
                 growth = pt_sweep_result(sweep, fine, parts.count_name) /
                          pt_sweep_result(sweep, coarse, parts.count_name);
    return growth > 1 && growth < pow(ratio, most_power);
}

/* Fills the series from the runs of the group that starts at `first`. False unless there are at
 * least two, and each refines the one before. */
static bool gather(const pt_sweep *sweep, int first, division parts, pt_series *s) {
    s->size_name = parts.size_name;
    s->count = 0;
    for (int level = 0; level < sweep->factors[s->factor].values.count; level++) {
        const int run = first + level * pt_sweep_stride(sweep, s->factor);
        const double size = pt_sweep_result(sweep, run, s->size_name),
                     value = pt_sweep_result(sweep, run, s->quantity);
        if (isnan(size + value))
            continue;
        int k = s->count++;
        for (; k > 0 && s->sizes[k - 1] < size; k--) {
            s->runs[k] = s->runs[k - 1];
            s->sizes[k] = s->sizes[k - 1];
            s->values[k] = s->values[k - 1];
        }
        s->runs[k] = run;
        s->sizes[k] = size;
        s->values[k] = value;
    }
    for (int k = 1; k < s->count; k++)
        if (!refines(sweep, parts, s->runs[k - 1], s->runs[k]))
            return false;
    return s->count >= 2;
}

static void add_series(pt_sweep *sweep, pt_series s, int first, pt_orders *orders) {
    const int levels = sweep->factors[s.factor].values.count;
    s.runs = PT_NEW(&sweep->arena, int, levels);
    s.sizes = PT_NEW(&sweep->arena, double, levels);
    s.values = PT_NEW(&sweep->arena, double, levels);
    if (!PT_RESERVE(&sweep->arena, orders->items, orders->count + 1))
        return;
    const division cells = {"resolution.cell", "counts.elements", sweep->dimension},
                   steps = {"resolution.step", "step", 1};
    if (!gather(sweep, first, cells, &s) && !gather(sweep, first, steps, &s))
        return;
    s.label = pt_sweep_label(sweep, first, s.factor);
    /* Where a crack's tip falls in its cell changes from mesh to mesh. */
    const bool erratic = strcmp(s.size_name, "resolution.cell") == 0 &&
                         pt_sweep_result(sweep, s.runs[s.count - 1], "counts.broken_bonds") > 0;
    const pt_rate rate = s.is_error ? pt_rate_of_errors(s.count, s.sizes, s.values)
                                    : pt_rate_of_values(s.count, s.sizes, s.values, erratic);
    s.order = rate.order;
    s.limit = rate.limit;
    s.doubt = s.is_error && is_round_off(sweep, s.quantity) ? "the error is round-off" : rate.doubt;
    orders->items[orders->count++] = s;
}

pt_status pt_orders_find(pt_sweep *sweep, pt_orders *orders) {
    const pt_words errors = pt_sweep_names(sweep, "errors.*_l2"),
                   observables = pt_orders_observables(sweep);
    *orders = (pt_orders){0};
    for (int factor = 0; factor < sweep->factor_count; factor++)
        for (int q = 0; q < errors.count + observables.count; q++) {
            const pt_series s = {.quantity = q < errors.count ? errors.items[q]
                                                              : observables.items[q - errors.count],
                                 .factor = factor,
                                 .is_error = q < errors.count};
            for (int first = 0; first < sweep->run_count; first++)
                if (pt_sweep_level(sweep, first, factor) == 0)
                    add_series(sweep, s, first, orders);
        }
    return pt_arena_status(&sweep->arena);
}

double pt_orders_at_run(pt_orders orders, int run, const char *quantity) {
    for (const pt_series *s = orders.items; s && s < orders.items + orders.count; s++)
        for (int k = 1; k < s->count; k++)
            if (s->runs[k] == run && strcmp(s->quantity, quantity) == 0 &&
                (s->is_error || k + 1 == s->count)) {
                const double order = s->is_error ? log(s->values[k - 1] / s->values[k]) /
                                                       log(s->sizes[k - 1] / s->sizes[k])
                                                 : s->order;
                return isfinite(order) ? order : NAN;
            }
    return NAN;
}
