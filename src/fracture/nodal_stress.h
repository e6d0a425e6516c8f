/* The stress at the nodes of a plane body, from the strain of its elements. */
#ifndef PT_FRACTURE_NODAL_STRESS_H
#define PT_FRACTURE_NODAL_STRESS_H

#include "fracture/fronts.h"

/* In-plane stress as its mean and its deviator (σxx − σyy) / 2 + i σxy. */
typedef struct {
    double mean;
    pt_xy deviator;
} pt_plane_stress;

typedef struct pt_nodal_stress {
    pt_plane_stress *averages, *stresses; /* by node */
    pt_xy *centroids;                     /* of the elements that each average is over */
    double *volumes;
} pt_nodal_stress;

/* It stays NULL if no material has a tensile strength. */
pt_status pt_nodal_stress_create(const pt_fronts *fronts, pt_nodal_stress **created);

/* Into the fronts' own. */
void pt_nodal_stress_find(const pt_fronts *fronts, const pt_deformation *deformation);

#endif
