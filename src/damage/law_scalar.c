#include "damage/law.h"

/* k = (1 − d) k0 */
pt_tensor pt_law_scalar(const pt_law_constants *constants, const pt_law_damage *damage) {
    return pt_law_scaled(constants, 1 - damage->scalar);
}
