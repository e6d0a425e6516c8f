#include "study/comparisons.h"

#include "figures/chart.h"
#include "figures/load_curves.h"
#include "figures/profiles.h"
#include "figures/shown.h"
#include "io/json.h"
#include "io/summary.h"

#include "io/names.h"

pt_compared pt_comparisons_choose(pt_sweep *sweep, pt_orders orders) {
    pt_compared chosen = {.fixed = PT_NONE, .note = ""};
    int level = 0, count = 0;
    if (orders.count > 0 && sweep->run_count > sweep->factors[orders.items->factor].values.count) {
        const pt_factor *factor = &sweep->factors[orders.items->factor];
        chosen.fixed = orders.items->factor;
        level = pt_sweep_level(sweep, orders.items->runs[orders.items->count - 1], chosen.fixed);
        chosen.note = pt_arena_print(&sweep->arena, ", at %s = %s",
                                     pt_label_of_setting(&sweep->arena, factor->name),
                                     factor->shown.items[level]);
    }
    int *runs = PT_NEW(&sweep->arena, int, sweep->run_count);
    for (int r = 0; runs && r < sweep->run_count; r++)
        if (sweep->runs[r].done &&
            (chosen.fixed == PT_NONE || pt_sweep_level(sweep, r, chosen.fixed) == level))
            runs[count++] = r;
    chosen.count = (int)pt_index_min(count, PT_MOST_COMPARED);
    for (int k = 0; k < chosen.count; k++)
        chosen.runs[k] =
            runs[count > PT_MOST_COMPARED ? k * (count - 1) / (PT_MOST_COMPARED - 1) : k];
    if (count > chosen.count)
        chosen.note = pt_arena_print(&sweep->arena, "%s, for %d of the %d runs", chosen.note,
                                     chosen.count, count);
    return chosen;
}

typedef struct {
    pt_sweep *sweep;
    const pt_compared *chosen;
    pt_album *album;
    int count;
    bool plane;
    cJSON *summaries[PT_MOST_COMPARED];
    const char *titles[PT_MOST_COMPARED], *folders[PT_MOST_COMPARED];
} comparison;

static const pt_sweep_run *run_of(const comparison *c, int k) {
    return &c->sweep->runs[c->chosen->runs[k]];
}

static double note(const cJSON *entry, const char *name) {
    return cJSON_GetNumberValue(cJSON_GetObjectItem(entry, name));
}

static const cJSON *displayed(const comparison *c, int k, const char *name) {
    return cJSON_GetObjectItem(cJSON_GetObjectItem(c->summaries[k], PT_DISPLAY_MEMBER), name);
}

static bool has_cracks(const comparison *c, int k) {
    return c->plane && cJSON_GetArraySize(cJSON_GetObjectItem(c->summaries[k], "cracks")) > 0;
}

/* What plots/panels.gp and plots/paths.gp share: the runs, and a box that holds all their maps. */
static void describe_runs(const comparison *c, const char *map, pt_file *script) {
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    int normal = 0;
    for (int k = 0; k < c->count; k++) {
        const cJSON *entry = pt_album_entry(c->summaries[k], map);
        normal = (int)fmax(normal, note(entry, "normal"));
        for (int a = 0; a < 2; a++) {
            const double origin = note(entry, a ? "y0" : "x0");
            low[a] = fmin(low[a], origin);
            high[a] = fmax(high[a], origin + note(entry, a ? "height" : "width"));
        }
        pt_script_number(script, pt_arena_print(&script->arena, "cracked_%d", k + 1),
                         has_cracks(c, k));
    }
    pt_script_text(script, "axis_names", normal == 0 ? "yz" : normal == 1 ? "xz" : "xy");
    pt_script_number(script, "x0", low[0]);
    pt_script_number(script, "y0", low[1]);
    pt_script_number(script, "span_x", high[0] - low[0]);
    pt_script_number(script, "span_y", high[1] - low[1]);
    pt_album_unit(c->album, script, "length_unit", PT_IN_LENGTH);
    pt_script_texts(script, "titles", (pt_words){c->count, (const char **)c->titles});
    pt_script_texts(script, "folders", (pt_words){c->count, (const char **)c->folders});
}

