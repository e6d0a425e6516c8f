/* The one declaration of each section and key of a case file. Reading, the warnings of keys without
 * effect, `check`, the manual and the defaults of stored cases all follow from it. */
#ifndef PT_CASE_KEYS_H
#define PT_CASE_KEYS_H

#include "case/needs.h"

typedef enum {
    PT_KEY_NUMBER, /* a constant expression */
    PT_KEY_FIELD,  /* an expression that may use x, y, z and t */
    PT_KEY_CHOICE,
    PT_KEY_FLAG,
    PT_KEY_PATH,
    PT_KEY_NAMES,
} pt_key_type;

typedef enum {
    PT_ONE_VALUE,
    PT_TWO_VALUES,
    PT_PER_AXIS,
    PT_ONE_OR_PER_AXIS,  /* the material's axes */
    PT_ONE_OR_PER_PLANE, /* its planes 12, 13 and 23 */
    PT_COORDINATES,
} pt_key_count;

typedef struct {
    double least, most; /* both allowed */
    bool whole;
    const char *wording; /* follows "must be" */
} pt_range;

extern const pt_range pt_any_number, pt_positive;

/* When a comma between digits is taken for a mistyped decimal point. It always is in "0,05". */
typedef enum {
    PT_COMMA_TRUSTED,
    PT_COMMA_SUSPECT,
    PT_COMMA_UNLESS_TURNED, /* in a pair, unless the section has an axes_angle */
    PT_COMMA_IN_LOAD,       /* in a pair such as 2,5e6 */
    PT_COMMA_IN_CRACK,      /* if only points would put the crack inside the body */
} pt_comma_rule;

enum { PT_MOST_NEEDS = 3 };

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order that a row is written
typedef struct {
    const char *name;
    pt_key_type type;
    const char *help; /* one line of ASCII, with names in backquotes */
    pt_key_count count;
    pt_comma_rule comma;
    unsigned locals;       /* the pt_local variables that it may use besides */
    const pt_range *range; /* NULL for any number */
    /* Of a number, or 0 for a field. It must give the results that were had before the key existed,
     * since a stored case that lacks the key is taken to have it. */
    struct {
        const char *text; /* NULL if there is none */
        double values[2]; /* the first serves every axis */
    } fallback;
    const char *if_absent; /* in words, for a key without a default; may be NULL */
    /* Of a choice or flag: a list, or the names of a table's rows. The first is the default. */
    const char *choices;
    const char *(*row_name)(int row);
    /* What the key needs in order to have an effect. An unmet need always gets a warning if the key
     * comes from the command line. If it stands in the file, it gets one: */
    pt_need *strict_needs[PT_MOST_NEEDS];  /* always */
    pt_need *needs[PT_MOST_NEEDS];         /* unless it spells out the default */
    pt_need *lenient_needs[PT_MOST_NEEDS]; /* never, as one file may serve several physics */
} pt_key;

typedef enum { PT_UNNAMED, PT_NAMED, PT_NAMED_OR_NOT } pt_naming;

typedef struct {
    const char *name;
    int key_count;
    const pt_key *keys;
    pt_naming naming;
    bool any_key; /* its one row stands for keys of any name */
} pt_section_kind;

/* NULL past the table's end. */
const pt_section_kind *pt_section_kind_get(int row);

/* `section` is a kind, or a full name such as "boundary.hot". NULL if there is none. */
const pt_section_kind *pt_section_kind_find(const char *section);
const pt_key *pt_key_find(const char *section, const char *name);

pt_words pt_key_choices(pt_arena *arena, const pt_key *key);

/* As a user would write it; NULL if there is none. */
const char *pt_key_default_text(pt_arena *arena, const pt_key *key);
double pt_key_default_number(const pt_key *key, int position);

/* Whether a value of a resolved case is the key's default. `key` may be NULL. */
bool pt_key_is_default(pt_arena *arena, const pt_key *key, const cJSON *value);

#endif
