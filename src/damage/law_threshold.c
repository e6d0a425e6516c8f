#include "damage/law.h"

/* k = (1 − d̄)² k0, where d̄ rises from 0 at d = c1 to 1 at d = c2. */
pt_tensor pt_law_threshold(const pt_law_constants *constants, const pt_law_damage *damage) {
    const double low = constants->thresholds[0], high = constants->thresholds[1];
    const double ramp = fmin(fmax((damage->scalar - low) / (high - low), 0), 1);
    return pt_law_scaled(constants, (1 - ramp) * (1 - ramp));
}