/* Whether all solids that are damaged on their surface are most damaged on the same face. */
static bool share_a_damaged_face(const comparison *c) {
    double least = NAN, most = NAN;
    for (int k = 0; k < c->count; k++) {
        const double face = note(pt_album_entry(c->summaries[k], "damage_surface"), "face");
        least = fmin(least, face);
        most = fmax(most, face);
    }
    return least == most;
}

/* A run that lacks the map, as one without damage does, gets an empty panel. */
static pt_status write_panels(comparison *c, const pt_shown *shown) {
    static const char *const layout[] = {"x0", "y0", "width", "height", "nx", "ny", "on_nodes"};
    pt_arena *arena = c->album->arena;
    const bool surface = shown->field == PT_DAMAGE && share_a_damaged_face(c);
    const char *name = pt_arena_print(arena, PT_COMPARISON_PREFIX "%s", shown->name),
               *map = surface ? "damage_surface" : shown->name;
    pt_parameter ends[] = {{"low", NAN}, {"least", NAN}, {"high", NAN}, {"most", NAN}};
    bool any = false;
    for (int k = 0; k < c->count; k++) {
        const cJSON *entry = pt_album_entry(c->summaries[k], map);
        any = any || cJSON_HasObjectItem(entry, "caption");
        for (int e = 0; e < PT_COUNT(ends); e++)
            ends[e].value = (e < 2 ? fmin : fmax)(ends[e].value, note(entry, ends[e].name));
    }
    if (!any)
        return pt_ok();
    pt_file script;
    PT_TRY(pt_script_begin(&script, c->album->folder, name));
    pt_album_label(c->album, &script, "", shown->label);
    pt_script_text(&script, "colours", shown->palette);
    pt_script_text(&script, "map", map);
    pt_script_number(&script, "with_cracks", shown->field == PT_TEMPERATURE);
    for (int e = 0; e < PT_COUNT(ends); e++)
        pt_script_number(&script, ends[e].name, ends[e].value);
    describe_runs(c, map, &script);
    for (int k = 0; k < c->count; k++)
        for (int v = 0; v < PT_COUNT(layout); v++)
            pt_script_number(&script, pt_arena_print(arena, "%s_%d", layout[v], k + 1),
                             note(pt_album_entry(c->summaries[k], map), layout[v]));
    cJSON_AddTrueToObject(
        pt_album_add(c->album, name,
                     pt_arena_print(arena, "The %s%s on one scale%s.", shown->label.words,
                                    surface    ? " on the most damaged face"
                                    : c->plane ? ""
                                               : " in the middle slice across z",
                                    c->chosen->note)),
        "broad");
    return pt_script_commit(&script, "grid colours panels", c->album->warnings);
}

static pt_status write_cracks(comparison *c) {
    bool any = false;
    for (int k = 0; k < c->count; k++)
        any = any || has_cracks(c, k);
    if (!any)
        return pt_ok();
    pt_file script;
    PT_TRY(pt_script_begin(&script, c->album->folder, PT_COMPARISON_PREFIX "cracks"));
    describe_runs(c, "temperature", &script);
    pt_album_add(c->album, PT_COMPARISON_PREFIX "cracks",
                 pt_arena_print(c->album->arena, "The cracks%s.", c->chosen->note));
    return pt_script_commit(&script, "paths", c->album->warnings);
}

