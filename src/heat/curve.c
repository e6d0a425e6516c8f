#include "heat/curve.h"

/* Block 0 reaches this far from T₀, and each further one as far again as all before it. */
static const double first_width = 1.0 / 1024;
enum { KNOTS = 2048, MOST_BLOCKS = 64, SAMPLES = 16, DEEPEST = 4, MOST_KNOTS = 1 << 21 };

static double width_of(int block) {
    return ldexp(first_width, block > 0 ? block - 1 : 0);
}

static double sample(const pt_curve *curve, int side, double distance, double fallback) {
    const double extreme = 1e12,
                 tried = pt_dependence_try(curve->dependence,
                                           curve->origin + (side ? -distance : distance));
    return tried > 1 / extreme && tried < extreme ? tried : fallback;
}

/* Adds knots from the last one up to `end`. */
// NOLINTNEXTLINE(misc-no-recursion): at most DEEPEST deep
static bool add_knots(pt_curve *curve, int side, double end, int depth) {
    const double tolerance = 1e-5;
    const pt_knot last = curve->sides[side].knots[curve->sides[side].count - 1];
    const double factor = sample(curve, side, end, last.factor), width = end - last.distance;
    bool straight = true;
    for (int k = 1;
         straight && k < SAMPLES && depth < DEEPEST && curve->sides[side].count < MOST_KNOTS; k++) {
        const double line = last.factor + (factor - last.factor) * k / SAMPLES;
        straight = fabs(sample(curve, side, last.distance + width * k / SAMPLES, line) - line) <=
                   tolerance * line;
    }
    for (int k = 1; !straight && k <= SAMPLES; k++)
        if (!add_knots(curve, side, last.distance + width * k / SAMPLES, depth + 1))
            return false;
    if (!PT_RESERVE(curve->arena, curve->sides[side].knots, curve->sides[side].count + 1))
        return false;
    if (straight)
        curve->sides[side].knots[curve->sides[side].count++] =
            (pt_knot){end, factor, last.integral + width * (last.factor + factor) / 2};
    return true;
}

static bool add_block(pt_curve *curve, int side) {
    const int block = curve->sides[side].blocks;
    if (!PT_RESERVE(curve->arena, curve->sides[side].regular, (pt_index)(block + 1) * KNOTS + 1) ||
        !PT_RESERVE(curve->arena, curve->sides[side].knots, 1))
        return false;
    if (block == 0)
        curve->sides[side].knots[curve->sides[side].count++] = (pt_knot){0, 1, 0};
    const double step = width_of(block) / KNOTS, start = block > 0 ? width_of(block) : 0;
    for (int k = 1; k <= KNOTS; k++) {
        if (!add_knots(curve, side, start + k * step, 0))
            return false;
        curve->sides[side].regular[(pt_index)block * KNOTS + k] = curve->sides[side].count - 1;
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
    const pt_index *regular =
        &curve->sides[side].regular[(pt_index)block * KNOTS + (int)(share * KNOTS)];
    const pt_knot *knot = &curve->sides[side].knots[regular[0]];
    for (pt_index length = regular[1] - regular[0]; length > 1; length -= length / 2)
        knot += knot[length / 2].distance <= distance ? length / 2 : 0;
    const double beyond = distance - knot->distance;
    *factor = knot->factor +
              beyond / (knot[1].distance - knot->distance) * (knot[1].factor - knot->factor);
    const double integral = knot->integral + beyond * (knot->factor + *factor) / 2;
    return curve->origin + (side ? -integral : integral);
}

double pt_curve_mean(pt_curve *curve, double from, double to) {
    const double close = 1e-5;
    double first = 1, second = 1;
    const double rise =
        pt_curve_integral(curve, to, &second) - pt_curve_integral(curve, from, &first);
    return !pt_curve_is_constant(curve) &&
                   fabs(to - from) > close * (fabs(to) + fabs(curve->origin))
               ? rise / (to - from)
               : (first + second) / 2;
}
