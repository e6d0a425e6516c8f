#include "damage/law.h"

static const pt_law laws[] = {
    {"directional", pt_law_directional},
    {"sealed", pt_law_sealed, true},
    {"threshold", pt_law_threshold},
    {"scalar", pt_law_scalar},
    {"none", pt_law_none},
};

const pt_law *pt_law_get(int row) {
    return row < PT_COUNT(laws) ? &laws[row] : NULL;
}

pt_tensor pt_law_scaled(const pt_law_constants *constants, double share) {
    double principal[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        principal[a] = share * constants->conductivity[a];
    return pt_tensor_from_principal(&constants->axes, principal);
}
