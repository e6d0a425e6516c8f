#include "base/expression.h"

#include "base/formula.h"
#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 64 };

static const char *variable_names[] = {"x", "y", "z", "t", "pi"};

struct pt_expression {
    pt_formula *formula; /* owned; evaluation writes to it */
    pt_term whole;
    pt_time_factors factors;
    double constant;
    const char *key;
    pt_origin origin;
};

/* Checks the call of interp at token `name`, at the present x, y, z and t. Table points that depend
 * on the `unknown` variables are skipped. */
static pt_status check_table(pt_formula *formula, int name, unsigned unknown) {
    const int close = formula->tokens[name + 1].next - 1, parsers = formula->parser_count;
    int count = 0;
    double last = -INFINITY;
    pt_status status = pt_ok();
    for (int from = name + 2; from < close; count++) {
        const pt_span argument = pt_formula_run(formula, from, PT_TOKEN_COMMA);
        from = argument.to + 1;
        if (count % 2 == 0 || status.code != PT_OK || pt_formula_uses(formula, argument) & unknown)
            continue;
        const pt_term term = pt_term_compile(formula, argument);
        const double point = pt_term_value(&term);
        pt_formula_keep_parsers(formula, parsers);
        if (count > 1 && point <= last)
            status =
                pt_fail(PT_BAD_INPUT,
                        "the points of interp must rise, but point %d is at %.15g, after %.15g",
                        (count + 1) / 2, point, last);
        last = point;
    }
    if (count < 3 || count % 2 == 0)
        return pt_fail(PT_BAD_INPUT,
                       "interp(x, x1, y1, x2, y2, ...) takes a value and then pairs: an odd count "
                       "of arguments from 3 on, not %d",
                       count);
    return status;
}

/* Checks the calls of interp among the first `count` tokens. */
static pt_status check_tables(pt_formula *formula, int count, unsigned unknown) {
    for (int k = 0; k < count; k++)
        if (formula->tokens[k].kind == PT_TOKEN_FUNCTION &&
            pt_token_is(&formula->tokens[k], "interp"))
            PT_TRY(check_table(formula, k, unknown));
    return pt_ok();
}

static double evaluate(const pt_expression *expression) {
    const pt_term *whole = &expression->whole;
    const bool tied = expression->formula->switch_count > 0 &&
                      pt_switches_update(expression->formula, whole->span, true);
    const double value = pt_term_value(whole);
    if (!tied || isfinite(value))
        return value;
    /* A tolerant comparison defeated a guard, as in x >= a ? sqrt(x - a) : 0. Compare exactly. */
    pt_switches_update(expression->formula, whole->span, false);
    return pt_term_value(whole);
}

static pt_status parse(pt_expression *expression, const char *text, pt_parameters parameters) {
    pt_formula *formula = expression->formula;
    PT_TRY(pt_formula_read(text, parameters, formula));
    expression->whole = pt_term_compile(formula, (pt_span){0, formula->token_count});
    if (pt_expression_uses_space(expression))
        expression->factors = pt_time_factors_find(formula);
    PT_TRY(pt_arena_status(&formula->arena));
    expression->constant = evaluate(expression);
    /* A call of interp after a '?' may be in a branch that is never taken. */
    int sure = 0;
    while (sure < formula->token_count && !pt_token_is(&formula->tokens[sure], "?"))
        sure++;
    if (!expression->whole.uses)
        pt_switches_note_strays(formula, &expression->whole);
    const bool fails = !expression->whole.uses && !isfinite(expression->constant);
    PT_TRY(
        check_tables(formula, fails ? formula->token_count : sure, PT_USES_SPACE | PT_USES_TIME));
    return fails ? pt_fail(PT_BAD_INPUT, "it is not a finite number") : pt_ok();
}

pt_status pt_expression_create(const char *text, pt_parameters parameters, const char *key,
                               pt_origin origin, pt_expression **created) {
    pt_expression *expression = *created = calloc(1, sizeof *expression);
    if (!expression)
        return pt_out_of_memory();
    expression->key = key;
    expression->origin = origin;
    expression->formula = calloc(1, sizeof *expression->formula);
    if (!expression->formula)
        return pt_out_of_memory();
    const pt_status status = parse(expression, text, parameters);
    return status.code == PT_BAD_INPUT
               ? pt_refuse(origin, "%s: cannot read '%.200s': %s", key, text, status.message)
               : status;
}

void pt_expression_destroy(pt_expression *expression) {
    if (!expression)
        return;
    if (expression->formula)
        pt_formula_release(expression->formula);
    free(expression->formula);
    free(expression);
}

void pt_expression_set_domain(pt_expression *expression, const pt_domain *domain) {
    pt_formula_set_domain(expression->formula, domain);
}

double pt_expression_sample(const pt_expression *expression, const double position[PT_AXES],
                            double time) {
    if (!expression)
        return 0;
    if (!expression->whole.uses)
        return expression->constant;
    memcpy(expression->formula->values, position, PT_AXES * sizeof *position);
    expression->formula->values[PT_SLOT_TIME] = time;
    return evaluate(expression);
}

