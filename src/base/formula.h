/* The internals of an expression. muparser checks the syntax and does the arithmetic. Switches
 * (comparisons, and discontinuous functions such as floor) are evaluated here instead, so that they
 * can tolerate round-off and their jumps can be located in time. */
#ifndef PT_BASE_FORMULA_H
#define PT_BASE_FORMULA_H

#include "base/arena.h"
#include "base/expression.h"

#include <muParserDLL.h>

/* x, y, z, t and the local state take the first slots of a formula's values. The PT_USES bits say
 * which of them a span reads. */
enum {
    PT_SLOT_TIME = PT_AXES,
    PT_SLOT_TEMPERATURE,
    PT_SLOT_OPENING,
    PT_SLOT_NORMAL,
    PT_VARIABLES = PT_SLOT_NORMAL + PT_AXES
};
enum { PT_USES_TIME = 1 << PT_SLOT_TIME, PT_USES_SPACE = (1 << PT_VARIABLES) - 1 - PT_USES_TIME };

typedef enum {
    PT_TOKEN_VALUE,
    PT_TOKEN_FUNCTION,
    PT_TOKEN_ARITHMETIC,
    PT_TOKEN_OPEN,
    /* From here on, each binds less tightly than the one before. */
    PT_TOKEN_COMPARISON,
    PT_TOKEN_LOGIC,
    PT_TOKEN_COMMA,
    PT_TOKEN_CLOSE,
    PT_TOKEN_END,
} pt_token_kind;

typedef struct {
    pt_token_kind kind;
    const char *text; /* not NUL-terminated */
    int length;
    int slot;            /* for a value token, its index in the formula's values */
    int next;            /* the next token at this depth; for '(', the one after the matching ')' */
    int switches_before; /* the number of switches that start at earlier tokens */
} pt_token;

/* Tokens [from, to) */
typedef struct {
    int from, to;
} pt_span;

/* A compiled subexpression, which reads the slots. A single value needs no parser. */
typedef struct {
    pt_span span;
    unsigned uses;
    const double *value;
    muParserHandle_t parser; /* owned by the formula */
} pt_term;

/* The bits of the outcomes that a comparison accepts. */
enum { PT_LESS = 1, PT_EQUAL = 2, PT_GREATER = 4 };

typedef struct {
    pt_term left, right;
    unsigned accepts;
} pt_link;

/* == or != */
static inline bool pt_link_is_equation(const pt_link *link) {
    return link->accepts == PT_EQUAL || link->accepts == (PT_LESS | PT_GREATER);
}

/* A switch: a chain of comparisons such as a < b < c, or a call of floor, ceil, rint, sign or a
 * table. */
typedef struct {
    pt_span span;
    unsigned uses;
    int slot;
    double (*jump)(double); /* NULL for a chain or a table */
    pt_data_table *table;
    int link_count;
    /* One per comparison; a function has one, which compares its argument with the nearest jump. */
    pt_link *links;
} pt_switch;

typedef struct {
    pt_arena arena;
    int token_count, slot_count, switch_count, parser_count;
    pt_token *tokens;    /* followed by one PT_TOKEN_END */
    double *values;      /* by slot: the variables, the numbers, and the outcomes of the switches */
    pt_switch *switches; /* outer switches before those nested in them */
    muParserHandle_t *parsers;
    pt_domain domain;
    /* Coordinate tolerances; `noise` includes `rounding`. */
    double rounding[PT_AXES], noise[PT_AXES];
} pt_formula;

/* tokens.c */

/* Refuses bad syntax, with a message that names neither file nor key. Release the formula even
 * after a failure. */
pt_status pt_formula_read(const char *text, pt_parameters parameters, pt_formula *formula);
void pt_formula_release(pt_formula *formula);

bool pt_token_is(const pt_token *token, const char *text);
unsigned pt_formula_uses(const pt_formula *formula, pt_span span);

/* The span from token `from` to the first token at the same depth whose kind is `stop` or later. */
pt_span pt_formula_run(const pt_formula *formula, int from, pt_token_kind stop);

/* term.c */

/* A parser that knows the functions and no other name. NULL if there is no memory. */
muParserHandle_t pt_formula_new_parser(pt_formula *formula);

/* Frees all but the first `count` parsers. The terms that use the freed parsers become invalid. */
void pt_formula_keep_parsers(pt_formula *formula, int count);

/* The term reads the outcomes of the switches inside it from their slots. */
pt_term pt_term_compile(pt_formula *formula, pt_span span);

static inline double pt_term_value(const pt_term *term) {
    if (!term->parser)
        return *term->value;
    const double value = mupEval(term->parser);
    return mupError(term->parser) ? NAN : value;
}

/* ties.c */

void pt_formula_set_domain(pt_formula *formula, const pt_domain *domain);

/* Whether left − right differs from `level` only by round-off or a mesher's noise. `left` and
 * `right` are the two sides of the comparison at the present x, y, z and t. */
bool pt_link_is_tied(const pt_formula *formula, const pt_link *link, double left, double right,
                     double level);

/* switches.c */

void pt_switches_find(pt_formula *formula, pt_parameters parameters);
bool pt_switches_are_ambiguous(const pt_formula *formula);

/* Evaluates the switches within the span into their slots. If `tolerant`, sides that differ only by
 * round-off count as equal; returns whether that changed any outcome. */
bool pt_switches_update(const pt_formula *formula, pt_span span, bool tolerant);

/* After an evaluation of `whole`, tells each table whose argument is beyond its range, if the
 * result depends on it. */
void pt_switches_note_strays(const pt_formula *formula, const pt_term *whole);

/* factors.c */

typedef struct {
    pt_term term; /* of t alone */
    int product;  /* which h it belongs to */
    bool divides;
} pt_time_factor;

typedef struct {
    int count, product_count;
    pt_time_factor *items;
} pt_time_factors;

/* Finds no factors unless the formula has the form Σ g(x, y, z) h(t). */
pt_time_factors pt_time_factors_find(pt_formula *formula);
double pt_time_factors_product(const pt_formula *formula, pt_time_factors factors, int product,
                               double time);

/* corners.c */

pt_status pt_formula_find_corners(pt_formula *formula, pt_arena *arena, pt_corners *corners);

#endif
