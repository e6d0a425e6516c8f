/* Comparisons, and the functions that jump. Two sides are equal if round-off in x, y, z or t could
 * account for the gap between them, which is found by nudging each variable. So the tolerance has
 * the units and the scale of the sides, whatever they are. */
#include "base/formula.h"

#include <float.h>

/* Twice the round-off of a step's time; of a coordinate; and the noise that a mesher leaves, as a
 * share of the body, but no more than this share of a cell. */
static const double time_nudge = 64 * DBL_EPSILON, coordinate_nudge = 16 * DBL_EPSILON,
                    mesher_nudge = 8e-9, cell_nudge = 1e-3;

/* Of the last operations of a side */
static const double rounding = 2 * DBL_EPSILON;

static double sign(double value) {
    return (value > 0) - (value < 0);
}

static double nearest(double value) {
    return floor(value + 0.5);
}

static const struct {
    const char *name;
    double (*jump)(double);
} jumps[] = {{"floor", floor}, {"ceil", ceil}, {"rint", nearest}, {"sign", sign}};

static double nearest_jump(const pt_switch *self, double argument) {
    return self->jump == sign      ? 0
           : self->jump == nearest ? floor(argument) + 0.5
                                   : nearest(argument);
}

static void add(pt_formula *formula, pt_span span, double (*jump)(double)) {
    if (PT_RESERVE(&formula->arena, formula->switches, formula->switch_count + 1))
        formula->switches[formula->switch_count++] =
            (pt_switch){span, pt_formula_uses(formula, span), formula->slot_count++, jump};
}

static unsigned outcomes_of(const pt_token *comparison) {
    if (pt_token_is(comparison, "!="))
        return PT_LESS | PT_GREATER;
    return (comparison->text[0] == '<' ? PT_LESS : 0U) |
           (comparison->text[0] == '>' ? PT_GREATER : 0U) |
           (comparison->length == 2 ? PT_EQUAL : 0U);
}

static void make_links(pt_formula *formula, pt_switch *self) {
    static const double zero = 0;
    const pt_span span = self->span;
    pt_term left = pt_term_compile(
        formula, self->jump ? (pt_span){span.from + 2, span.to - 1}
                            : pt_formula_run(formula, span.from, PT_TOKEN_COMPARISON));
    if (self->jump && PT_RESERVE(&formula->arena, self->links, 1))
        self->links[self->link_count++] = (pt_link){left, {.value = &zero}};
    while (!self->jump && left.span.to < span.to &&
           PT_RESERVE(&formula->arena, self->links, self->link_count + 1)) {
        const pt_term right = pt_term_compile(
            formula, pt_formula_run(formula, left.span.to + 1, PT_TOKEN_COMPARISON));
        self->links[self->link_count++] =
            (pt_link){left, right, outcomes_of(&formula->tokens[left.span.to])};
        left = right;
    }
}

void pt_switches_find(pt_formula *formula) {
    for (int k = 0; k <= formula->token_count; k++) {
        pt_token *token = &formula->tokens[k];
        token->switches_before = formula->switch_count;
        const bool starts_run = k == 0 || token[-1].kind == PT_TOKEN_OPEN ||
                                token[-1].kind == PT_TOKEN_LOGIC ||
                                token[-1].kind == PT_TOKEN_COMMA;
        if (starts_run &&
            formula->tokens[pt_formula_run(formula, k, PT_TOKEN_COMPARISON).to].kind ==
                PT_TOKEN_COMPARISON)
            add(formula, pt_formula_run(formula, k, PT_TOKEN_LOGIC), NULL);
        for (int j = 0; token->kind == PT_TOKEN_FUNCTION && j < PT_COUNT(jumps); j++)
            if (pt_token_is(token, jumps[j].name))
                add(formula, (pt_span){k, token[1].next}, jumps[j].jump);
    }
    for (int k = 0; k < formula->switch_count; k++)
        make_links(formula, &formula->switches[k]);
}

/* How much a nudge of one variable changes left − right, which is `gap` without it. */
static double response(const pt_formula *formula, const pt_link *link, double gap, int variable,
                       double direction) {
    double *value = &formula->values[variable];
    const double kept = *value;
    *value += direction * (variable == PT_SLOT_TIME ? time_nudge * kept : formula->nudge[variable]);
    const double nudged = pt_term_value(&link->left) - pt_term_value(&link->right);
    *value = kept;
    return fabs(nudged - gap);
}

/* A slope shows on both sides of the point; a cliff, such as atan2's, on one. */
static bool is_round_off(const pt_formula *formula, const pt_link *link, double left, double right,
                         double level) {
    const unsigned uses = link->left.uses | link->right.uses;
    const double gap = left - right, distance = fabs(gap - level);
    if (!uses || link->has_margin || !isfinite(gap) || distance == 0)
        return false;
    if (distance <= rounding * fabs(left))
        return true;
    for (int variable = 0; variable < PT_VARIABLES; variable++) {
        if (!(uses >> variable & 1))
            continue;
        const double up = response(formula, link, gap, variable, 1);
        if (!(2 * distance > up) &&
            2 * distance <= fmin(up, response(formula, link, gap, variable, -1)))
            return true;
    }
    return false;
}

