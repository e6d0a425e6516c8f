#include "api/callbacks.h"

#include <string.h>

/* Symmetric, and with no negative principal minor, up to rounding. */
static bool is_conductivity(const pt_tensor *tensor, double scale) {
    const double rounding = 1e-10;
    double k[PT_AXES][PT_AXES], determinant = 0;
    for (int i = 0; i < PT_AXES * PT_AXES; i++)
        k[i / PT_AXES][i % PT_AXES] = tensor->at[i / PT_AXES][i % PT_AXES] / scale;
    for (int a = 0; a < PT_AXES; a++) {
        const int b = (a + 1) % PT_AXES, c = (a + 2) % PT_AXES;
        if (!(fabs(k[a][b] - k[b][a]) < rounding && k[a][a] > -rounding &&
              k[a][a] * k[b][b] - k[a][b] * k[a][b] > -rounding))
            return false;
        determinant += k[0][a] * (k[1][b] * k[2][c] - k[1][c] * k[2][b]);
    }
    return isfinite(determinant) && determinant > -rounding;
}

static pt_tensor call_law(const pt_law_constants *constants, const pt_law_damage *damage) {
    const pt_adapter *adapter = (const pt_adapter *)constants->law;
    peritherm_point point = {.damage = damage->scalar,
                             .jump_count = damage->jump_count,
                             .jumps = damage->jumps,
                             .temperature = damage->temperature,
                             .opening = damage->opening};
    memcpy(point.axes, constants->axes.at, sizeof point.axes);
    for (int a = 0; a < PT_AXES; a++)
        point.conductivity[a] = damage->factor * constants->conductivity[a];
    memcpy(point.directional, damage->directional, sizeof point.directional);
    const pt_tensor sound = pt_law_scaled(constants, 1);
    const double scale = sound.at[0][0] + sound.at[1][1] + sound.at[2][2];
    /* The user's law has the conductivity at this temperature, and the solver its nominal one. */
    pt_tensor k = pt_law_scaled(constants, damage->factor);
    adapter->given.law(&point, k.at, adapter->given.context);
    for (int v = 0; v < PT_AXES * PT_AXES; v++)
        k.at[v / PT_AXES][v % PT_AXES] /= damage->factor;
    if (scale == 0 || is_conductivity(&k, scale))
        return k;
    atomic_store(adapter->misbehaved, true);
    return sound;
}

static pt_status check_kernel(peritherm_kernel *kernel, double length) {
    const int samples = 256;
    double sum = 0;
    for (int k = 1; k <= samples; k++) {
        const double share = (double)k / samples, value = kernel(share, length);
        if (!isfinite(value) || value < 0)
            return pt_fail(PT_BAD_INPUT, "the kernel is %g at %g of the horizon", value, share);
        sum += value;
    }
    return sum > 0 ? pt_ok() : pt_fail(PT_BAD_INPUT, "the kernel is zero everywhere");
}

pt_status pt_callbacks_install(pt_callbacks callbacks, pt_case *problem, pt_adapter *adapter) {
    *adapter = (pt_adapter){{"own", call_law, true, true},
                            {"own", callbacks.kernel},
                            callbacks,
                            PT_NEW(&problem->arena, atomic_bool, 1)};
    PT_TRY(pt_arena_status(&problem->arena));
    if (callbacks.kernel) {
        PT_TRY(check_kernel(callbacks.kernel, problem->bonds.kernel.length));
        problem->bonds.kernel.kind = &adapter->kernel;
    }
    if (callbacks.law)
        problem->law = &adapter->law;
    for (int m = 0; m < problem->material_count; m++)
        problem->materials[m].conduction.law = problem->law;
    return pt_ok();
}

pt_status pt_callbacks_verdict(const pt_adapter *adapter) {
    return atomic_load(adapter->misbehaved)
               ? pt_fail(PT_FAILED, "the conductivity law gave a tensor that is not finite, not "
                                    "symmetric or negative in some direction")
               : pt_ok();
}
