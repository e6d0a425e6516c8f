/* Integer types, and vectors of space. Unused axes of a vector hold zero. */
#ifndef PT_BASE_TYPES_H
#define PT_BASE_TYPES_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int64_t pt_index; /* any count or position */
typedef int32_t pt_node;  /* a node or element number where many are stored */

enum { PT_AXES = 3, PT_FACES = 2 * PT_AXES, PT_NONE = -1 };

#define PT_PI 3.14159265358979323846
#define PT_DEGREE (PT_PI / 180)
#define PT_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef struct {
    double at[PT_AXES][PT_AXES];
} pt_tensor;

static inline double pt_dot(const double a[PT_AXES], const double b[PT_AXES]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline void pt_subtract(const double a[PT_AXES], const double b[PT_AXES],
                               double difference[PT_AXES]) {
    for (int k = 0; k < PT_AXES; k++)
        difference[k] = a[k] - b[k];
}

static inline void pt_cross(const double a[PT_AXES], const double b[PT_AXES],
                            double product[PT_AXES]) {
    for (int k = 0; k < PT_AXES; k++)
        product[k] = a[(k + 1) % PT_AXES] * b[(k + 2) % PT_AXES] -
                     a[(k + 2) % PT_AXES] * b[(k + 1) % PT_AXES];
}

/* Scales to unit length. False for a zero vector, which stays as it is. */
static inline bool pt_normalise(double vector[PT_AXES]) {
    const double length = sqrt(pt_dot(vector, vector));
    for (int k = 0; length > 0 && k < PT_AXES; k++)
        vector[k] /= length;
    return length > 0;
}

/* From a point to the segment from a to b. */
static inline double pt_distance_to_segment(const double point[PT_AXES], const double a[PT_AXES],
                                            const double b[PT_AXES]) {
    double along[PT_AXES], off[PT_AXES];
    pt_subtract(b, a, along);
    pt_subtract(point, a, off);
    const double share = fmin(fmax(pt_dot(off, along) / pt_dot(along, along), 0), 1);
    for (int k = 0; k < PT_AXES; k++)
        off[k] -= share * along[k];
    return sqrt(pt_dot(off, off));
}

static inline double pt_distance(const double a[PT_AXES], const double b[PT_AXES]) {
    const double step[PT_AXES] = {b[0] - a[0], b[1] - a[1], b[2] - a[2]};
    return sqrt(pt_dot(step, step));
}

/* By insertion: these lists are short, or come nearly sorted. */
static inline void pt_nodes_sort(pt_index count, pt_node *nodes) {
    for (pt_index i = 1; i < count; i++) {
        const pt_node node = nodes[i];
        pt_index k = i;
        for (; k > 0 && nodes[k - 1] > node; k--)
            nodes[k] = nodes[k - 1];
        nodes[k] = node;
    }
}

static inline pt_index pt_index_min(pt_index a, pt_index b) {
    return a < b ? a : b;
}
static inline pt_index pt_index_max(pt_index a, pt_index b) {
    return a > b ? a : b;
}

#endif
