#include "case/slips.h"

#include "case/formula_names.h"
#include "case/keys.h"
#include "case/schema.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

static bool names_in_capitals(const char *text) {
    for (size_t length = 0; (text = pt_expression_next_name(text, &length)); text += length)
        for (size_t i = 0; i < length; i++)
            if (islower((unsigned char)text[i]))
                return false;
    return true;
}

bool pt_slips_in_capitals(const pt_ini *ini) {
    bool capitals = true;
    for (int s = 0; s < ini->count; s++) {
        capitals = capitals && names_in_capitals(ini->sections[s].name);
        for (int e = 0; e < ini->sections[s].count; e++) {
            const pt_ini_entry *entry = &ini->sections[s].entries[e];
            const pt_key *key = pt_key_find(ini->sections[s].name, entry->key);
            capitals = capitals && names_in_capitals(entry->key) &&
                       ((key && key->type == PT_KEY_PATH) || names_in_capitals(entry->value));
        }
    }
    return capitals;
}

/* Whether the text would be one number with a point in place of this comma. */
static bool could_be_decimal(const char *text, const char *comma) {
    const char *start = comma;
    while (start > text && isdigit((unsigned char)start[-1]))
        start--;
    const size_t decimals = strspn(comma + 1, digits);
    if (start == comma || decimals == 0 || comma[1 + decimals] == '.')
        return false;
    if (start - text > 2 && strchr("+-", start[-1]) && strchr("eE", start[-2]))
        return false;
    return start == text || !(isalpha((unsigned char)start[-1]) || strchr("._", start[-1]));
}

static bool is_outside(const pt_grid *box, int axis, double value) {
    return value < box->origin[axis] || value > box->origin[axis] + box->size[axis];
}

/* How many plain numbers the text lists, or 0. They are taken as points of `dimension` values. */
static int read_points(const pt_grid *box, const char *text, int dimension, bool *inside) {
    *inside = true;
    for (int count = 0;;) {
        char *end = NULL;
        const double value = strtod(text, &end);
        const char *next = end + strspn(end, " \t");
        if (end == text || (*next && *next != ','))
            return 0;
        *inside = *inside && !is_outside(box, count++ % dimension, value);
        if (!*next)
            return count;
        text = next + 1;
    }
}

/* "0,0, 1,1" is a valid way to write points. So the commas are suspect only if they put the
 * crack outside the body, and decimal points in their place would give one that lies inside. */
static bool fits_with_points(const pt_case *problem, pt_arena *arena, const pt_ini_entry *entry) {
    const pt_grid *box = &problem->grid;
    const size_t length = strlen(entry->value);
    char *decimal = PT_NEW(arena, char, (pt_index)length + 1);
    if (!decimal)
        return false;
    for (size_t i = 0; i < length; i++) {
        decimal[i] = entry->value[i];
        if (decimal[i] == ',' && could_be_decimal(entry->value, entry->value + i))
            decimal[i] = '.';
    }
    bool inside = false, was_inside = false;
    read_points(box, entry->value, box->dimension, &was_inside);
    const int count = read_points(box, decimal, box->dimension, &inside);
    const bool complete = pt_text_same(entry->key, "center")
                              ? count >= 2
                              : count % box->dimension == 0 && count > box->dimension;
    return complete && inside && !was_inside;
}

static bool is_in_parentheses(const char *text, const char *place) {
    int depth = 0;
    for (; text < place; text++)
        depth += (*text == '(') - (*text == ')');
    return depth > 0;
}

static bool is_decimal_comma(const pt_case *problem, pt_arena *arena, const pt_ini_section *section,
                             const pt_ini_entry *entry, const char *comma) {
    const pt_comma_rule rule = pt_key_find(section->name, entry->key)->comma;
    if (!could_be_decimal(entry->value, comma))
        return false;
    /* Nobody writes a whole number as 05. */
    const size_t decimals = strspn(comma + 1, digits);
    if (comma[1] == '0' && decimals > 1)
        return true;
    if (rule == PT_COMMA_SUSPECT)
        return !is_in_parentheses(entry->value, comma);
    if (rule == PT_COMMA_IN_CRACK)
        return pt_text_split(arena, entry->value).count > 1 &&
               fits_with_points(problem, arena, entry);
    if (strchr(comma + 1, ',') || strchr(entry->value, ',') != comma ||
        pt_text_split(arena, entry->value).count != 2)
        return false;
    /* Turned axes show that two values are meant. */
    if (rule == PT_COMMA_UNLESS_TURNED)
        return !pt_ini_entry_find(section, "axes_angle");
    /* A load of 2 along x beside one of 5e6 along y is unlikely. */
    const char *exponent = comma + 1 + decimals;
    return rule == PT_COMMA_IN_LOAD && strtod(entry->value, NULL) != 0 &&
           tolower((unsigned char)exponent[0]) == 'e' && exponent[1] != '-';
}

static void check_formula(pt_case *problem, pt_arena *arena, const pt_ini_section *section,
                          const pt_ini_entry *entry, bool in_capitals) {
    if (!in_capitals && pt_formula_has_capital_t(entry->value))
        pt_warn_at(&problem->warnings,
                   pt_arena_print(arena, "capital T %s.%s", section->name, entry->key),
                   entry->origin,
                   "%s: T is the time, as names ignore letter case; write t if you mean that, or "
                   "`temperature` for the local temperature",
                   entry->key);
    for (int k = 0; pt_schema_name(section, "boundary") && strcmp(entry->key, "where") != 0 &&
                    k < problem->parameters.count;
         k++) {
        const char *name = problem->parameters.items[k].name;
        if ((pt_text_same(name, "nx") || pt_text_same(name, "ny") || pt_text_same(name, "nz")) &&
            pt_formula_mentions(entry->value, name))
            pt_warn_at(&problem->warnings,
                       pt_arena_print(arena, "hidden normal %s.%s", section->name, entry->key),
                       entry->origin,
                       "%s: %s is the parameter here, not the normal; rename the parameter",
                       entry->key, name);
    }
    for (const char *comma = strchr(entry->value, ','); comma; comma = strchr(comma + 1, ','))
        if (is_decimal_comma(problem, arena, section, entry, comma)) {
            pt_warn_at(&problem->warnings,
                       pt_arena_print(arena, "decimal comma %s.%s", section->name, entry->key),
                       entry->origin,
                       "%s: '%.200s' seems to have a decimal comma, but commas separate values; "
                       "write a decimal point, or a blank after the comma if a list is meant",
                       entry->key, entry->value);
            return;
        }
}

static void check_chains(pt_case *problem, pt_arena *arena, const pt_expression *expression) {
    const char *key = pt_expression_key(expression);
    const pt_origin origin = pt_expression_origin(expression);
    if (pt_expression_is_ambiguous(expression))
        pt_warn_at(&problem->warnings, pt_arena_print(arena, "chain %s %d", key, origin.line),
                   origin,
                   "%s: comparisons chain, so 'a < b == 1' means 'a < b && b == 1'; write that, or "
                   "'(a < b) == 1' to ask whether a comparison holds",
                   key);
}

void pt_slips_warn(pt_case *problem, const pt_ini *ini, bool in_capitals) {
    for (int k = 0; k < problem->expression_count; k++)
        check_chains(problem, ini->arena, problem->expressions[k]);
    for (int s = 0; s < ini->count; s++)
        for (int e = 0; e < ini->sections[s].count; e++)
            if (ini->sections[s].entries[e].is_formula)
                check_formula(problem, ini->arena, &ini->sections[s], &ini->sections[s].entries[e],
                              in_capitals);
}
