/* Columns of history.csv against time. */
#ifndef PT_FIGURES_HISTORIES_H
#define PT_FIGURES_HISTORIES_H

#include "figures/scene.h"

typedef struct {
    pt_words names;
    double *least, *most, *last;
} pt_history_ranges;

/* Empty if the folder has no history. */
pt_history_ranges pt_history_ranges_read(pt_arena *arena, const char *folder);

typedef struct {
    const char *name;
    const char *pattern; /* of the columns, for the shell */
    pt_label label;
} pt_history_chart;

/* A curve for each column that is more than round-off. For the first rank. */
pt_status pt_history_chart_write(pt_scene *scene, const pt_history_chart *chart,
                                 const pt_history_ranges *ranges);

#endif
