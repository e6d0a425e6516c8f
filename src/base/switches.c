/* Switches: comparisons, discontinuous functions and tables. */
#include "base/formula.h"

#include <strings.h>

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

static void add(pt_formula *formula, pt_span span, double (*jump)(double), pt_data_table *table) {
    if (PT_RESERVE(&formula->arena, formula->switches, formula->switch_count + 1))
        formula->switches[formula->switch_count++] =
            (pt_switch){span, pt_formula_uses(formula, span), formula->slot_count++, jump, table};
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
    const bool is_call = self->jump || self->table;
    pt_term left =
        pt_term_compile(formula, is_call ? (pt_span){span.from + 2, span.to - 1}
                                         : pt_formula_run(formula, span.from, PT_TOKEN_COMPARISON));
    if (is_call && PT_RESERVE(&formula->arena, self->links, 1))
        self->links[self->link_count++] = (pt_link){left, {.value = &zero}};
    while (!is_call && left.span.to < span.to &&
           PT_RESERVE(&formula->arena, self->links, self->link_count + 1)) {
        const pt_term right = pt_term_compile(
            formula, pt_formula_run(formula, left.span.to + 1, PT_TOKEN_COMPARISON));
        self->links[self->link_count++] =
            (pt_link){left, right, outcomes_of(&formula->tokens[left.span.to])};
        left = right;
    }
}

void pt_switches_find(pt_formula *formula, pt_parameters parameters) {
    for (int k = 0; k <= formula->token_count; k++) {
        pt_token *token = &formula->tokens[k];
        token->switches_before = formula->switch_count;
        const bool starts_run = k == 0 || token[-1].kind == PT_TOKEN_OPEN ||
                                token[-1].kind == PT_TOKEN_LOGIC ||
                                token[-1].kind == PT_TOKEN_COMMA;
        if (starts_run &&
            formula->tokens[pt_formula_run(formula, k, PT_TOKEN_COMPARISON).to].kind ==
                PT_TOKEN_COMPARISON)
            add(formula, pt_formula_run(formula, k, PT_TOKEN_LOGIC), NULL, NULL);
        for (int j = 0; token->kind == PT_TOKEN_FUNCTION && j < PT_COUNT(jumps); j++)
            if (pt_token_is(token, jumps[j].name))
                add(formula, (pt_span){k, token[1].next}, jumps[j].jump, NULL);
        for (int j = 0; token->kind == PT_TOKEN_FUNCTION && j < parameters.table_count; j++)
            if (strncasecmp(token->text, parameters.tables[j].name, (size_t)token->length) == 0 &&
                !parameters.tables[j].name[token->length])
                add(formula, (pt_span){k, token[1].next}, NULL, &parameters.tables[j]);
    }
    for (int k = 0; k < formula->switch_count; k++)
        make_links(formula, &formula->switches[k]);
}

static unsigned outcome_of(double left, double right) {
    return left == right  ? PT_EQUAL
           : left < right ? PT_LESS
           : left > right ? PT_GREATER
                          : PT_LESS | PT_GREATER;
}

/* Whether a later link of a chain has the form of the == 1 in x > 2 == 1. */
static bool asks_truth(const pt_switch *self, const pt_link *link, double right) {
    return link > self->links && pt_link_is_equation(link) && !link->right.uses &&
           (right == 0 || right == 1);
}

static double chain_value(const pt_formula *formula, const pt_switch *self, bool tolerant,
                          bool *tied) {
    bool holds = true;
    double right = pt_term_value(&self->links->left);
    for (const pt_link *link = self->links; link < self->links + self->link_count; link++) {
        double left = right;
        right = pt_term_value(&link->right);
        /* In x > 2 == 1, the == 1 tests the preceding comparison; nobody means 2 == 1. */
        if (!link->left.uses && asks_truth(self, link, right))
            left = holds;
        else if (!holds)
            continue;
        const unsigned outcome = outcome_of(left, right);
        holds = (link->accepts & outcome) == outcome;
        if (tolerant && holds != ((link->accepts & PT_EQUAL) != 0) &&
            pt_link_is_tied(formula, link, left, right, 0)) {
            holds = !holds;
            *tied = true;
        }
    }
    return holds;
}

static double jump_value(const pt_formula *formula, const pt_switch *self, bool tolerant,
                         bool *tied) {
    const double argument = pt_term_value(&self->links->left), level = nearest_jump(self, argument),
                 value = self->jump(argument);
    if (!tolerant || value == self->jump(level) ||
        !pt_link_is_tied(formula, self->links, argument, 0, level))
        return value;
    *tied = true;
    return self->jump(level);
}

static double value_of(const pt_formula *formula, const pt_switch *self, bool tolerant,
                       bool *tied) {
    if (self->table)
        return pt_data_table_value(self->table, pt_term_value(&self->links->left));
    return self->jump ? jump_value(formula, self, tolerant, tied)
                      : chain_value(formula, self, tolerant, tied);
}

bool pt_switches_update(const pt_formula *formula, pt_span span, bool tolerant) {
    bool tied = false;
    for (int k = formula->tokens[span.to].switches_before;
         k-- > formula->tokens[span.from].switches_before;) {
        const pt_switch *self = &formula->switches[k];
        if (self->span.to <= span.to)
            formula->values[self->slot] = value_of(formula, self, tolerant, &tied);
    }
    return tied;
}

/* Whether the result changes with the value of switch k, either way. */
static bool matters(const pt_formula *formula, const pt_term *whole, int k) {
    double *slot = &formula->values[formula->switches[k].slot];
    const double result = pt_term_value(whole), kept = *slot;
    bool changed = false, tied = false;
    for (int sense = -1; sense <= 1; sense += 2) {
        *slot = kept + sense * (1 + 2 * fabs(kept));
        for (int outer = k; outer-- > 0;)
            formula->values[formula->switches[outer].slot] =
                value_of(formula, &formula->switches[outer], true, &tied);
        changed = changed || pt_term_value(whole) != result;
    }
    pt_switches_update(formula, whole->span, true);
    return changed;
}

void pt_switches_note_strays(const pt_formula *formula, const pt_term *whole) {
    for (int k = 0; k < formula->switch_count; k++) {
        pt_data_table *table = formula->switches[k].table;
        if (!table || table->strayed)
            continue;
        table->stray = pt_term_value(&formula->switches[k].links->left);
        table->strayed = pt_data_table_is_beyond(table, table->stray) && matters(formula, whole, k);
    }
}

bool pt_switches_are_ambiguous(const pt_formula *formula) {
    for (int k = 0; k < formula->switch_count; k++) {
        const pt_switch *self = &formula->switches[k];
        for (int j = 1; j < self->link_count; j++) {
            const pt_link *link = &self->links[j];
            if (link->left.uses && !pt_link_is_equation(link - 1) &&
                asks_truth(self, link, pt_term_value(&link->right)))
                return true;
        }
    }
    return false;
}
