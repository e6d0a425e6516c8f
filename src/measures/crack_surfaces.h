/* The cracks of a solid as surfaces, through the edges that they cut. */
#ifndef PT_MEASURES_CRACK_SURFACES_H
#define PT_MEASURES_CRACK_SURFACES_H

#include "simulation/simulation.h"

enum { PT_PATCH_CORNERS = 4 };

/* From the middle of a cut edge through a face, the inside of an element, and the other face. */
typedef struct {
    double corners[PT_PATCH_CORNERS][PT_AXES];
    int crack; /* its position in the summary's list */
} pt_crack_patch;

typedef struct {
    pt_index count;
    const pt_crack_patch *items;
} pt_crack_surfaces;

/* Flaws that the summary leaves out are left out here too. All ranks call it, and get the whole. */
pt_status pt_crack_surfaces_get(pt_arena *arena, const pt_simulation *simulation,
                                pt_crack_surfaces *surfaces);

/* The patch's unit normal, of either sense, times its area. */
void pt_crack_patch_area(const pt_crack_patch *patch, double area[PT_AXES]);

#endif
