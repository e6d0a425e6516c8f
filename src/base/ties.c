/* Decides when the two sides of a comparison count as equal (a tie). A tolerance on x, y, z or t is
 * propagated to the sides by perturbing that variable, so it takes on their units and scale.
 *
 * A mesher's noise in the coordinates is as large as the margins that users write, as in x > L -
 * 1e-9, so it cannot serve as a plain tolerance. Instead the node is snapped to its intended, round
 * position and the sides are compared again. */
#include "base/formula.h"

#include <float.h>
#include <string.h>

/* Relative round-off: of a step's time, of a coordinate, and of the last operations of a side */
static const double time_rounding = 32 * DBL_EPSILON, coordinate_rounding = 4 * DBL_EPSILON,
                    side_rounding = 2 * DBL_EPSILON;

/* A mesher's noise: `body_noise` times the body's size, but at most `cell_noise` times a cell. */
static const double body_noise = 4e-9, cell_noise = 5e-4;

/* Limits on round numbers, such that a coordinate is unlikely to be within the noise of one by
 * chance. */
enum { LAST_DIGIT_OVER_NOISE = 1000, LARGEST_DENOMINATOR = 1000 };

typedef enum { AS_DECIMAL, AS_FRACTION, READINGS } reading;

void pt_formula_set_domain(pt_formula *formula, const pt_domain *domain) {
    formula->domain = *domain;
    double size = 0;
    for (int a = 0; a < PT_AXES; a++)
        size = fmax(size, domain->high[a] - domain->low[a]);
    const double noise = domain->is_noisy ? fmin(body_noise * size, cell_noise * domain->cell) : 0;
    for (int a = 0; a < PT_AXES; a++) {
        formula->rounding[a] =
            coordinate_rounding * fmax(fabs(domain->low[a]), fabs(domain->high[a]));
        formula->noise[a] = formula->rounding[a] + noise;
    }
}

static double gap_of(const pt_link *link) {
    return pt_term_value(&link->left) - pt_term_value(&link->right);
}

/* The change in `gap` = left − right when the coordinates are perturbed by `errors` and t by its
 * round-off. The step is doubled and the change halved, so that near a pole the change stays below
 * the value itself. */
static double response(const pt_formula *formula, const pt_link *link, double gap,
                       const double errors[PT_AXES], double direction) {
    double change = 0;
    for (int variable = 0; variable <= PT_SLOT_TIME; variable++) {
        if (!((link->left.uses | link->right.uses) >> variable & 1))
            continue;
        double *value = &formula->values[variable];
        const double kept = *value;
        *value +=
            2 * direction * (variable == PT_SLOT_TIME ? time_rounding * kept : errors[variable]);
        const double part = fabs(gap_of(link) - gap) / 2;
        change = change == 0 ? part : hypot(change, part);
        *value = kept;
    }
    return change;
}

/* The smaller of the two one-sided changes: a slope shows in both, but a discontinuity, such as
 * atan2's, in only one. */
static double slack(const pt_formula *formula, const pt_link *link, double gap,
                    const double errors[PT_AXES]) {
    return fmin(response(formula, link, gap, errors, 1), response(formula, link, gap, errors, -1));
}

static bool is_within_rounding(const pt_formula *formula, const pt_link *link, double level) {
    const double gap = gap_of(link), distance = fabs(gap - level);
    return distance <= side_rounding * fabs(pt_term_value(&link->left)) ||
           distance <= slack(formula, link, gap, formula->rounding);
}

/* The short decimal within `noise` of the value, or NaN. */
static double decimal_near(double value, double noise) {
    const double unit = pow(10, ceil(log10(LAST_DIGIT_OVER_NOISE * noise))),
                 decimal = round(value / unit) * unit;
    return fabs(decimal - value) <= noise ? decimal : NAN;
}

/* The simple fraction of the way from `low` to `high` within `noise` of the value, or NaN. */
static double fraction_near(double value, double noise, double low, double high) {
    const double size = high - low, share = (value - low) / size;
    for (int parts = 1; parts <= LARGEST_DENOMINATOR; parts++)
        if (fabs(round(share * parts) - share * parts) * size <= noise * parts)
            return low + size * (round(share * parts) / parts);
    return NAN;
}

/* Snaps the coordinates that the comparison reads to nearby round numbers, of the preferred kind if
 * possible. False if some coordinate has no round number nearby. */
static bool move_to_round_place(const pt_formula *formula, const pt_link *link, reading preferred) {
    bool found = true;
    for (int a = 0; a < PT_AXES; a++) {
        if (!((link->left.uses | link->right.uses) >> a & 1))
            continue;
        const double value = formula->values[a], noise = formula->noise[a];
        const double places[READINGS] = {
            decimal_near(value, noise),
            fraction_near(value, noise, formula->domain.low[a], formula->domain.high[a])};
        const double place =
            isnan(places[preferred]) ? places[READINGS - 1 - preferred] : places[preferred];
        found = found && !isnan(place);
        formula->values[a] = isnan(place) ? value : place;
    }
    return found;
}

/* The value of the constant side, or 0 if neither is constant. */
static double bound_of(const pt_link *link, double left, double right) {
    return !link->right.uses ? right : !link->left.uses ? left : 0;
}

static bool is_within_noise(const pt_formula *formula, const pt_link *link, double left,
                            double right, double level) {
    const double noise = slack(formula, link, left - right, formula->noise);
    if (!(fabs(left - right - level) <= noise))
        return false;
    double position[PT_AXES];
    memcpy(position, formula->values, sizeof position);
    bool is_round = false;
    for (reading preferred = AS_DECIMAL; preferred < READINGS; preferred++) {
        is_round = move_to_round_place(formula, link, preferred);
        const bool equal = is_within_rounding(formula, link, level);
        memcpy(formula->values, position, sizeof position);
        if (equal)
            return true;
    }
    if (pt_link_is_equation(link))
        return true;
    /* If the intended position is unknown, as on a circle, <= and >= include the node, unless their
     * bound is slightly off a short decimal, as r - 1e-9 is. */
    const double bound = bound_of(link, left, right);
    return !is_round && link->accepts & PT_EQUAL &&
           !(fabs(decimal_near(bound, noise) - bound) >
             fmax(2 * side_rounding * fabs(bound),
                  slack(formula, link, left - right, formula->rounding)));
}

bool pt_link_is_tied(const pt_formula *formula, const pt_link *link, double left, double right,
                     double level) {
    const double gap = left - right, distance = fabs(gap - level);
    if (!(link->left.uses | link->right.uses) || !isfinite(gap) || distance == 0)
        return false;
    /* Most points are far from a tie. */
    if (distance > side_rounding * fabs(left) &&
        distance > response(formula, link, gap, formula->noise, 1))
        return false;
    /* In abs(x) < 1e-20 the bound is a deliberate margin, although smaller than round-off. */
    const double bound = bound_of(link, left, right);
    if ((link->accepts == PT_LESS || link->accepts == PT_GREATER) && bound != 0 &&
        fabs(bound) <= 2 * slack(formula, link, gap, formula->rounding))
        return false;
    return is_within_rounding(formula, link, level) ||
           (formula->domain.is_noisy && is_within_noise(formula, link, left, right, level));
}
