#include "models/reference.h"

pt_reference_result pt_reference_evaluate(const pt_bonds *bonds, pt_index node,
                                          const pt_deformation *deformation,
                                          const double *inverse_root, pt_bond *family) {
    pt_reference_result result = {0};
    const int size = pt_bonds_family(bonds, node, family);
    for (const pt_bond *bond = family; bond < family + size; bond++) {
        if (!bond->intact)
            continue;
        double direction[PT_AXES];
        const double elongation = pt_bond_measure(bonds, node, bond, deformation, direction);
        for (int a = 0; a < PT_AXES; a++)
            result.gradient[a] -= bond->stiffness * elongation * direction[a];
        result.energy += bond->stiffness * elongation * elongation / 4;
        result.dilatation += bond->stiffness * elongation * bond->length;
        if (inverse_root)
            result.peak = fmax(result.peak, elongation / bond->length * bond->critical_ratio *
                                                inverse_root[node] * inverse_root[bond->other]);
    }
    return result;
}
