#include "case/formula_names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool is_name_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

const char *pt_formula_next_name(const char *text, size_t *length) {
    while (*text) {
        const bool number = isdigit((unsigned char)*text);
        *length = 0;
        while (is_name_character(text[*length]) || (number && text[*length] == '.'))
            ++*length;
        if (*length > 0 && !number)
            return text;
        text += *length > 0 ? *length : 1;
    }
    return NULL;
}

bool pt_formula_mentions(const char *text, const char *name) {
    for (size_t length = 0; (text = pt_formula_next_name(text, &length)); text += length)
        if (length == strlen(name) && strncasecmp(text, name, length) == 0)
            return true;
    return false;
}

bool pt_formula_has_capital_t(const char *text) {
    for (size_t length = 0; (text = pt_formula_next_name(text, &length)); text += length)
        if (length == 1 && *text == 'T')
            return true;
    return false;
}
