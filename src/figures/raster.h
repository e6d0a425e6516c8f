/* Values on a lattice of pixels over the body, or over a slice of a solid. */
#ifndef PT_FIGURES_RASTER_H
#define PT_FIGURES_RASTER_H

#include "measures/samples.h"

typedef struct {
    int normal;   /* the axis that it looks along */
    double level; /* of the slice, along that axis */
    int axes[2], cells[2];
    double origin[2], size[2];
    bool on_nodes;  /* its pixels are the corners of the cells, and so one more each way */
    double *values; /* by rows from the lower left; NaN outside the body */
} pt_raster;

/* Over the middle of the body's box, with `density` pixels to a cell but at most `most` across. */
pt_raster pt_raster_plan(const pt_mesh *mesh, int normal, double density, int most);

static inline pt_index pt_raster_across(const pt_raster *raster, int k) {
    return raster->cells[k] + raster->on_nodes;
}
static inline pt_index pt_raster_pixels(const pt_raster *raster) {
    return pt_raster_across(raster, 0) * pt_raster_across(raster, 1);
}

pt_samples pt_raster_locate(pt_arena *arena, const pt_mesh *mesh, const pt_raster *raster);

/* Adds the mirror image behind the low (0) or high (1) end of the raster's axis k. */
void pt_raster_mirror(pt_arena *arena, int k, int end, pt_raster *raster);

typedef struct {
    double least, most; /* of all values; least > most if there are none */
    double low, high;   /* of the colours */
} pt_scale;

/* The colours leave out the lowest or highest hundredth of the values if that would take more of
 * the scale than all the rest. They keep at least `share` of the whole range. */
pt_scale pt_raster_scale(const pt_raster *raster, double share);

#endif
