#include "bonds/family_overlap.h"

double pt_bonds_family_overlap(const pt_bonds *bonds, const pt_bond *family, int size,
                               pt_index other) {
    int both = 0, either = 0;
    for (const pt_bond *bond = family; bond < family + size; bond++) {
        if (bond->mirrored)
            continue;
        const pt_bond_state state =
            bond->other == other ? PT_INTACT : bonds->form->state(bonds, other, bond->other);
        if (state == PT_UNBONDED)
            continue;
        both += bond->intact && state == PT_INTACT;
        either += bond->intact || state == PT_INTACT;
    }
    return either > 0 ? (double)both / either : 0;
}
