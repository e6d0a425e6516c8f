/* Formulas that the user types, of parameters, tables, x, y, z, t and the local state. Names ignore
 * letter case. */
#ifndef PT_BASE_EXPRESSION_H
#define PT_BASE_EXPRESSION_H

#include "base/data_table.h"
#include "base/times.h"

typedef struct {
    const char *name;
    double value;
} pt_parameter;

typedef struct {
    int count;
    pt_parameter *items;
    int table_count;
    pt_data_table *tables; /* formulas borrow them */
} pt_parameters;

typedef struct pt_expression pt_expression;

/* `key` and `origin` name the formula in messages; `key` is borrowed. */
pt_status pt_expression_create(const char *text, pt_parameters parameters, const char *key,
                               pt_origin origin, pt_expression **created);
void pt_expression_destroy(pt_expression *expression);

/* The domain of a formula: the bounding box, the finest node spacing and the end time. */
typedef struct {
    double low[PT_AXES], high[PT_AXES], cell, end;
    bool is_noisy; /* the nodes come from a mesher, so their coordinates are inexact */
} pt_domain;

/* The domain sets the round-off tolerance of comparisons. */
void pt_expression_set_domain(pt_expression *expression, const pt_domain *domain);

/* An absent (NULL) expression is zero everywhere. One expression serves one thread at a time. */
double pt_expression_value(const pt_expression *expression, const double position[PT_AXES],
                           double time);

/* The same, for a place or a time that the run may never have; no table takes note of it. */
double pt_expression_sample(const pt_expression *expression, const double position[PT_AXES],
                            double time);

/* The local state counts as space, since it differs from place to place. */
bool pt_expression_uses_space(const pt_expression *expression);
bool pt_expression_uses_time(const pt_expression *expression);

/* Whether it is absent, or the constant 0. */
bool pt_expression_is_zero(const pt_expression *expression);

/* The local state, as bits. A parameter of the same name hides each variable. */
typedef enum {
    PT_OF_TEMPERATURE = 1,
    PT_OF_NORMAL = 2,
    PT_OF_OPENING = 4,
    PT_OF_POSITION = 8
} pt_local;
bool pt_expression_uses(const pt_expression *expression, unsigned locals);

/* Each holds for the later evaluations of this expression, which may be NULL. */
void pt_expression_set_temperature(const pt_expression *expression, double temperature);
void pt_expression_set_normal(const pt_expression *expression, const double normal[PT_AXES]);
void pt_expression_set_opening(const pt_expression *expression, double opening);

/* Whether the formula has a chain such as y < x == 1, which may be meant as (y < x) == 1. */
bool pt_expression_is_ambiguous(const pt_expression *expression);

/* Gives the value, or PT_BAD_INPUT if it is not finite. Solvers try temperatures that the body
 * never has, so a table that is asked beyond its range for one notes that only here. */
pt_status pt_expression_evaluate(const pt_expression *expression, const double position[PT_AXES],
                                 double time, double *value);

/* Bad input, reported as "file:line: key <complaint> at <place and time>". */
pt_status pt_expression_refuse(const pt_expression *expression, const char *complaint,
                               const double position[PT_AXES], double time);

/* The key and origin of the expression, for messages. */
const char *pt_expression_key(const pt_expression *expression);
pt_origin pt_expression_origin(const pt_expression *expression);

/* How many samples are taken of a function of t alone (at most 1e-5 of the run apart), and the most
 * corners that are located for one comparison or function. */
enum { PT_TIME_SAMPLES = 125000, PT_MOST_CORNERS = 100000 };

/* The corners of a formula: the sorted times at which it is not smooth, found from its syntax. */
typedef struct {
    pt_times jumps; /* of comparisons, floor, ceil, rint and sign */
    pt_times kinks; /* of interp, abs, min and max */
    /* Hints: zeros of differences such as t − 42, and corners found at a few sample positions. */
    pt_times centres;
    bool stepwise; /* the formula is constant in time between the jumps */
    bool crowded;  /* some subexpression has too many corners, and they are omitted */
} pt_corners;

/* Searches from t = 0 to the end time of the expression's domain. */
pt_status pt_expression_find_corners(const pt_expression *expression, pt_arena *arena,
                                     pt_corners *corners);

/* For a separable formula Σ g(x, y, z) h(t) that depends on space: the number of time factors h
 * ("courses"), and the value of each. Any other formula has none. */
int pt_expression_count_courses(const pt_expression *expression);
double pt_expression_course(const pt_expression *expression, int course, double time);

/* The first identifier in the text, or NULL. The exponent of a number, as in 1e5, does not
 * count. */
const char *pt_expression_next_name(const char *text, size_t *length);

/* Whether a parameter may have this name; and whether it is that of a built-in function. */
bool pt_expression_allows_name(const char *name);
bool pt_expression_has_function(const char *name);

#endif
