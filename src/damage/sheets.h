/* In a solid, cracks that meet form one connected network. This parts it at its junctions. */
#ifndef PT_DAMAGE_SHEETS_H
#define PT_DAMAGE_SHEETS_H

#include "damage/cut_edges.h"

/* A sheet is a set of cut edges that are linked through faces which one crack crosses. From the
 * largest down, a sheet is a crack of its own if it reaches further than two horizons from those
 * before it; the rest is debris, and goes with the nearest crack. Afterwards only edges of the same
 * crack are neighbours. */
pt_status pt_sheets_separate(pt_arena *arena, pt_cut_edges *cut);

#endif
