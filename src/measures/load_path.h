/* The load and the displacement of the boundaries that drive the body. */
#ifndef PT_MEASURES_LOAD_PATH_H
#define PT_MEASURES_LOAD_PATH_H

#include "simulation/simulation.h"

typedef struct {
    double displacement[PT_AXES]; /* the mean over its area, or else over its nodes */
    double load[PT_AXES];         /* the resultant of its loads and reactions, on the body */
} pt_load_point;

/* Whether the boundary stays in one place, and is loaded or moved along this axis. */
bool pt_load_path_is_driven(const pt_simulation *simulation, int boundary, int axis);

/* All ranks call it together. */
pt_status pt_load_path_measure(const pt_simulation *simulation, int boundary, pt_load_point *point);

#endif
