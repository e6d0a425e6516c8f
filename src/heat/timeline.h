/* Where CVODE must stop so as not to step over a change of the loads. It sees a load only at the
 * ends of its steps, which grow long in a quiet time; once it has seen part of a pulse, its control
 * of the error finds the rest. The stops depend on neither the coupling steps nor the ranks. */
#ifndef PT_HEAT_TIMELINE_H
#define PT_HEAT_TIMELINE_H

#include "heat/parameters.h"

typedef struct {
    double end;
    pt_times jumps;
    pt_times stops;               /* the jumps too */
    const pt_expression *crowded; /* a load with more corners than can be stopped at, or NULL */
} pt_timeline;

pt_status pt_timeline_make(pt_arena *arena, const pt_heat_parameters *parameters,
                           const pt_mesh *mesh, const pt_selection *selections,
                           pt_timeline *timeline);

/* A stretch of time with no stop inside. */
typedef struct {
    double from, to;
    bool restart;            /* what came before is no guide to it */
    double earliest, latest; /* times within it that are clear of the jumps at its ends */
} pt_stretch;

/* The one that starts at `from`, and ends at `to` at the latest. */
pt_stretch pt_timeline_stretch(const pt_timeline *timeline, double from, double to);

#endif
