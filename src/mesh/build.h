/* The steps by which grids and imported meshes are made. */
#ifndef PT_MESH_BUILD_H
#define PT_MESH_BUILD_H

#include "mesh/mesh.h"

/* The caller then fills in the positions and the elements. */
pt_status pt_mesh_begin(const pt_grid *box, pt_index nodes, pt_index elements,
                        const pt_shape *largest, pt_mesh **created);

/* Works out all else. `folded` becomes an element that lies over its neighbour, if one does. */
pt_status pt_mesh_finish(pt_mesh *mesh, pt_index *folded);

pt_status pt_mesh_list_incidence(pt_mesh *mesh, const pt_cells *cells, pt_lists *incidence);

pt_status pt_mesh_list_neighbours(pt_mesh *mesh);

/* The facets, their group `all`, and one for each face of the box that has any (surface.c). */
pt_status pt_mesh_find_surface(pt_mesh *mesh, pt_index *folded);

/* An empty group, which lasts until the next is made. NULL if there is no memory. */
pt_group *pt_mesh_new_group(pt_mesh *mesh, const char *name, int dimension);

/* The search bins of a mesh that is no grid (locate.c). */
pt_status pt_mesh_fill_bins(pt_mesh *mesh);

#endif
