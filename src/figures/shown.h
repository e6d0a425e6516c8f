/* The scalars that figures show of the fields. */
#ifndef PT_FIGURES_SHOWN_H
#define PT_FIGURES_SHOWN_H

#include "figures/labels.h"
#include "measures/fields.h"

typedef struct {
    const char *name;   /* of its map */
    const char *column; /* in the file of a line */
    pt_label label;
    const char *palette; /* as plots/style.gp names it */
    pt_field_id field;
    int component;
} pt_shown;

typedef enum {
    PT_SHOW_TEMPERATURE,
    PT_SHOW_DISPLACEMENT,
    PT_SHOW_DAMAGE,
    PT_SHOW_HEAT_FLUX,
    PT_SHOW_PRINCIPAL,
    PT_SHOW_VON_MISES,
    PT_SHOW_DAMAGE_X,
    PT_SHOW_DAMAGE_Y,
    PT_SHOW_DAMAGE_Z,
    PT_SHOW_CONDUCTIVITY_X,
    PT_SHOW_CONDUCTIVITY_Y,
    PT_SHOW_CONDUCTIVITY_Z,
    PT_SHOWN_COUNT,
    PT_MAIN_SHOWN = PT_SHOW_VON_MISES /* those before it get profiles, and are compared in sweeps */
} pt_shown_id;

extern const pt_shown pt_shown_table[PT_SHOWN_COUNT];

#endif
