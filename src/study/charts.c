#include "study/charts.h"

#include "io/script.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHARTS = 12, LONGEST_NAME = 100 };

/* Curves are blocks of "x y" in NAME.dat. */
typedef struct {
    pt_sweep *sweep;
    const char *name;
    pt_file data;
    pt_words titles;
} chart;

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
    return pt_arena_print(arena, "(%s|[A-Za-z0-9_]{%d})(_[0-9]{1,2})?\\.(gp|dat|png)", names,
                          LONGEST_NAME);
}

static pt_status begin_chart(chart *c, pt_sweep *sweep, const char *quantity, pt_words taken) {
    char *name = PT_NEW(&sweep->arena, char, (pt_index)strlen(quantity) + 1);
    if (!name)
        return pt_out_of_memory();
    for (size_t i = 0; quantity[i] && i < LONGEST_NAME; i++)
        name[i] = (char)(isalnum((unsigned char)quantity[i]) ? quantity[i] : '_');
    *c = (chart){.sweep = sweep,
                 .name = pt_text_find(name, taken) == PT_NONE
                             ? name
                             : pt_arena_print(&sweep->arena, "%s_%d", name, taken.count)};
    return pt_file_begin(&c->data, sweep->folder, pt_arena_print(&sweep->arena, "%s.dat", c->name));
}

static void end_curve(chart *c, const char *title) {
    fputs("\n\n", c->data.stream);
    if (PT_RESERVE(&c->sweep->arena, c->titles.items, c->titles.count + 1))
        c->titles.items[c->titles.count++] = title;
}

/* If `ticks` are given, x = 1, 2, ... is labelled with them. */
static pt_status end_chart(chart *c, const char *x_label, const char *y_label, bool logarithmic,
                           pt_words ticks, pt_words *names) {
    PT_TRY(pt_file_commit(&c->data));
    pt_file script;
    PT_TRY(pt_script_begin(&script, c->sweep->folder, c->name));
    pt_script_text(&script, "x_label", x_label);
    pt_script_text(&script, "y_label", y_label);
    pt_script_number(&script, "logarithmic", logarithmic);
    pt_script_texts(&script, "titles", c->titles);
    if (ticks.count > 0)
        pt_script_texts(&script, "ticks", ticks);
    names->items[names->count++] = c->name;
    return pt_script_commit(&script, "sweep", &c->sweep->warnings);
}

/* Charts the series from `first` up to `end`, which share their quantity and factor. */
static pt_status write_convergence(pt_sweep *sweep, const pt_series *first, const pt_series *end,
                                   pt_words *names) {
    bool any = false;
    for (const pt_series *s = first; s < end; s++)
        any = any || !isnan(s->order);
    if (!any)
        return pt_ok();
    chart c = {.sweep = sweep};
    PT_TRY(begin_chart(&c, sweep, first->quantity, *names));
    for (const pt_series *s = first; s < end; s++) {
        if (isnan(s->order))
            continue;
        for (int k = 0; k < s->count; k++)
            fprintf(c.data.stream, "%.10g %.10g\n", s->sizes[k], fabs(s->values[k] - s->limit));
        end_curve(&c, pt_arena_print(&sweep->arena, "%s%sorder %.2f", s->label,
                                     s->label[0] ? ": " : "", s->order));
    }
    return end_chart(
        &c, strcmp(first->size_name, "resolution.cell") == 0 ? "cell size" : "time step",
        first->is_error ? first->quantity
                        : pt_arena_print(&sweep->arena, "|%s − limit|", first->quantity),
        true, (pt_words){0}, names);
}

static bool is_numeric(pt_words values) {
    for (int k = 0; k < values.count; k++) {
        char *end = NULL;
        if (!isfinite(strtod(values.items[k], &end)) || *end)
            return false;
    }
    return true;
}

static pt_status write_trend(pt_sweep *sweep, const char *quantity, pt_words *names) {
    const pt_factor *factor = &sweep->factors[0];
    const bool numeric = is_numeric(factor->values);
    const int groups = pt_sweep_stride(sweep, 0);
    chart c = {.sweep = sweep};
    PT_TRY(begin_chart(&c, sweep, quantity, *names));
    for (int group = 0; group < groups; group++) {
        for (int level = 0; level < factor->values.count; level++)
            fprintf(c.data.stream, "%.10g %.10g\n",
                    numeric ? strtod(factor->values.items[level], NULL) : level + 1,
                    pt_sweep_result(sweep, group + level * groups, quantity));
        end_curve(&c, pt_sweep_label(sweep, group, 0));
    }
    return end_chart(&c, factor->name, quantity, false, numeric ? (pt_words){0} : factor->values,
                     names);
}

pt_status pt_charts_write(pt_sweep *sweep, pt_orders orders, pt_words *names) {
    *names = (pt_words){0, PT_NEW(&sweep->arena, const char *, MOST_CHARTS)};
    PT_TRY(pt_arena_status(&sweep->arena));
    const pt_series *last = orders.items + orders.count;
    for (const pt_series *first = orders.items, *end = first;
         first < last && names->count < MOST_CHARTS; first = end) {
        while (end < last && end->quantity == first->quantity && end->factor == first->factor)
            end++;
        if (first->is_error || !orders.items->is_error)
            PT_TRY(write_convergence(sweep, first, end, names));
    }
    if (names->count > 0)
        return pt_ok();
    const pt_words lists[] = {pt_sweep_names(sweep, "errors.*_l2"), pt_orders_observables(sweep)};
    for (int l = 0; l < PT_COUNT(lists); l++)
        for (int k = 0; k < lists[l].count && names->count < MOST_CHARTS; k++)
            PT_TRY(write_trend(sweep, lists[l].items[k], names));
    return pt_ok();
}