/* Columns are counted from 0. A `name` takes the place of y. */
static void add_curve(const comparison *c, int k, const char *file, int x, int y, const char *name,
                      pt_chart *chart) {
    pt_rows rows;
    pt_rows_open(&rows, run_of(c, k)->folder, file);
    y = name ? pt_text_find(name, rows.names) : y;
    while (x >= 0 && y > x && y < rows.names.count && pt_rows_next(&rows))
        pt_chart_add(chart, rows.values[x], rows.values[y]);
    pt_rows_close(&rows);
}

static pt_status write_profiles(comparison *c, int line, const pt_shown *shown) {
    pt_arena *arena = c->album->arena;
    const cJSON *first = cJSON_GetArrayItem(displayed(c, 0, "lines"), line);
    const char *file = pt_json_text(first, "file");
    bool varies = false;
    for (int k = 0; k < c->count; k++)
        varies = varies || cJSON_HasObjectItem(cJSON_GetArrayItem(displayed(c, k, "lines"), line),
                                               shown->column);
    if (!varies || !pt_name_matches(file, PT_LINE_PREFIX "[A-Za-z0-9_-]+"))
        return pt_ok();
    pt_chart chart = {c->album, PT_CHART_LINES, pt_distance_label, shown->label};
    for (int k = 0; k < c->count; k++) {
        add_curve(c, k, pt_arena_print(arena, "%s.csv", file), 0, PT_NONE, shown->column, &chart);
        pt_chart_end_curve(&chart, c->titles[k]);
    }
    return pt_chart_write(&chart,
                          pt_arena_print(arena, PT_COMPARISON_PREFIX "%s_%s", shown->name, file),
                          pt_arena_print(arena, "The %s along the line %s%s.", shown->label.words,
                                         pt_json_text(first, "name"), c->chosen->note));
}

static pt_status write_loads(comparison *c) {
    pt_chart chart = {c->album, PT_CHART_LINES, pt_travel_label, pt_load_label};
    for (int k = 0; k < c->count; k++) {
        const cJSON *curves = displayed(c, k, "loads"), *curve = NULL;
        cJSON_ArrayForEach (curve, curves) {
            add_curve(c, k, PT_LOAD_FIGURE ".csv", curve->valueint, curve->valueint + 1, NULL,
                      &chart);
            pt_chart_end_curve(&chart, cJSON_GetArraySize(curves) == 1 || !curve->string
                                           ? c->titles[k]
                                           : pt_arena_print(c->album->arena, "%s: %s", c->titles[k],
                                                            curve->string));
        }
    }
    return pt_chart_write(
        &chart, PT_COMPARISON_PREFIX PT_LOAD_FIGURE,
        pt_arena_print(c->album->arena,
                       "The force at the driven boundaries against their mean displacement%s.",
                       c->chosen->note));
}

static pt_status write_all(comparison *c) {
    for (int s = 0; s < PT_MAIN_SHOWN; s++)
        PT_TRY(write_panels(c, &pt_shown_table[s]));
    PT_TRY(write_cracks(c));
    for (int line = 0; line < cJSON_GetArraySize(displayed(c, 0, "lines")); line++)
        for (int s = 0; s < PT_MAIN_SHOWN; s++)
            PT_TRY(write_profiles(c, line, &pt_shown_table[s]));
    return write_loads(c);
}

pt_status pt_comparisons_write(pt_sweep *sweep, const pt_compared *chosen, pt_album *album) {
    comparison c = {sweep, chosen, album, chosen->count, .plane = true};
    for (int k = 0; k < c.count; k++) {
        c.summaries[k] = pt_summary_read(run_of(&c, k)->folder);
        c.titles[k] = pt_sweep_title(sweep, chosen->runs[k], chosen->fixed);
        c.folders[k] = run_of(&c, k)->folder_name;
        c.plane = c.plane && cJSON_GetNumberValue(displayed(&c, k, "dimension")) == 2;
    }
    const pt_status status = c.count > 1 ? write_all(&c) : pt_ok();
    for (int k = 0; k < c.count; k++)
        cJSON_Delete(c.summaries[k]);
    return status;
}
