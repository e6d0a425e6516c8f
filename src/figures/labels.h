/* What a number is called in a figure or table: words, a symbol and a unit. */
#ifndef PT_FIGURES_LABELS_H
#define PT_FIGURES_LABELS_H

#include "base/text.h"

#include <cJSON.h>

/* The first four are those of `[output] units`. */
typedef enum {
    PT_IN_LENGTH,
    PT_IN_TIME,
    PT_IN_DEGREES,
    PT_IN_FORCE,
    PT_IN_STRESS,
    PT_IN_ENERGY,
    PT_IN_POWER,
    PT_IN_FLUX,
    PT_IN_CONDUCTIVITY,
    PT_IN_INTENSITY,
    PT_IN_DEGREES_NORM, /* of an L2 norm over the body */
    PT_IN_LENGTH_NORM,
    PT_IN_NUMBERS,
    PT_UNIT_COUNT
} pt_unit;

/* Empty where the case names none. */
typedef struct {
    const char *names[PT_UNIT_COUNT];
} pt_units;

pt_units pt_units_of(pt_arena *arena, const cJSON *resolved_case, int dimension);

typedef struct {
    const char *words;  /* plain text, which may have a user's names in it */
    const char *symbol; /* as "T", "u_x" or "|q|"; may be empty */
    pt_unit unit;
} pt_label;

/* For a number of the summary, by its path. A path that has no label is its own words. */
pt_label pt_label_of_result(pt_arena *arena, const char *path);

/* For the NAME of --vary. */
const char *pt_label_of_setting(pt_arena *arena, const char *name);

typedef enum { PT_GNUPLOT, PT_HTML, PT_LATEX } pt_markup;

/* Whatever the text holds, it is shown as it is. */
const char *pt_markup_text(pt_arena *arena, pt_markup markup, const char *text);
const char *pt_markup_symbol(pt_arena *arena, pt_markup markup, const char *symbol);

#endif
