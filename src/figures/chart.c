#include "figures/chart.h"

#include "io/names.h"

void pt_chart_add(pt_chart *chart, double x, double y) {
    if (PT_RESERVE(&chart->arena, chart->points, chart->count + 1))
        chart->points[chart->count++] = (pt_chart_point){x, isfinite(x + y) ? y : NAN};
}

void pt_chart_end_curve(pt_chart *chart, const char *title) {
    const int curves = chart->titles.count;
    const pt_index start = curves > 0 ? chart->ends[curves - 1] : 0;
    const int style = ++chart->style; /* gnuplot counts from 1 */
    bool any = false;
    for (pt_index k = start; k < chart->count; k++)
        any = any || !isnan(chart->points[k].y);
    if (!any || !PT_RESERVE(&chart->arena, chart->ends, curves + 1)) {
        chart->count = start;
        return;
    }
    chart->ends[curves] = chart->count;
    pt_names_add(&chart->arena, &chart->titles, pt_arena_print(&chart->arena, "%s", title));
    pt_names_add(&chart->arena, &chart->styles, pt_arena_print(&chart->arena, "%d", style));
}

void pt_chart_range(const pt_chart *chart, double *low, double *high) {
    *low = INFINITY;
    *high = -INFINITY;
    for (pt_index k = 0; k < chart->count; k++) {
        *low = fmin(*low, chart->points[k].y);
        *high = fmax(*high, chart->points[k].y);
    }
}

void pt_chart_discard(pt_chart *chart) {
    pt_arena_release(&chart->arena);
}

static pt_status write_chart(pt_chart *chart, const char *name, const char *caption) {
    pt_album *album = chart->album;
    pt_file file;
    PT_TRY(pt_arena_status(&chart->arena));
    if (chart->titles.count == 0)
        return pt_ok();
    PT_TRY(pt_file_begin(&file, album->folder, pt_arena_print(&chart->arena, "%s.dat", name)));
    for (pt_index k = 0, curve = 0; k < chart->count; k++) {
        const bool last = k + 1 == chart->ends[curve];
        fprintf(file.stream, "%.10g %.10g\n%s", chart->points[k].x, chart->points[k].y,
                last ? "\n\n" : "");
        curve += last;
    }
    PT_TRY(pt_file_commit(&file));
    PT_TRY(pt_script_begin(&file, album->folder, name));
    pt_album_label(album, &file, "x_", chart->x);
    pt_album_label(album, &file, "y_", chart->y);
    pt_script_number(&file, "logarithmic", chart->kind == PT_CHART_ERRORS);
    pt_script_number(&file, "kind", chart->kind);
    pt_script_texts(&file, "styles", chart->styles);
    pt_script_texts(&file, "titles", chart->titles);
    if (chart->ticks.count > 0)
        pt_script_texts(&file, "ticks", chart->ticks);
    pt_album_add(album, name, caption);
    return pt_script_commit(&file, "chart", album->warnings);
}

pt_status pt_chart_write(pt_chart *chart, const char *name, const char *caption) {
    const pt_status status = write_chart(chart, name, caption);
    pt_chart_discard(chart);
    return status;
}
