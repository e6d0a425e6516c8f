#include "figures/raster.h"

#include <gsl/gsl_statistics_double.h>

pt_raster pt_raster_plan(const pt_mesh *mesh, int normal, double density, int most) {
    const pt_grid *box = &mesh->whole.box;
    pt_raster r = {normal, box->origin[normal] + box->size[normal] / 2,
                   .axes = {normal == 0, normal == 2 ? 1 : 2}};
    const double pixel =
        fmax(mesh->cell / density, fmax(box->size[r.axes[0]], box->size[r.axes[1]]) / most);
    for (int k = 0; k < 2; k++) {
        r.origin[k] = box->origin[r.axes[k]];
        r.size[k] = box->size[r.axes[k]];
        r.cells[k] = (int)fmax(2, ceil(r.size[k] / pixel));
    }
    return r;
}

pt_samples pt_raster_locate(pt_arena *arena, const pt_mesh *mesh, const pt_raster *raster) {
    pt_samples samples = {0};
    const pt_index width = pt_raster_across(raster, 0);
    for (pt_index p = 0; p < pt_raster_pixels(raster); p++) {
        const pt_index pixel[] = {p % width, p / width};
        double position[PT_AXES];
        position[raster->normal] = raster->level;
        for (int k = 0; k < 2; k++)
            position[raster->axes[k]] =
                raster->origin[k] + raster->size[k] *
                                        ((double)pixel[k] + (raster->on_nodes ? 0 : 0.5)) /
                                        raster->cells[k];
        pt_samples_add(arena, mesh, position, false, &samples);
    }
    return samples;
}

void pt_raster_mirror(pt_arena *arena, int k, int end, pt_raster *raster) {
    const pt_raster half = *raster;
    raster->cells[k] *= 2;
    raster->size[k] *= 2;
    raster->origin[k] -= end ? 0 : half.size[k];
    raster->values = PT_NEW(arena, double, pt_raster_pixels(raster));
    const pt_index width = pt_raster_across(raster, 0);
    for (pt_index p = 0; half.values && raster->values && p < pt_raster_pixels(raster); p++) {
        pt_index pixel[] = {p % width, p / width};
        const pt_index inward = pt_index_min(pixel[k], pt_raster_across(raster, k) - 1 - pixel[k]);
        pixel[k] = end ? inward : pt_raster_across(&half, k) - 1 - inward;
        raster->values[p] = half.values[pixel[0] + pixel[1] * pt_raster_across(&half, 0)];
    }
}

pt_scale pt_raster_scale(const pt_raster *raster, double share) {
    enum { MOST_RANKED = 50000, TAIL = 100 };
    pt_scale s = {INFINITY, -INFINITY};
    pt_arena arena = {0};
    double *ranked = PT_NEW(&arena, double, MOST_RANKED + 1);
    /* A stride that is not a whole number does not keep to some columns. */
    const double stride = fmax(1, (double)pt_raster_pixels(raster) / MOST_RANKED);
    size_t count = 0, seen = 0;
    for (pt_index p = 0; p < pt_raster_pixels(raster); p++) {
        const double value = raster->values[p];
        s.least = fmin(s.least, value);
        s.most = fmax(s.most, value);
        if (!isnan(value) && ranked && (double)count * stride <= (double)seen++)
            ranked[count++] = value;
    }
    s.low = s.least;
    s.high = s.most;
    if (count > TAIL) {
        const double low = gsl_stats_select(ranked, 1, count, count / TAIL),
                     high = gsl_stats_select(ranked, 1, count, count - 1 - count / TAIL),
                     bulk = high - low, least_span = share * (s.most - s.least);
        /* Without any bulk, the few values are all that there is to see. */
        if (bulk > 1e-6 * (s.most - s.least)) {
            s.high = s.most - high > bulk ? fmin(s.most, fmax(high, low + least_span)) : s.most;
            s.low = low - s.least > bulk ? fmax(s.least, fmin(low, s.high - least_span)) : s.least;
        }
    }
    pt_arena_release(&arena);
    return s;
}
