#include "damage/law.h"

/* k = (I − diag(d1, d2, d3)) k0 in the material's axes (Tao and Han). */
pt_tensor pt_law_directional(const pt_law_constants *constants, const pt_law_damage *damage) {
    double principal[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        principal[a] = (1 - damage->directional[a]) * constants->conductivity[a];
    return pt_tensor_from_principal(&constants->axes, principal);
}
