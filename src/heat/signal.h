/* A formula of time at the points where it acts, and the moments at which to look at it. */
#ifndef PT_HEAT_SIGNAL_H
#define PT_HEAT_SIGNAL_H

#include "heat/parameters.h"

/* Enough to judge a load by, where all points would cost more than the run. */
enum { PT_SOME_POINTS = 500 };

typedef struct {
    const pt_expression *expression;
    const pt_selection *selection; /* NULL for all nodes of the body */
    bool at_nodes, at_facets;      /* of the selection */
    bool is_where;                 /* only whether it is zero matters */
    bool by_courses;               /* its points are the courses of the formula; see expression.h */
} pt_load;

/* The samples are alike on all ranks; the points are this rank's. */
typedef struct {
    pt_load load;
    pt_corners corners;
    pt_times samples;
    pt_index point_count;
    double (*points)[PT_AXES];
} pt_signal;

/* Takes about `most_points` of the points at most. */
pt_status pt_signal_make(pt_arena *arena, const pt_mesh *mesh, pt_load load, double end,
                         double most_points, pt_signal *signal);

/* A value that is not finite counts as 0: it is refused if the run comes to use it. */
double pt_signal_value(const pt_signal *signal, pt_index point, double time);

typedef struct {
    int count;
    pt_load *items;
} pt_loads;

/* Passes over a load that is absent or constant in time. */
void pt_loads_add(pt_arena *arena, pt_loads *loads, pt_load load);

/* The source and the thermal conditions. A `where` at nodes chooses fixed temperatures. */
pt_loads pt_loads_of_heat(pt_arena *arena, const pt_heat_parameters *parameters,
                          const pt_selection *selections);

#endif
