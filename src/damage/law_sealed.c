#include "damage/law.h"

/* k = (I − n ⊗ n) k0 with n = ∇χ / |∇χ|, so that a jump of temperature across the crack costs no
 * energy and conduction along it stays. For any k0, and for each further side, that reads
 *     k ← k − (k ∇χ) ⊗ (k ∇χ) / (∇χ · k ∇χ). */
pt_tensor pt_law_sealed(const pt_law_constants *constants, const pt_law_damage *damage) {
    const double rounding = 1e-10;
    const pt_tensor k0 = pt_law_scaled(constants, 1);
    pt_tensor k = k0;
    double flux[PT_AXES], largest = 0;
    for (int j = 0; j < damage->jump_count; j++) {
        pt_tensor_apply(&k0, damage->jumps[j], flux);
        largest = fmax(largest, pt_dot(damage->jumps[j], flux));
    }
    for (int j = 0, rank = constants->dimension; j < damage->jump_count; j++) {
        const double *jump = damage->jumps[j];

        pt_tensor_apply(&k, jump, flux);

        const double cost = pt_dot(jump, flux);
        if (cost <= rounding * largest)
            continue;
        if (--rank == 0)
            return (pt_tensor){0};
        for (int a = 0; a < PT_AXES; a++)
            for (int b = 0; b < PT_AXES; b++)
                k.at[a][b] -= flux[a] * flux[b] / cost;
    }
    return k;
}
