/* Splits a separable formula Σ g(x, y, z) h(t). Its variation in time then follows from the factors
 * h alone, with no loop over nodes. */
#include "base/formula.h"

/* The factor that starts at `from`. It ends at the next binary +, −, * or /. */
static pt_span factor_at(const pt_formula *formula, int from) {
    const pt_token *tokens = formula->tokens;
    int to = from;
    for (bool after_operand = false; tokens[to].kind != PT_TOKEN_END; to = tokens[to].next) {
        const bool arithmetic = tokens[to].kind == PT_TOKEN_ARITHMETIC;
        if (arithmetic && after_operand && !pt_token_is(&tokens[to], "^"))
            break;
        after_operand = !arithmetic;
    }
    return (pt_span){from, to};
}

static bool separates(const pt_formula *formula) {
    if (pt_formula_run(formula, 0, PT_TOKEN_COMPARISON).to < formula->token_count)
        return false;
    for (int from = 0; from < formula->token_count; from = factor_at(formula, from).to + 1) {
        const unsigned uses = pt_formula_uses(formula, factor_at(formula, from));
        if (uses & PT_USES_TIME && uses & PT_USES_SPACE)
            return false;
    }
    return true;
}

pt_time_factors pt_time_factors_find(pt_formula *formula) {
    pt_time_factors factors = {0};
    bool new_product = true;
    for (int from = separates(formula) ? 0 : formula->token_count; from < formula->token_count;) {
        const pt_span span = factor_at(formula, from);
        if (pt_formula_uses(formula, span) == PT_USES_TIME &&
            PT_RESERVE(&formula->arena, factors.items, factors.count + 1)) {
            factors.product_count += new_product;
            new_product = false;
            factors.items[factors.count++] =
                (pt_time_factor){pt_term_compile(formula, span), factors.product_count - 1,
                                 from > 0 && pt_token_is(&formula->tokens[from - 1], "/")};
        }
        new_product |= pt_token_is(&formula->tokens[span.to], "+") ||
                       pt_token_is(&formula->tokens[span.to], "-");
        from = span.to + 1;
    }
    return factors;
}

double pt_time_factors_product(const pt_formula *formula, pt_time_factors factors, int product,
                               double time) {
    double value = 1;
    formula->values[PT_SLOT_TIME] = time;
    for (int k = 0; k < factors.count; k++) {
        const pt_time_factor *factor = &factors.items[k];
        if (factor->product != product)
            continue;
        pt_switches_update(formula, factor->term.span, true);
        value = factor->divides ? value / pt_term_value(&factor->term)
                                : value * pt_term_value(&factor->term);
    }
    return value;
}
