/* Paints polygons on a raster, the nearest on top. */
#ifndef PT_FIGURES_CANVAS_H
#define PT_FIGURES_CANVAS_H

#include "figures/raster.h"

typedef struct {
    double at[PT_AXES]; /* to the right, up, and towards the eye */
    double value;
} pt_vertex;

typedef struct {
    pt_raster raster;
    double *nearness;
} pt_canvas;

/* A blank one over this rectangle, with `pixels` along its longer side. */
pt_status pt_canvas_make(pt_arena *arena, const double low[2], const double high[2], int pixels,
                         pt_canvas *canvas);

/* The value is interpolated between the corners. */
void pt_canvas_paint(pt_canvas *canvas, int count, const pt_vertex *corners);

/* Gives every rank what all have painted. */
pt_status pt_canvas_join(pt_arena *arena, const pt_part *part, pt_canvas *canvas);

/* Blanks the pixels at which the surface has an edge or a step, which shows a solid's shape. */
void pt_canvas_mark_edges(pt_canvas *canvas);

#endif
