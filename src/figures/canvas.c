#include "figures/canvas.h"

#include "base/vector.h"

#include <string.h>

pt_status pt_canvas_make(pt_arena *arena, const double low[2], const double high[2], int pixels,
                         pt_canvas *canvas) {
    pt_raster *r = &canvas->raster;
    *r = (pt_raster){.normal = 2, .axes = {0, 1}};
    for (int k = 0; k < 2; k++) {
        r->origin[k] = low[k];
        r->size[k] = high[k] - low[k];
        r->cells[k] =
            (int)fmax(2, ceil(pixels * r->size[k] / fmax(high[0] - low[0], high[1] - low[1])));
    }
    r->values = PT_NEW(arena, double, pt_raster_pixels(r));
    canvas->nearness = PT_NEW(arena, double, pt_raster_pixels(r));
    PT_TRY(pt_arena_status(arena));
    pt_vector_fill(pt_raster_pixels(r), NAN, r->values);
    pt_vector_fill(pt_raster_pixels(r), -INFINITY, canvas->nearness);
    return pt_ok();
}

static void paint_triangle(pt_canvas *canvas, const pt_vertex *const corners[3]) {
    const pt_raster *r = &canvas->raster;
    double p[3][2], first[2], last[2];
    for (int k = 0; k < 2; k++) {
        for (int c = 0; c < 3; c++)
            p[c][k] = (corners[c]->at[k] - r->origin[k]) / r->size[k] * r->cells[k] - 0.5;
        first[k] = fmax(0, ceil(fmin(fmin(p[0][k], p[1][k]), p[2][k])));
        last[k] = fmin(r->cells[k] - 1, fmax(fmax(p[0][k], p[1][k]), p[2][k]));
    }
    const double rounding = 1e-9, area = (p[1][0] - p[0][0]) * (p[2][1] - p[0][1]) -
                                         (p[2][0] - p[0][0]) * (p[1][1] - p[0][1]);
    if (!(fabs(area) > rounding) || first[0] > last[0] || first[1] > last[1])
        return;
    for (int y = (int)first[1]; y <= (int)last[1]; y++)
        for (int x = (int)first[0]; x <= (int)last[0]; x++) {
            double least = 1, nearness = 0, value = corners[0]->value;
            for (int c = 0; c < 3; c++) {
                const double *a = p[(c + 1) % 3], *b = p[(c + 2) % 3],
                             weight = ((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y)) / area;
                least = fmin(least, weight);
                nearness += weight * corners[c]->at[2];
                value += weight * (corners[c]->value - corners[0]->value);
            }
            const pt_index pixel = x + (pt_index)y * r->cells[0];
            if (least > -rounding && nearness > canvas->nearness[pixel]) {
                canvas->nearness[pixel] = nearness;
                r->values[pixel] = value;
            }
        }
}

void pt_canvas_paint(pt_canvas *canvas, int count, const pt_vertex *corners) {
    for (int k = 2; k < count; k++)
        paint_triangle(canvas, (const pt_vertex *[]){corners, &corners[k - 1], &corners[k]});
}

pt_status pt_canvas_join(pt_arena *arena, const pt_part *part, pt_canvas *canvas) {
    const pt_index pixels = part ? pt_raster_pixels(&canvas->raster) : 0;
    double *nearest = PT_NEW(arena, double, pixels), *values = canvas->raster.values;
    PT_TRY(pt_arena_status(arena));
    memcpy(nearest, canvas->nearness, (size_t)pixels * sizeof *nearest);
    pt_part_reduce(part, PT_MAX, pixels, nearest);
    for (pt_index p = 0; p < pixels; p++)
        values[p] = isnan(values[p]) || canvas->nearness[p] < nearest[p] ? -INFINITY : values[p];
    pt_part_reduce(part, PT_MAX, pixels, values);
    memcpy(canvas->nearness, nearest, (size_t)pixels * sizeof *nearest);
    for (pt_index p = 0; p < pixels; p++)
        values[p] = isinf(values[p]) ? NAN : values[p];
    return pt_ok();
}

void pt_canvas_mark_edges(pt_canvas *canvas) {
    const pt_raster *r = &canvas->raster;
    const pt_index row = r->cells[0];
    for (pt_index p = row; p < pt_raster_pixels(r) - row; p++)
        for (int k = 0; k < 2; k++) {
            const double *z = &canvas->nearness[p], pixel = r->size[k] / r->cells[k],
                         before = z[0] - z[k ? -row : -1], after = z[k ? row : 1] - z[0];
            if (isfinite(before + after) &&
                fabs(atan2(after, pixel) - atan2(before, pixel)) > 20 * PT_DEGREE)
                r->values[p] = NAN;
        }
}
