#include "bonds/family_overlap.h"

enum { BATCH = 32 };

double pt_bonds_family_overlap(const pt_bonds *bonds, pt_index node, const pt_bond *family,
                               int size, pt_index other) {
    int both = 0, either = 0;
    pt_bond_state states[BATCH] = {0};
    for (int k = 0; k < size; k++) {
        const pt_bond *bond = &family[k];
        if (bonds->form->states && k % BATCH == 0)
            bonds->form->states(bonds, node, bond, (int)pt_index_min(BATCH, size - k), other,
                                states);
        if (bond->mirrored)
            continue;
        const pt_bond_state state = bond->other == other ? PT_INTACT
                                    : bonds->form->states
                                        ? states[k % BATCH]
                                        : bonds->form->state(bonds, other, bond->other);
        if (state == PT_UNBONDED)
            continue;
        both += bond->intact && state == PT_INTACT;
        either += bond->intact || state == PT_INTACT;
    }
    return either > 0 ? (double)both / either : 0;
}
