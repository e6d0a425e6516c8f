/* How the displacements of its ends elongate and turn a bond. */
#ifndef PT_MODELS_KINEMATICS_H
#define PT_MODELS_KINEMATICS_H

#include "bonds/bonds.h"

typedef struct {
    double step[PT_AXES];      /* η = u_j − u_i */
    double direction[PT_AXES]; /* along which the bond pulls */
    double length;             /* |ξ + η|, or r under linear kinematics */
    double elongation;         /* r times the stretch, less the thermal part */
} pt_bond_motion;

typedef struct {
    const char *name;
    bool large_rotations;
    /* Fills in the motion from its step, without any thermal part. */
    void (*measure)(const pt_bond *bond, pt_bond_motion *motion);
} pt_kinematics;

/* The table, whose first row is the default; NULL past its end. */
const pt_kinematics *pt_kinematics_get(int row);

static inline void pt_bond_step(const pt_mesh *mesh, pt_index node, const pt_bond *bond,
                                const pt_deformation *deformation, double step[PT_AXES]) {
    step[2] = 0;
    for (int a = 0; a < mesh->dimension; a++) {
        const double *u = &deformation->displacement[a * mesh->node_count];
        step[a] =
            pt_image_displacement(bond->image[a], a, u[bond->other], deformation->face_shift) -
            u[node];
    }
}

/* Adds to `force` what a tension gives across a bond when its step changes:
 *     tension (δη − (n · δη) n) / |ξ + η|. */
void pt_bond_add_geometric_force(const pt_bond_motion *motion, double tension,
                                 const double varied_step[PT_AXES], double force[PT_AXES]);

#endif
