/* The fields along a line of the case: line_NAME.csv, and a figure of each that varies. */
#ifndef PT_FIGURES_PROFILES_H
#define PT_FIGURES_PROFILES_H

#include "figures/scene.h"

#define PT_LINE_PREFIX "line_"

static const pt_label pt_distance_label = {"distance", "s", PT_IN_LENGTH};

pt_status pt_profile_write(pt_scene *scene, const pt_line *line);

#endif
