#include "case/formula_names.h"

#include "base/expression.h"

#include <string.h>
#include <strings.h>

bool pt_formula_mentions(const char *text, const char *name) {
    for (size_t length = 0; (text = pt_expression_next_name(text, &length)); text += length)
        if (length == strlen(name) && strncasecmp(text, name, length) == 0)
            return true;
    return false;
}

bool pt_formula_has_capital_t(const char *text) {
    for (size_t length = 0; (text = pt_expression_next_name(text, &length)); text += length)
        if (length == 1 && *text == 'T')
            return true;
    return false;
}
