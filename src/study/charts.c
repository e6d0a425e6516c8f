#include "study/charts.h"

#include "figures/chart.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHARTS = 12, LONGEST_NAME = 100 };

/* From a shell pattern for quantities to a regular expression for the names of their charts. */
static const char *chart_pattern(pt_arena *arena, const char *family) {
    const char *pattern = "";
    for (const char *c = family; *c; c++)
        pattern = pt_arena_print(arena, "%s%s", pattern,
                                 *c == '*'   ? "[A-Za-z0-9_]+"
                                 : *c == '?' ? "[xyz12]"
                                 : *c == '.' ? "_"
                                             : (char[]){*c, '\0'});
    return pattern;
}

const char *pt_charts_files(pt_arena *arena) {
    const char *names = chart_pattern(arena, "errors.*_l2");
    for (int f = 0; f < pt_orders_families.count; f++)
        names = pt_arena_print(arena, "%s|%s", names,
                               chart_pattern(arena, pt_orders_families.items[f]));
    return pt_arena_print(arena, "(%s|[A-Za-z0-9_]{%d})(_values)?(_[0-9]{1,3})?\\.(gp|dat|png)",
                          names, LONGEST_NAME);
}

/* The quantity as a file name that no other chart has. A `number` of 0 is left out. */
static const char *chart_name(pt_album *album, const char *quantity, const char *ending,
                              int number) {
    char plain[LONGEST_NAME + 1] = {0};
    for (size_t i = 0; quantity[i] && i < LONGEST_NAME; i++)
        plain[i] = (char)(isalnum((unsigned char)quantity[i]) ? quantity[i] : '_');
    for (;; number++) {
        const char *name =
            pt_arena_print(album->arena, number ? "%s%s_%d" : "%s%s", plain, ending, number);
        if (album->arena->exhausted || pt_text_find(name, album->names) == PT_NONE)
            return name;
    }
}

static bool is_numeric(pt_words values) {
    for (int k = 0; k < values.count; k++) {
        char *end = NULL;
        if (!isfinite(strtod(values.items[k], &end)) || *end)
            return false;
    }
    return true;
}

/* The first that takes several numbers, since those make curves; or else the first. */
static int abscissa_of(const pt_sweep *sweep) {
    for (int f = 0; f < sweep->factor_count; f++)
        if (sweep->factors[f].values.count > 1 && is_numeric(sweep->factors[f].values))
            return f;
    return 0;
}

static pt_status write_trend(pt_sweep *sweep, const char *quantity, pt_album *album) {
    const int abscissa = abscissa_of(sweep), stride = pt_sweep_stride(sweep, abscissa);
    const pt_factor *factor = &sweep->factors[abscissa];
    const bool numeric = is_numeric(factor->values);
    pt_chart chart = {album,
                      PT_CHART_POINTS,
                      {pt_label_of_setting(album->arena, factor->name), "", PT_IN_NUMBERS},
                      pt_label_of_result(album->arena, quantity),
                      numeric ? (pt_words){0} : factor->shown};
    for (int first = 0; first < sweep->run_count; first++) {
        if (pt_sweep_level(sweep, first, abscissa) > 0)
            continue;
        for (int level = 0; level < factor->values.count; level++)
            pt_chart_add(&chart, numeric ? strtod(factor->values.items[level], NULL) : level + 1,
                         pt_sweep_result(sweep, first + level * stride, quantity));
        pt_chart_end_curve(&chart, pt_sweep_title(sweep, first, abscissa));
    }
    return pt_chart_write(
        &chart, chart_name(album, quantity, "", 0),
        pt_arena_print(album->arena, "The %s against %s.", chart.y.words, chart.x.words));
}

static bool any_has_limit(const pt_series *first, const pt_series *end) {
    while (first < end && first->doubt)
        first++;
    return first < end;
}

/* The series from `first` up to `end`, which share their quantity and factor. */
typedef struct {
    const pt_series *first, *end;
    int number; /* that ends the names of its charts; 0 for the first of a quantity */
} bundle;

/* Among all that the sweep could have along its factor, so the same in every chart. */
static int place_of(const pt_sweep *sweep, const pt_series *s) {
    const int stride = pt_sweep_stride(sweep, s->factor),
              block = stride * sweep->factors[s->factor].values.count;
    return s->runs[0] / block * stride + s->runs[0] % stride;
}

