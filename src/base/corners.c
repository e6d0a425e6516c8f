/* Finds the corners of a formula: the times at which a subexpression of t alone changes branch,
 * giving a jump or a kink. Each subexpression is sampled, and a change of branch is located by
 * bisection. Inner subexpressions come first, and their corners are added to the samples of the
 * outer ones: so abs(t - 42) < 1e-9 is found by way of t = 42. */
#include "base/formula.h"

enum { COARSE_SAMPLES = 1250, MOST_CENTRE_TOKENS = 100000 };

typedef enum { ORDER, LEAST, GREATEST, FIRST_VALUE, ROW } branch_kind;

typedef struct {
    branch_kind kind;
    int count;
    const pt_term *terms;
    const pt_data_table *table; /* for ROW */
} part;

typedef struct {
    pt_formula *formula;
    pt_arena *arena, scratch;
    double end;
    pt_corners *corners;
    pt_times known; /* all corners so far, and the times just before and after each */
    int centre_tokens;
    bool probing; /* also search subexpressions that depend on space, at one point, for hints */
} search;

static bool is_sought(const search *self, unsigned uses) {
    return uses & PT_USES_TIME && self->probing == (uses != PT_USES_TIME);
}

/* Identifies the branch taken at `time`: the result is constant between corners. */
static double branch_at(const search *self, const part *watched, double time) {
    self->formula->values[PT_SLOT_TIME] = time;
    double first = 0, best = 0, branch = 0;
    for (int k = 0; k < watched->count; k++) {
        pt_switches_update(self->formula, watched->terms[k].span, false);
        const double value = pt_term_value(&watched->terms[k]);
        if (k == 0)
            first = best = value;
        else if (watched->kind == ORDER)
            branch += (first > value) - (first < value);
        else if (watched->kind == LEAST ? value < best : value > best) {
            best = value;
            branch = k;
        }
    }
    if (watched->kind == ROW)
        return (double)pt_times_after(watched->table->corners, first);
    return watched->kind == FIRST_VALUE && !isnan(first) ? first : branch;
}

/* Adds the corners between the times `low` and `high`. `branch` is the branch at `low`; returns the
 * branch at `high`. */
static double bisect(search *self, const part *watched, double low, double branch, double high,
                     pt_times *found) {
    const double last = branch_at(self, watched, high),
                 finest = DBL_EPSILON * DBL_EPSILON * self->end;
    while (branch != last && found->count <= PT_MOST_CORNERS && !self->scratch.exhausted) {
        double after = high;
        while (after - low > finest && nextafter(low, after) < after) {
            const double middle = low + (after - low) / 2;
            *(branch_at(self, watched, middle) == branch ? &low : &after) = middle;
        }
        if (found->count == 0 ||
            after - found->items[found->count - 1] > pt_time_margin(after, self->end))
            pt_times_add(&self->scratch, found, after);
        low = fmin(after + pt_time_margin(after, self->end) / 2, high);
        branch = branch_at(self, watched, low);
    }
    return last;
}

static void follow(search *self, part watched, pt_index samples, pt_times *corners) {
    unsigned uses = 0;
    bool monotone = true;
    for (int k = 0; k < watched.count; k++) {
        const pt_span span = watched.terms[k].span;
        uses |= watched.terms[k].uses;
        monotone &= !watched.terms[k].uses || span.to == span.from + 1;
    }
    if (!is_sought(self, uses))
        return;
    if (self->probing) {
        samples = COARSE_SAMPLES;
        corners = &self->corners->centres;
    }
    if (monotone)
        samples = 1;
    else
        pt_times_tidy(&self->known, self->end, 0);
    pt_times found = {0};
    double time = 0, branch = branch_at(self, &watched, 0);
    for (pt_index k = 1, j = monotone ? self->known.count : 0; k <= samples;) {
        double next = self->end * pt_times_sample(k, samples);
        if (j < self->known.count && self->known.items[j] < next)
            next = self->known.items[j++];
        else
            k++;
        branch = bisect(self, &watched, time, branch, next, &found);
        time = next;
    }
    self->corners->crowded |= !self->probing && found.count > PT_MOST_CORNERS;
    for (pt_index k = 0; found.count <= PT_MOST_CORNERS && k < found.count; k++) {
        pt_times_add(self->arena, corners, found.items[k]);
        for (int side = -1; side <= 1; side++)
            pt_times_add(&self->scratch, &self->known,
                         found.items[k] + side * pt_time_margin(found.items[k], self->end));
    }
}

static void follow_sign(search *self, pt_span span, pt_index samples, pt_times *corners) {
    static const double zero = 0;
    if (is_sought(self, pt_formula_uses(self->formula, span)))
        follow(
            self,
            (part){ORDER, 2, (pt_term[]){pt_term_compile(self->formula, span), {.value = &zero}}},
            samples, corners);
}

