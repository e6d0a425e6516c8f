/* The names in the text of a formula, as the user spelt them. */
#ifndef PT_CASE_FORMULA_NAMES_H
#define PT_CASE_FORMULA_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* The first name in `text`, or NULL. The exponent of a number is no name. */
const char *pt_formula_next_name(const char *text, size_t *length);

/* In any letter case. */
bool pt_formula_mentions(const char *text, const char *name);

bool pt_formula_has_capital_t(const char *text);

#endif
