/* Figures that are painted from polygons: the deformed body, and the cracks of a solid. */
#ifndef PT_FIGURES_VIEWS_H
#define PT_FIGURES_VIEWS_H

#include "figures/scene.h"

#define PT_DEFORMED_FIGURE "deformed"
#define PT_SURFACES_FIGURE "crack_surfaces"
#define PT_OUTLINE_NAME "outline.dat"

pt_status pt_view_deformed(pt_scene *scene);

/* Also writes the surfaces for ParaView. */
pt_status pt_view_crack_surfaces(pt_scene *scene);

/* The sides of a plane body, as cracks.dat has its paths. */
pt_status pt_view_outline(pt_scene *scene);

#endif
