#include "figures/histories.h"

#include "io/history.h"
#include "io/names.h"
#include "io/table.h"

#include <fnmatch.h>
#include <string.h>

pt_history_ranges pt_history_ranges_read(pt_arena *arena, const char *folder) {
    pt_rows rows;
    pt_rows_open(&rows, folder, PT_HISTORY_NAME);
    const int count = rows.names.count;
    pt_history_ranges r = {.least = PT_NEW(arena, double, count),
                           .most = PT_NEW(arena, double, count),
                           .last = PT_NEW(arena, double, count)};
    for (int c = 0; c < count && !arena->exhausted; c++) {
        pt_names_add(arena, &r.names, pt_arena_print(arena, "%s", rows.names.items[c]));
        r.least[c] = r.most[c] = r.last[c] = NAN;
    }
    while (pt_rows_next(&rows))
        for (int c = 0; c < r.names.count; c++) {
            r.least[c] = fmin(r.least[c], rows.values[c]);
            r.most[c] = fmax(r.most[c], rows.values[c]);
            r.last[c] = rows.values[c];
        }
    pt_rows_close(&rows);
    return r;
}

/* The axis names the quantity, so the key says only where. */
static const char *title_of(pt_arena *arena, const pt_history_chart *chart, const char *column) {
    const pt_label label = pt_label_of_result(arena, column);
    const char *at = strstr(label.words, " at ");
    return !at ? label.words
           : pt_name_ends_with(chart->pattern, "?")
               ? pt_arena_print(arena, "%s, along %c", at + strlen(" at "),
                                column[strlen(column) - 1])
               : at + strlen(" at ");
}

pt_status pt_history_chart_write(pt_scene *scene, const pt_history_chart *chart,
                                 const pt_history_ranges *ranges) {
    pt_album *album = scene->album;
    pt_arena *arena = album->arena;
    const pt_unit unit = chart->label.unit;
    pt_words titles = {0};
    const char *columns = "";
    double low = INFINITY, high = -INFINITY;
    bool any = false, varies = false;
    for (int c = 0; c < ranges->names.count; c++) {
        const double size = fmax(fabs(ranges->least[c]), fabs(ranges->most[c]));
        if (fnmatch(chart->pattern, ranges->names.items[c], 0) != 0)
            continue;
        any = true;
        if (!(size > scene->noise.in[unit]))
            continue;
        pt_names_add(arena, &titles, title_of(arena, chart, ranges->names.items[c]));
        columns = pt_arena_print(arena, "%s %d", columns, c + 1);
        low = fmin(low, ranges->least[c]);
        high = fmax(high, ranges->most[c]);
        varies = varies || !pt_noise_hides(&scene->noise, unit, ranges->least[c], ranges->most[c]);
    }
    const char *what = pt_arena_print(
        arena, "The %s%s", chart->label.words,
        strncmp(chart->pattern, "probes", strlen("probes")) == 0 ? " at the probes" : "");
    if (varies)
        pt_album_add(album, chart->name, pt_arena_print(arena, "%s over time.", what));
    else if (any)
        pt_album_omit(album, chart->name,
                      pt_arena_print(arena, "%s stays %s.", what,
                                     titles.count ? "constant" : "at zero, but for round-off"));
    if (titles.count == 0)
        return pt_arena_status(arena);
    pt_file file;
    PT_TRY(pt_script_begin(&file, album->folder, chart->name));
    pt_album_label(album, &file, "", chart->label);
    pt_script_text(&file, "columns", columns);
    pt_script_texts(&file, "titles", titles);
    pt_script_number(&file, "geometric", scene->simulation->problem->schedule.first > 0);
    pt_script_number(&file, "low", low);
    pt_script_number(&file, "high", high);
    pt_script_number(&file, "first", ranges->least[1]);
    pt_script_number(&file, "last", ranges->most[1]);
    pt_album_unit(album, &file, "time_unit", PT_IN_TIME);
    return pt_script_commit(&file, "history", album->warnings);
}
