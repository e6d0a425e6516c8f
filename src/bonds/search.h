/* Finds the bonds. Two material points are bonded if they are within the mean of their horizons,
 * with no empty space between them. The search spreads along the edges of the mesh, so its time is
 * linear in the bonds however the mesh is graded. */
#ifndef PT_BONDS_SEARCH_H
#define PT_BONDS_SEARCH_H

#include "weights/material_points.h"

/* Lists for each material point its partners of higher number, in increasing order. */
pt_status pt_material_points_search(pt_arena *arena, const pt_material_points *points,
                                    const pt_kernel *kernel, pt_lists *partners);

#endif
