/* Which groups of a mesh a name in `on` stands for. */
#ifndef PT_MESH_GROUPS_H
#define PT_MESH_GROUPS_H

#include "mesh/mesh.h"

/* What a part is named for: fixed values, loads on the surface, or a material. */
typedef enum { PT_USE_NODES, PT_USE_SURFACE, PT_USE_ELEMENTS } pt_use;

typedef struct {
    pt_list groups;
    const char *doubt; /* what else the name may have meant, for a warning; or NULL */
} pt_named_part;

/* `name` is a name or a number, after "point", "curve", "surface" or "volume" if it is to have that
 * dimension. Of the groups that answer to it, those are preferred that can serve the use; then the
 * exact name, the name in another letter case, the number, and last a face of the box; and then the
 * highest dimension below the mesh's. A name that none answers to is refused. */
pt_status pt_groups_find(pt_arena *arena, const pt_mesh *mesh, const char *name, pt_use use,
                         pt_origin origin, pt_named_part *part);

/* As in `curve 7` or `surface 2 "steel"`. */
const char *pt_group_title(pt_arena *arena, const pt_mesh *mesh, pt_index group);

#endif