/* A pulse is usually centred on the zero of a difference, such as t − 42, so record that zero. */
static void follow_difference(search *self, int from) {
    const pt_token *tokens = self->formula->tokens;
    const pt_span span = pt_formula_run(self->formula, from, PT_TOKEN_COMPARISON);
    bool is_sum = false;
    for (int k = tokens[from].next; k < span.to; k = tokens[k].next)
        is_sum |= pt_token_is(&tokens[k], "-") || pt_token_is(&tokens[k], "+");
    self->centre_tokens += is_sum ? span.to - span.from : 0;
    if (is_sum && self->centre_tokens <= MOST_CENTRE_TOKENS)
        follow_sign(self, span, COARSE_SAMPLES, &self->corners->centres);
}

static void follow_call(search *self, int name) {
    pt_formula *formula = self->formula;
    const pt_token *token = &formula->tokens[name];
    const pt_span inside = {name + 2, token[1].next - 1};
    if (pt_token_is(token, "abs"))
        follow_sign(self, inside, PT_TIME_SAMPLES, &self->corners->kinks);
    const bool table = pt_token_is(token, "interp"), least = pt_token_is(token, "min");
    if (!(table || least || pt_token_is(token, "max")) ||
        !(pt_formula_uses(formula, inside) & PT_USES_TIME))
        return;
    pt_term *terms = NULL;
    int count = 0;
    for (int k = 0, from = inside.from; from < inside.to; k++) {
        const pt_span argument = pt_formula_run(formula, from, PT_TOKEN_COMMA);
        const bool of_space = !self->probing && pt_formula_uses(formula, argument) & PT_USES_SPACE;
        if (table && k == 0 && of_space)
            return;
        if (!of_space && (!table || k == 0 || k % 2 == 1) &&
            PT_RESERVE(&self->scratch, terms, count + 1))
            terms[count++] = pt_term_compile(formula, argument);
        from = argument.to + 1;
    }
    if (count > 1)
        follow(self,
               (part){table   ? ORDER
                      : least ? LEAST
                              : GREATEST,
                      count, terms},
               PT_TIME_SAMPLES, &self->corners->kinks);
}

static void follow_switch(search *self, const pt_switch *watched) {
    pt_times *jumps = &self->corners->jumps;
    if (watched->table) {
        follow(self, (part){ROW, 1, &watched->links->left, watched->table}, PT_TIME_SAMPLES,
               &self->corners->kinks);
        return;
    }
    if (watched->jump) {
        const pt_term whole = pt_term_compile(self->formula, watched->span);
        follow(self, (part){FIRST_VALUE, 1, &whole}, PT_TIME_SAMPLES, jumps);
        return;
    }
    for (const pt_link *link = watched->links; link < watched->links + watched->link_count; link++)
        follow(self, (part){ORDER, 2, (pt_term[]){link->left, link->right}}, PT_TIME_SAMPLES,
               jumps);
}

/* Whether t occurs only inside switches that depend on t alone. */
static bool is_stepwise(const pt_formula *formula) {
    for (int k = 0, covered = 0; k < formula->token_count; k++) {
        const pt_token *token = &formula->tokens[k];
        for (int s = token->switches_before; s < token[1].switches_before; s++)
            if (formula->switches[s].uses == PT_USES_TIME && !formula->switches[s].table)
                covered = (int)pt_index_max(covered, formula->switches[s].span.to);
        if (k >= covered && token->kind == PT_TOKEN_VALUE && token->slot == PT_SLOT_TIME)
            return false;
    }
    return true;
}

static void follow_all(search *self) {
    pt_formula *formula = self->formula;
    const int parsers = formula->parser_count;
    self->centre_tokens = 0;
    for (int k = formula->token_count; k-- > 0;) {
        const pt_token *token = &formula->tokens[k];
        if (token->kind == PT_TOKEN_OPEN || token->kind == PT_TOKEN_COMMA)
            follow_difference(self, k + 1);
        if (token->kind == PT_TOKEN_FUNCTION)
            follow_call(self, k);
        for (int s = token[1].switches_before; s-- > token->switches_before;)
            follow_switch(self, &formula->switches[s]);
        pt_formula_keep_parsers(formula, parsers);
    }
}

pt_status pt_formula_find_corners(pt_formula *formula, pt_arena *arena, pt_corners *corners) {
    static const double shares[] = {0, 0.5, 1};
    const pt_domain *domain = &formula->domain;
    const double end = domain->end;
    search self = {.formula = formula, .arena = arena, .end = end, .corners = corners};
    follow_all(&self);
    self.probing = true;
    for (int p = 0; p < PT_COUNT(shares); p++) {
        for (int a = 0; a < PT_AXES; a++)
            formula->values[a] = domain->low[a] + shares[p] * (domain->high[a] - domain->low[a]);
        follow_all(&self);
    }
    pt_times_tidy(&corners->jumps, end, 2);
    pt_times_tidy(&corners->kinks, end, 2);
    pt_times_tidy(&corners->centres, end, 2);
    corners->stepwise = is_stepwise(formula) && !corners->crowded;
    arena->exhausted |= self.scratch.exhausted || formula->arena.exhausted;
    pt_arena_release(&self.scratch);
    return pt_arena_status(arena);
}
