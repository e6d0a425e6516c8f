/* The names in the text of a formula, as the user spelt them. */
#ifndef PT_CASE_FORMULA_NAMES_H
#define PT_CASE_FORMULA_NAMES_H

#include <stdbool.h>

/* In any letter case. */
bool pt_formula_mentions(const char *text, const char *name);

bool pt_formula_has_capital_t(const char *text);

#endif
