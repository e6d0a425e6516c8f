/* A time-dependent load, with the points and times at which to sample it. */
#ifndef PT_HEAT_SIGNAL_H
#define PT_HEAT_SIGNAL_H

#include "heat/parameters.h"

/* Enough points to judge a load by, when sampling all of them would cost more than the run. */
enum { PT_SOME_POINTS = 500 };

typedef struct {
    const pt_expression *expression;
    const pt_selection *selection; /* NULL for all nodes of the body */
    bool at_nodes, at_facets;      /* of the selection */
    bool is_where;                 /* only whether it is zero matters */
    bool by_courses; /* sample the formula's time factors in place of points; see expression.h */
    const pt_interfaces *on_interface; /* for the source of one of these; otherwise NULL */
} pt_load;

/* The sample times are the same on all ranks; the points are this rank's. */
typedef struct {
    pt_load load;
    pt_corners corners;
    pt_times samples;
    pt_index point_count;
    double (*points)[PT_AXES];
} pt_signal;

/* Samples at most about `most_points` points. */
pt_status pt_signal_make(pt_arena *arena, const pt_mesh *mesh, pt_load load, double end,
                         double most_points, pt_signal *signal);

/* A value that is not finite counts as 0 here; it is refused later if the run uses it. */
double pt_signal_value(const pt_signal *signal, pt_index point, double time);

typedef struct {
    int count;
    pt_load *items;
} pt_loads;

/* Skips a load that is absent or constant in time. */
void pt_loads_add(pt_arena *arena, pt_loads *loads, pt_load load);

/* The heat source and the thermal boundary conditions, with their time-dependent `where`: at nodes
 * for fixed temperatures, and at facets for the rest. */
pt_loads pt_loads_of_heat(pt_arena *arena, const pt_heat_parameters *parameters,
                          const pt_selection *selections);

#endif
