/* A figure of curves, which are the blocks of "x y" in NAME.dat. */
#ifndef PT_FIGURES_CHART_H
#define PT_FIGURES_CHART_H

#include "figures/album.h"

/* In the order that plots/chart.gp knows. */
typedef enum {
    PT_CHART_POINTS,
    PT_CHART_ERRORS,     /* on logarithmic axes, with reference slopes */
    PT_CHART_REFINEMENT, /* on a logarithmic x */
    PT_CHART_LINES
} pt_chart_kind;

typedef struct {
    double x, y;
} pt_chart_point;

/* The caller sets the first five members, and then adds points and ends curves. */
typedef struct {
    pt_album *album;
    pt_chart_kind kind;
    pt_label x, y;
    pt_words ticks; /* if there are any, they stand for x = 1, 2, ... */
    pt_arena arena;
    int style; /* of the open curve, from 0; it counts up, and the caller may set it */
    pt_words titles, styles;
    pt_index count, *ends;
    pt_chart_point *points;
} pt_chart;

/* A NaN leaves a gap. */
void pt_chart_add(pt_chart *chart, double x, double y);

/* A curve without any value is dropped. It still uses up its colour, so that the others look the
 * same in every chart of a set. */
void pt_chart_end_curve(pt_chart *chart, const char *title);

/* Of y; low > high if there is no value. */
void pt_chart_range(const pt_chart *chart, double *low, double *high);

/* Both release the chart. One without curves is not written. */
pt_status pt_chart_write(pt_chart *chart, const char *name, const char *caption);
void pt_chart_discard(pt_chart *chart);

#endif
