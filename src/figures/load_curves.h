/* Load against displacement, for each boundary that drives the body. */
#ifndef PT_FIGURES_LOAD_CURVES_H
#define PT_FIGURES_LOAD_CURVES_H

#include "figures/scene.h"

#define PT_LOAD_FIGURE "load_displacement"
#define PT_LOAD_JOURNAL "loads"

static const pt_label pt_load_label = {"load", "F", PT_IN_FORCE},
                      pt_travel_label = {"displacement", "u", PT_IN_LENGTH};

/* Keeps this step's points in the folder's journal. All ranks call it together. */
pt_status pt_load_curves_record(const char *folder, const pt_simulation *simulation);

/* Writes the journal as a table and a figure. For the first rank. */
pt_status pt_load_curves_write(pt_scene *scene);

#endif
