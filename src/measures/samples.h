/* Fields at many places of the body, which are located once and can then be read at any step. */
#ifndef PT_MEASURES_SAMPLES_H
#define PT_MEASURES_SAMPLES_H

#include "measures/fields.h"

typedef struct {
    pt_node place, element;
    double weights[PT_CELL_NODES];
} pt_site;

typedef struct {
    pt_index place_count;
    pt_index site_count; /* the places that lie in this rank's elements */
    pt_site *sites;
} pt_samples;

/* With `near`, a place just outside the surface counts as on it. */
void pt_samples_add(pt_arena *arena, const pt_mesh *mesh, const double position[PT_AXES], bool near,
                    pt_samples *samples);

/* A value for each place, or NaN outside the body. All ranks call it together. */
void pt_samples_read(const pt_samples *samples, const pt_mesh *mesh, const pt_field *field,
                     int component, double *values);

#endif
