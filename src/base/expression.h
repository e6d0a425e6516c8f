/* Formulas that the user types, of parameters, x, y, z and t. Names ignore letter case. */
#ifndef PT_BASE_EXPRESSION_H
#define PT_BASE_EXPRESSION_H

#include "base/status.h"
#include "base/times.h"

typedef struct {
    const char *name;
    double value;
} pt_parameter;

typedef struct {
    int count;
    pt_parameter *items;
} pt_parameters;

typedef struct pt_expression pt_expression;

/* `key` and `origin` name the formula in messages; `key` is borrowed. */
pt_status pt_expression_create(const char *text, pt_parameters parameters, const char *key,
                               pt_origin origin, pt_expression **created);
void pt_expression_destroy(pt_expression *expression);

/* The box, the finest spacing of nodes, and the span of time that a formula serves. */
typedef struct {
    double low[PT_AXES], high[PT_AXES], cell, end;
    bool is_noisy; /* its nodes come from a mesher */
} pt_domain;

/* Sets how much round-off its comparisons forgive. */
void pt_expression_set_domain(pt_expression *expression, const pt_domain *domain);

/* An absent (NULL) expression is zero everywhere. One expression serves one thread at a time. */
double pt_expression_value(const pt_expression *expression, const double position[PT_AXES],
                           double time);
bool pt_expression_uses_space(const pt_expression *expression);
bool pt_expression_uses_time(const pt_expression *expression);

/* Whether it has a chain such as y < x == 1, which may be meant as (y < x) == 1. */
bool pt_expression_is_ambiguous(const pt_expression *expression);

/* The value, or bad input if it is not a finite number. */
pt_status pt_expression_evaluate(const pt_expression *expression, const double position[PT_AXES],
                                 double time, double *value);

/* Bad input, reported as "file:line: key <complaint> at <place and time>". */
pt_status pt_expression_refuse(const pt_expression *expression, const char *complaint,
                               const double position[PT_AXES], double time);

/* For messages about it. */
const char *pt_expression_key(const pt_expression *expression);
pt_origin pt_expression_origin(const pt_expression *expression);

/* Samples of a function of t alone, no two more than 1e-5 of the run apart; and the most corners
 * that one comparison or function is followed through. */
enum { PT_TIME_SAMPLES = 125000, PT_MOST_CORNERS = 100000 };

/* The moments that the text of a formula singles out, sorted. */
typedef struct {
    pt_times jumps; /* of comparisons, floor, ceil, rint and sign */
    pt_times kinks; /* of interp, abs, min and max */
    pt_times
        centres;   /* hints: where t − 42 or the like changes sign, and corners at a few places */
    bool stepwise; /* it is constant in time between the jumps */
    bool crowded;  /* some part has too many corners, which are left out */
} pt_corners;

/* From 0 to the end of its domain. */
pt_status pt_expression_find_corners(const pt_expression *expression, pt_arena *arena,
                                     pt_corners *corners);

/* For a formula of space that is written as Σ g(x, y, z) h(t): how many h it has, and their values.
 * Any other formula has none. */
int pt_expression_count_courses(const pt_expression *expression);
double pt_expression_course(const pt_expression *expression, int course, double time);

/* The first name in any text, as it is spelt, or NULL. The exponent of a number is no name. */
const char *pt_expression_next_name(const char *text, size_t *length);

/* Whether a parameter may have this name. */
bool pt_expression_allows_name(const char *name);

#endif
