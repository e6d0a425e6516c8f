#include "damage/law.h"

/* k = k0: cracks conduct like the solid. */
pt_tensor pt_law_none(const pt_law_constants *constants, const pt_law_damage *damage) {
    (void)damage;
    return pt_law_scaled(constants, 1);
}