double pt_expression_value(const pt_expression *expression, const double position[PT_AXES],
                           double time) {
    const double value = pt_expression_sample(expression, position, time);
    if (expression && expression->whole.uses && expression->formula->switch_count > 0 &&
        !pt_expression_uses(expression, PT_OF_TEMPERATURE | PT_OF_OPENING))
        pt_switches_note_strays(expression->formula, &expression->whole);
    return value;
}

bool pt_expression_uses(const pt_expression *expression, unsigned locals) {
    const unsigned axes = (1U << PT_AXES) - 1,
                   slots = (locals & PT_OF_TEMPERATURE ? 1U << PT_SLOT_TEMPERATURE : 0) |
                           (locals & PT_OF_OPENING ? 1U << PT_SLOT_OPENING : 0) |
                           (locals & PT_OF_NORMAL ? axes << PT_SLOT_NORMAL : 0) |
                           (locals & PT_OF_POSITION ? axes : 0);
    return expression && expression->whole.uses & slots;
}

void pt_expression_set_temperature(const pt_expression *expression, double temperature) {
    if (expression)
        expression->formula->values[PT_SLOT_TEMPERATURE] = temperature;
}

void pt_expression_set_normal(const pt_expression *expression, const double normal[PT_AXES]) {
    if (expression)
        memcpy(&expression->formula->values[PT_SLOT_NORMAL], normal, PT_AXES * sizeof *normal);
}

void pt_expression_set_opening(const pt_expression *expression, double opening) {
    if (expression)
        expression->formula->values[PT_SLOT_OPENING] = opening;
}

bool pt_expression_uses_space(const pt_expression *expression) {
    return expression && expression->whole.uses & PT_USES_SPACE;
}

bool pt_expression_uses_time(const pt_expression *expression) {
    return expression && expression->whole.uses & PT_USES_TIME;
}

bool pt_expression_is_ambiguous(const pt_expression *expression) {
    return pt_switches_are_ambiguous(expression->formula);
}

pt_status pt_expression_refuse(const pt_expression *expression, const char *complaint,
                               const double position[PT_AXES], double time) {
    const double *values = expression->formula->values;
    char local[PT_MESSAGE_SIZE / 4] = "";
    int length = 0;
    if (pt_expression_uses(expression, PT_OF_TEMPERATURE))
        length = snprintf(local, sizeof local, ", temperature = %g", values[PT_SLOT_TEMPERATURE]);
    if (pt_expression_uses(expression, PT_OF_OPENING))
        snprintf(local + length, sizeof local - (size_t)length, ", opening = %g",
                 values[PT_SLOT_OPENING]);
    return pt_refuse(expression->origin, "%s %s at x = %g, y = %g, z = %g, t = %g%s",
                     expression->key, complaint, position[0], position[1], position[2], time,
                     local);
}

static pt_status refuse_value(const pt_expression *expression, const double position[PT_AXES],
                              double time) {
    const pt_status status =
                        pt_expression_refuse(expression, "is not a finite number", position, time),
                    cause = check_tables(expression->formula, expression->formula->token_count, 0);
    return cause.code == PT_OK ? status
                               : pt_fail(PT_BAD_INPUT, "%s: %s", status.message, cause.message);
}

pt_status pt_expression_evaluate(const pt_expression *expression, const double position[PT_AXES],
                                 double time, double *value) {
    *value = pt_expression_value(expression, position, time);
    if (!isfinite(*value))
        return refuse_value(expression, position, time);
    if (pt_expression_uses(expression, PT_OF_TEMPERATURE | PT_OF_OPENING))
        pt_switches_note_strays(expression->formula, &expression->whole);
    return pt_ok();
}

const char *pt_expression_key(const pt_expression *expression) {
    return expression->key;
}

pt_origin pt_expression_origin(const pt_expression *expression) {
    return expression->origin;
}

pt_status pt_expression_find_corners(const pt_expression *expression, pt_arena *arena,
                                     pt_corners *corners) {
    *corners = (pt_corners){0};
    return pt_formula_find_corners(expression->formula, arena, corners);
}

int pt_expression_count_courses(const pt_expression *expression) {
    return expression->factors.product_count;
}

double pt_expression_course(const pt_expression *expression, int course, double time) {
    return pt_time_factors_product(expression->formula, expression->factors, course, time);
}

bool pt_expression_allows_name(const char *name) {
    if (!isalpha((unsigned char)name[0]) || strlen(name) > LONGEST_NAME)
        return false;
    for (const char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '_')
            return false;
    return pt_text_find(name, (pt_words){PT_COUNT(variable_names), variable_names}) == PT_NONE;
}

bool pt_expression_has_function(const char *name) {
    static const char *functions[] = {"sin",  "cos",   "tan",  "asin",  "acos",  "atan",  "atan2",
                                      "sinh", "cosh",  "tanh", "asinh", "acosh", "atanh", "exp",
                                      "log",  "ln",    "log2", "log10", "sqrt",  "abs",   "sign",
                                      "rint", "min",   "max",  "sum",   "avg",   "floor", "ceil",
                                      "pow",  "hypot", "erf",  "erfc",  "interp"};
    return pt_text_find(name, (pt_words){PT_COUNT(functions), functions}) != PT_NONE;
}

bool pt_expression_is_zero(const pt_expression *expression) {
    return !pt_expression_uses_space(expression) && !pt_expression_uses_time(expression) &&
           pt_expression_value(expression, (double[PT_AXES]){0}, 0) == 0;
}