static double chain_value(const pt_formula *formula, const pt_switch *self, bool tolerant,
                          bool *tied) {
    double right = pt_term_value(&self->links->left);
    for (const pt_link *link = self->links; link < self->links + self->link_count; link++) {
        const double left = right;
        right = pt_term_value(&link->right);
        const unsigned outcome = left == right  ? PT_EQUAL
                                 : left < right ? PT_LESS
                                 : left > right ? PT_GREATER
                                                : PT_LESS | PT_GREATER;
        bool holds = (link->accepts & outcome) == outcome;
        if (tolerant && holds != ((link->accepts & PT_EQUAL) != 0) &&
            is_round_off(formula, link, left, right, 0)) {
            holds = !holds;
            *tied = true;
        }
        if (!holds)
            return 0;
    }
    return 1;
}

static double jump_value(const pt_formula *formula, const pt_switch *self, bool tolerant,
                         bool *tied) {
    const double argument = pt_term_value(&self->links->left), level = nearest_jump(self, argument),
                 value = self->jump(argument);
    if (!tolerant || value == self->jump(level) ||
        !is_round_off(formula, self->links, argument, 0, level))
        return value;
    *tied = true;
    return self->jump(level);
}

bool pt_switches_update(const pt_formula *formula, pt_span span, bool tolerant) {
    bool tied = false;
    for (int k = formula->tokens[span.to].switches_before;
         k-- > formula->tokens[span.from].switches_before;) {
        const pt_switch *self = &formula->switches[k];
        if (self->span.to <= span.to)
            formula->values[self->slot] = self->jump ? jump_value(formula, self, tolerant, &tied)
                                                     : chain_value(formula, self, tolerant, &tied);
    }
    return tied;
}

/* What a number would be without a margin: 1 for 0.9999999999, and else nothing at all. */
static double without_margin(double number) {
    const double digits = 4, close = 1e-7, unit = pow(10, ceil(log10(fabs(number))) - digits),
                 plain = round(number / unit) * unit, offset = fabs(plain / number - 1);
    return offset > 4 * rounding && offset < close ? plain : 0;
}

/* Whether the number shifts this side, yet by no more than round-off does, throughout the domain.
 * The points are in no special place: there, other terms could vanish too. */
static bool is_margin(const pt_formula *formula, const pt_domain *domain, const pt_link *link,
                      const pt_term *side, int slot) {
    static const double shares[][PT_VARIABLES] = {
        {0.137, 0.613, 0.859, 0.419}, {0.571, 0.893, 0.211, 0.947}, {0.919, 0.173, 0.467, 0.079}};
    double *values = formula->values;
    const double number = values[slot];
    bool shifts = false;
    for (int p = 0; p < PT_COUNT(shares); p++) {
        for (int a = 0; a < PT_AXES; a++)
            values[a] = domain->low[a] + shares[p][a] * (domain->high[a] - domain->low[a]);
        values[PT_SLOT_TIME] = shares[p][PT_SLOT_TIME] * domain->end;
        pt_switches_update(formula, link->left.span, false);
        pt_switches_update(formula, link->right.span, false);
        const double with = pt_term_value(side),
                     gap = pt_term_value(&link->left) - pt_term_value(&link->right);
        values[slot] = without_margin(number);
        const double shift = fabs(pt_term_value(side) - with);
        values[slot] = number;
        double slack = 0;
        for (int variable = 0; variable < PT_VARIABLES; variable++)
            slack = fmax(slack, response(formula, link, gap, variable, 1));
        if (isfinite(gap) && !(shift <= 2 * slack))
            return false;
        shifts |= shift > rounding * fabs(with);
    }
    return shifts;
}

static bool has_margin(const pt_formula *formula, const pt_domain *domain, const pt_link *link,
                       const pt_term *side) {
    for (int k = side->span.from; k < side->span.to; k++) {
        const pt_token *token = &formula->tokens[k];
        /* The numbers of an inner switch are its own. */
        if (token[1].switches_before > token->switches_before &&
            formula->switches[token->switches_before].span.to <= side->span.to)
            k = formula->switches[token->switches_before].span.to - 1;
        else if (token->kind == PT_TOKEN_VALUE && token->slot >= PT_VARIABLES &&
                 formula->values[token->slot] != 0 &&
                 is_margin(formula, domain, link, side, token->slot))
            return true;
    }
    return false;
}

void pt_switches_set_domain(pt_formula *formula, const pt_domain *domain) {
    double size = 0, reach = 0;
    for (int a = 0; a < PT_AXES; a++) {
        size = fmax(size, domain->high[a] - domain->low[a]);
        reach = fmax(reach, fmax(fabs(domain->low[a]), fabs(domain->high[a])));
    }
    for (int a = 0; a < PT_AXES; a++)
        formula->nudge[a] =
            fmin(mesher_nudge * size, cell_nudge * domain->cell) + coordinate_nudge * reach;
    for (int k = 0; k < formula->switch_count; k++)
        for (int j = 0; j < formula->switches[k].link_count; j++) {
            pt_link *link = &formula->switches[k].links[j];
            link->has_margin = has_margin(formula, domain, link, &link->left) ||
                               has_margin(formula, domain, link, &link->right);
        }
}
