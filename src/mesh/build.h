/* The steps by which grids and imported meshes are made. */
#ifndef PT_MESH_BUILD_H
#define PT_MESH_BUILD_H

#include "mesh/mesh.h"

/* The caller then fills in the positions and the elements. */
pt_status pt_mesh_begin(const pt_grid *box, pt_index nodes, pt_index elements,
                        const pt_shape *largest, pt_mesh **created);

/* Begins the cells of `whole` that `grid` has from `offset` on, and fills them in (grid.c). */
pt_status pt_mesh_lay_grid(const pt_grid *whole, const pt_grid *grid, const int offset[PT_AXES],
                           pt_mesh **created);

/* Makes it a rank's part, from the global number and the owner of each node. Collective. */
pt_status pt_mesh_set_part(pt_mesh *mesh, const double *numbers, const int *owner);

/* Derives the rest of the mesh. `folded` is set to an element that is folded over a neighbour, if
 * there is one. */
pt_status pt_mesh_finish(pt_mesh *mesh, pt_index *folded);

pt_status pt_mesh_list_incidence(pt_mesh *mesh, const pt_cells *cells, pt_lists *incidence);

pt_status pt_mesh_list_neighbours(pt_mesh *mesh);

/* Finds the boundary facets, and makes the group `all` and a group for each face of the bounding
 * box that has facets (surface.c). */
pt_status pt_mesh_find_surface(pt_mesh *mesh, pt_index *folded);

/* Adds an empty group. The pointer is valid until the next call; NULL if there is no memory. */
pt_group *pt_mesh_new_group(pt_mesh *mesh, const char *name, int dimension);

/* The search bins of a mesh that is no grid (locate.c). */
pt_status pt_mesh_fill_bins(pt_mesh *mesh);

#endif
