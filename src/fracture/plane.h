/* Points and vectors of a plane body, as complex numbers. */
#ifndef PT_FRACTURE_PLANE_H
#define PT_FRACTURE_PLANE_H

#include "base/types.h"

#include <complex.h>

typedef double complex pt_xy;

static inline pt_xy pt_xy_of(const double position[PT_AXES]) {
    return position[0] + I * position[1];
}

static inline void pt_xy_store(pt_xy z, double position[PT_AXES]) {
    position[0] = creal(z);
    position[1] = cimag(z);
    position[2] = 0;
}

static inline double pt_xy_dot(pt_xy a, pt_xy b) {
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

static inline double pt_xy_cross(pt_xy a, pt_xy b) {
    return creal(a) * cimag(b) - cimag(a) * creal(b);
}

static inline double pt_xy_length(pt_xy a) {
    return sqrt(pt_xy_dot(a, a));
}

static inline pt_xy pt_xy_unit(pt_xy a) {
    return a / pt_xy_length(a);
}

static inline double pt_xy_distance_to_segment(pt_xy z, pt_xy a, pt_xy b) {
    const double share = fmax(0, fmin(pt_xy_dot(z - a, b - a) / pt_xy_dot(b - a, b - a), 1));
    return pt_xy_length(z - a - share * (b - a));
}

/* How far a ray goes before it meets a segment; infinite if it never does. */
static inline double pt_xy_ray_hits(pt_xy start, pt_xy direction, pt_xy a, pt_xy b) {
    const double across = pt_xy_cross(direction, b - a), rounding = 1e-9;
    if (across == 0)
        return INFINITY;
    const double distance = pt_xy_cross(a - start, b - a) / across,
                 share = pt_xy_cross(a - start, direction) / across;
    return distance > 0 && share > -rounding && share < 1 + rounding ? distance : INFINITY;
}

#endif
