#include "base/expression.h"

#include "base/arena.h"
#include "base/text.h"

#include <ctype.h>
#include <muParserDLL.h>
#include <stdlib.h>
#include <string.h>

enum { TIME = PT_AXES, VARIABLES, LONGEST_NAME = 64 };

static const char *variable_names[] = {"x", "y", "z", "t", "pi"};

struct pt_expression {
    pt_arena arena;
    muParserHandle_t parser;
    double *variables; /* where the parser reads x, y, z, t */
    bool uses_space, uses_time;
    double constant;
    pt_domain domain;
    const char *key;
    pt_origin origin;
};

/* interp(x, x1, y1, x2, y2, ...): linear between rising points, level beyond them. */
static double interpolate(const double *arguments, int count) {
    if (count < 3 || count % 2 == 0)
        return NAN;
    const double x = arguments[0];
    double y = isnan(x) ? NAN : arguments[2];
    for (int i = 3; i < count; i += 2) {
        const double *a = &arguments[i - 2], *b = &arguments[i];
        if (!(b[0] > a[0]))
            return NAN;
        if (x > a[0])
            y = x >= b[0] ? b[1] : a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]);
    }
    return y;
}

static const char *lower_case(pt_arena *arena, const char *text) {
    const size_t length = strlen(text);
    char *copy = PT_NEW(arena, char, (pt_index)length + 1);
    if (!copy)
        return "";
    for (size_t i = 0; i < length; i++)
        copy[i] = (char)tolower((unsigned char)text[i]);
    return copy;
}

/* muparser would take "x = 3" as an assignment. */
static bool assigns(const char *text) {
    for (const char *c = text; *c; c++)
        if (*c == '=' && c[1] != '=' && (c == text || !strchr("<>=!", c[-1])))
            return true;
    return false;
}

static void define_names(pt_expression *expression, pt_parameters parameters) {
    muParserHandle_t parser = expression->parser;
    mupClearConst(parser);
    mupDefineConst(parser, "pi", PT_PI);
    for (int i = 0; i < parameters.count; i++)
        mupDefineConst(parser, lower_case(&expression->arena, parameters.items[i].name),
                       parameters.items[i].value);
    for (int i = 0; i < VARIABLES; i++)
        mupDefineVar(parser, variable_names[i], &expression->variables[i]);
    mupDefineFun1(parser, "erf", erf, true);
    mupDefineFun1(parser, "erfc", erfc, true);
    mupDefineFun1(parser, "floor", floor, true);
    mupDefineFun1(parser, "ceil", ceil, true);
    mupDefineFun2(parser, "pow", pow, true);
    mupDefineFun2(parser, "hypot", hypot, true);
    mupDefineMultFun(parser, "interp", interpolate, true);
}

static pt_status parse(pt_expression *expression, const char *text, pt_parameters parameters) {
    if (assigns(text))
        return pt_refuse(expression->origin, "%s: '%.200s' has a single '='; compare with '=='",
                         expression->key, text);
    expression->variables = PT_NEW(&expression->arena, double, VARIABLES);
    muParserHandle_t parser = expression->parser = mupCreate(muBASETYPE_FLOAT);
    if (!parser || !expression->variables)
        return pt_out_of_memory();
    define_names(expression, parameters);
    mupSetExpr(parser, lower_case(&expression->arena, text));
    PT_TRY(pt_arena_status(&expression->arena));

    /* Errors show only on evaluation. */
    int count = 0;
    const double *values = mupError(parser) ? NULL : mupEvalMulti(parser, &count);
    if (mupError(parser) || !values)
        return pt_refuse(expression->origin, "%s: cannot read '%.200s': %s", expression->key, text,
                         mupGetErrorMsg(parser));
    if (count != 1)
        return pt_refuse(expression->origin, "%s: '%.200s' is a list, not one value",
                         expression->key, text);
    expression->constant = values[0];

    const int used = mupGetExprVarNum(parser);
    for (int i = 0; i < used; i++) {
        const char *name = NULL;
        double *variable = NULL;
        mupGetExprVar(parser, (unsigned)i, &name, &variable);
        if (variable == &expression->variables[TIME])
            expression->uses_time = true;
        else
            expression->uses_space = true;
    }
    if (used == 0 && !isfinite(expression->constant))
        return pt_refuse(expression->origin, "%s: '%.200s' is not a finite number", expression->key,
                         text);
    return pt_ok();
}

pt_status pt_expression_create(const char *text, pt_parameters parameters, const char *key,
                               pt_origin origin, pt_expression **created) {
    pt_expression *expression = *created = calloc(1, sizeof *expression);
    if (!expression)
        return pt_out_of_memory();
    expression->key = key;
    expression->origin = origin;
    return parse(expression, text, parameters);
}

void pt_expression_destroy(pt_expression *expression) {
    if (!expression)
        return;
    if (expression->parser)
        mupRelease(expression->parser);
    pt_arena_release(&expression->arena);
    free(expression);
}

void pt_expression_set_domain(pt_expression *expression, const pt_domain *domain) {
    expression->domain = *domain;
}

double pt_expression_value(const pt_expression *expression, const double position[PT_AXES],
                           double time) {
    if (!expression)
        return 0;
    if (!expression->uses_space && !expression->uses_time)
        return expression->constant;
    memcpy(expression->variables, position, PT_AXES * sizeof *position);
    expression->variables[TIME] = time;
    const double value = mupEval(expression->parser);
    return mupError(expression->parser) ? NAN : value;
}

bool pt_expression_uses_space(const pt_expression *expression) {
    return expression && expression->uses_space;
}

bool pt_expression_uses_time(const pt_expression *expression) {
    return expression && expression->uses_time;
}

pt_status pt_expression_refuse(const pt_expression *expression, const char *complaint,
                               const double position[PT_AXES], double time) {
    return pt_refuse(expression->origin, "%s %s at x = %g, y = %g, z = %g, t = %g", expression->key,
                     complaint, position[0], position[1], position[2], time);
}

pt_status pt_expression_evaluate(const pt_expression *expression, const double position[PT_AXES],
                                 double time, double *value) {
    *value = pt_expression_value(expression, position, time);
    if (!isfinite(*value))
        return pt_expression_refuse(expression, "is not a finite number", position, time);
    return pt_ok();
}

bool pt_expression_allows_name(const char *name) {
    if (!isalpha((unsigned char)name[0]) || strlen(name) > LONGEST_NAME)
        return false;
    for (const char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '_')
            return false;
    return pt_text_find(name, (pt_words){PT_COUNT(variable_names), variable_names}) == PT_NONE;
}
