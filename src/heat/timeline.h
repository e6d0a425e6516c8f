/* The times at which CVODE must stop, so as not to step over a change of the loads. CVODE evaluates
 * a load only at the ends of its steps, which grow long while nothing happens. Once a step ends
 * inside a pulse, the error control resolves the rest of the pulse. The stops depend on neither the
 * coupling steps nor the ranks. */
#ifndef PT_HEAT_TIMELINE_H
#define PT_HEAT_TIMELINE_H

#include "heat/parameters.h"

typedef struct {
    double end;
    pt_times jumps;
    pt_times stops;               /* includes the jumps */
    const pt_expression *crowded; /* a load with too many corners to stop at, or NULL */
} pt_timeline;

pt_status pt_timeline_make(pt_arena *arena, const pt_heat_parameters *parameters,
                           const pt_mesh *mesh, const pt_selection *selections,
                           pt_timeline *timeline);

/* A time interval with no stop inside. */
typedef struct {
    double from, to;
    bool restart;            /* CVODE must restart at `from` */
    double earliest, latest; /* times within it that are clear of the jumps at its ends */
} pt_interval;

/* The interval that starts at `from` and ends at the next stop, or at `to` if that is earlier. */
pt_interval pt_timeline_interval(const pt_timeline *timeline, double from, double to);

#endif
