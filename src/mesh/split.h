/* Cuts a rank's part out of a whole mesh. */
#ifndef PT_MESH_SPLIT_H
#define PT_MESH_SPLIT_H

#include "mesh/region.h"

/* The halo's depth is `reach`, a length for each node, plus two cells. */
pt_status pt_mesh_split(const pt_mesh *whole, const double *reach, pt_mesh **created);

/* The local number of a cell of the whole mesh, or PT_NONE. */
pt_index pt_mesh_local_cell(const pt_mesh *local, const pt_cells *whole_cells, pt_index cell,
                            bool facet);

pt_status pt_selection_restrict(pt_arena *arena, const pt_selection *whole, const pt_mesh *local,
                                pt_selection *selection);

#endif
