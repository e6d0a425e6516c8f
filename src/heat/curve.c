#include "heat/curve.h"

/* Block 0 reaches this far from T₀, and each further one as far again as all before it. */
static const double first_width = 1.0 / 1024;
enum { KNOTS = 2048, MOST_BLOCKS = 64 };

static double width_of(int block) {
    return ldexp(first_width, block > 0 ? block - 1 : 0);
}

static bool add_block(pt_curve *curve, int side) {
    const int block = curve->sides[side].blocks;
    if (!PT_RESERVE(curve->arena, curve->sides[side].knots, (pt_index)(block + 1) * KNOTS + 1))
        return false;
    pt_knot *knot = &curve->sides[side].knots[(pt_index)block * KNOTS];
    if (block == 0)
        *knot = (pt_knot){1, 0};
    const double step = width_of(block) / KNOTS, start = block > 0 ? width_of(block) : 0,
                 extreme = 1e12;
    for (int k = 1; k <= KNOTS; k++, knot++) {
        const double tried = pt_dependence_try(
                         curve->dependence, curve->origin + (side ? -1 : 1) * (start + k * step)),
                     factor = tried > 1 / extreme && tried < extreme ? tried : knot->factor;
        knot[1] = (pt_knot){factor, knot->integral + step * (knot->factor + factor) / 2};
    }
    curve->sides[side].blocks++;
    return true;
}

double pt_curve_integral(pt_curve *curve, double temperature, double *factor) {
    *factor = 1;
    if (pt_curve_is_constant(curve))
        return temperature;
    const int side = temperature < curve->origin;
    const double distance = fabs(temperature - curve->origin);
    if (!(distance < width_of(MOST_BLOCKS)))
        return NAN;
    int block = 0;
    const double share = distance < first_width ? distance / first_width
                                                : 2 * frexp(distance / first_width, &block) - 1;
    while (curve->sides[side].blocks <= block)
        if (!add_block(curve, side))
            return NAN;
    const int below = (int)(share * KNOTS);
    const pt_knot *knot = &curve->sides[side].knots[(pt_index)block * KNOTS + below];
    const double beyond = share * KNOTS - below,
                 step = (block > 0 ? distance / (1 + share) : first_width) / KNOTS;
    *factor = knot->factor + beyond * (knot[1].factor - knot->factor);
    const double integral = knot->integral + beyond * step * (knot->factor + *factor) / 2;
    return curve->origin + (side ? -integral : integral);
}
