#include "models/kinematics.h"

#include <float.h>

/* r s = e · η */
static void measure_linear(const pt_bond *bond, pt_bond_motion *motion) {
    motion->elongation = pt_dot(bond->direction, motion->step);
    motion->length = bond->length;
    for (int a = 0; a < PT_AXES; a++)
        motion->direction[a] = bond->direction[a];
}

/* r s = |ξ + η| − r (Silling and Askari 2005), written so that nothing cancels. */
static void measure_finite(const pt_bond *bond, pt_bond_motion *motion) {
    const double *step = motion->step;
    const double growth = 2 * bond->length * pt_dot(bond->direction, step) + pt_dot(step, step);
    double square = DBL_MIN;
    for (int a = 0; a < PT_AXES; a++)
        square += pow(bond->length * bond->direction[a] + step[a], 2);
    motion->length = sqrt(square);
    motion->elongation = growth / (motion->length + bond->length);
    for (int a = 0; a < PT_AXES; a++)
        motion->direction[a] = (bond->length * bond->direction[a] + step[a]) / motion->length;
}

static const pt_kinematics table[] = {
    {"linear", false, measure_linear},
    {"finite", true, measure_finite},
};

const pt_kinematics *pt_kinematics_get(int row) {
    return row < PT_COUNT(table) ? &table[row] : NULL;
}

void pt_bond_add_geometric_force(const pt_bond_motion *motion, double tension,
                                 const double varied_step[PT_AXES], double force[PT_AXES]) {
    const double along = pt_dot(motion->direction, varied_step);
    for (int a = 0; a < PT_AXES; a++)
        force[a] += tension / motion->length * (varied_step[a] - along * motion->direction[a]);
}
