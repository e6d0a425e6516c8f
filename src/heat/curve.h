/* The integral of a property's factor f over temperature, Φ(T) = T₀ + ∫ f dT from the nominal
 * temperature T₀, so that Φ = T for a constant property.
 *
 * f is tabulated as far as it is asked for, and is linear between the knots. Their spacing is
 * 1/2048 to 1/4096 of the distance from T₀, whatever the units, and finer where samples 16 times as
 * close show a corner or a peak. Where the formula is not positive,
 * f keeps its last value, so that a solver may pass there; the run fails only if the body does. */
#ifndef PT_HEAT_CURVE_H
#define PT_HEAT_CURVE_H

#include "base/arena.h"
#include "materials/dependence.h"

typedef struct {
    double distance, factor, integral; /* the first and last from T₀ outwards */
} pt_knot;

typedef struct {
    pt_arena *arena;
    const pt_dependence *dependence;
    double origin;
    struct {
        int blocks;
        pt_index count, *regular; /* the knots; and which of them are those of the even spacing */
        pt_knot *knots;
    } sides[2]; /* above T₀, and below */
} pt_curve;

static inline bool pt_curve_is_constant(const pt_curve *curve) {
    return !curve->dependence->formulas[0];
}

/* Φ and f. A call may extend the table, so only one thread may use a curve. */
double pt_curve_integral(pt_curve *curve, double temperature, double *factor);

/* The mean of f between two temperatures. */
double pt_curve_mean(pt_curve *curve, double from, double to);

#endif