/* With `errors`, the series that have a limit are drawn by their distance from it. */
static pt_status write_series(pt_sweep *sweep, bundle series, bool errors, pt_album *album) {
    const pt_series *first = series.first, *end = series.end;
    pt_arena *arena = album->arena;
    const bool own_limit = errors && !first->is_error;
    pt_chart chart = {album, errors ? PT_CHART_ERRORS : PT_CHART_REFINEMENT,
                      pt_label_of_result(arena, first->size_name),
                      pt_label_of_result(arena, first->quantity)};
    const char *caption =
        pt_arena_print(arena,
                       own_limit ? "The distance of the %s from the limit that each curve tends "
                                   "to, against the %s. Different curves may have different limits."
                                 : "The %s against the %s.",
                       chart.y.words, chart.x.words);
    if (own_limit)
        chart.y.words = pt_arena_print(arena, "error of the %s", chart.y.words);
    for (const pt_series *s = first; s < end; s++) {
        if (own_limit && s->doubt)
            continue;
        chart.style = place_of(sweep, s);
        for (int k = 0; k < s->count; k++) {
            const double error = fabs(s->values[k] - (own_limit ? s->limit : 0));
            pt_chart_add(&chart, s->sizes[k], !errors ? s->values[k] : error > 0 ? error : NAN);
        }
        const char *title = pt_sweep_title(sweep, s->runs[0], s->factor),
                   *colon = title[0] ? ": " : "";
        const double order = fabs(s->order) < 0.005 ? 0 : s->order; /* not "-0.00" */
        pt_chart_end_curve(
            &chart, !errors || s->doubt ? title
                    : own_limit ? pt_arena_print(arena, "%s%sorder %.2f, limit %.6g", title, colon,
                                                 order, s->limit)
                                : pt_arena_print(arena, "%s%sorder %.2f", title, colon, order));
    }
    const char *ending = !errors && any_has_limit(first, end) ? "_values" : "";
    return pt_chart_write(&chart, chart_name(album, first->quantity, ending, series.number),
                          caption);
}

typedef struct {
    int count;
    bundle *items;
} bundles;

/* In the order in which they claim the plain name of their quantity. */
typedef enum { EXACT, EXTRAPOLATED, TOO_SHORT, KINDS } series_kind;

static series_kind kind_of(const pt_series *series) {
    return series->is_error ? EXACT : series->count >= 3 ? EXTRAPOLATED : TOO_SHORT;
}

/* A later bundle of a quantity is numbered by its place in the list. */
static bundles find_bundles(pt_sweep *sweep, pt_orders orders, pt_arena *arena) {
    bundles found = {0, PT_NEW(arena, bundle, orders.count)};
    const pt_series *last = orders.items + orders.count;
    for (series_kind kind = EXACT; found.items && kind < KINDS; kind++)
        for (const pt_series *first = orders.items, *end = first; first < last; first = end) {
            while (end < last && end->quantity == first->quantity && end->factor == first->factor)
                end++;
            if (kind_of(first) != kind || !pt_orders_is_telling(sweep, first->quantity))
                continue;
            bundle next = {first, end};
            for (int k = 0; k < found.count; k++)
                if (strcmp(found.items[k].first->quantity, first->quantity) == 0)
                    next.number = found.count;
            found.items[found.count++] = next;
        }
    return found;
}

/* The values come first, then the errors against the exact solution, then those against a limit. */
typedef enum { VALUES, EXACT_ERRORS, ESTIMATED_ERRORS, PASSES } pass;

static pt_status write_passes(pt_sweep *sweep, pt_orders orders, pt_album *album) {
    const bundles all = find_bundles(sweep, orders, album->arena);
    for (pass which = VALUES; which < PASSES; which++) {
        const int most = album->names.count + MOST_CHARTS;
        for (int k = 0; k < all.count && album->names.count < most; k++)
            if (all.items[k].first->is_error == (which == EXACT_ERRORS))
                PT_TRY(write_series(sweep, all.items[k], which != VALUES, album));
    }
    return pt_arena_status(album->arena);
}

pt_status pt_charts_write(pt_sweep *sweep, pt_orders orders, pt_album *album) {
    if (orders.count > 0)
        return write_passes(sweep, orders, album);
    const pt_words lists[] = {pt_sweep_names(sweep, "errors.*_l2"), pt_orders_observables(sweep)};
    for (int l = 0, count = 0; l < PT_COUNT(lists); l++)
        for (int k = 0; k < lists[l].count && count < MOST_CHARTS; k++)
            if (pt_orders_is_telling(sweep, lists[l].items[k])) {
                PT_TRY(write_trend(sweep, lists[l].items[k], album));
                count++;
            }
    return pt_ok();
}
