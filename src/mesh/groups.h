/* Which groups of a mesh a name in `on` stands for. */
#ifndef PT_MESH_GROUPS_H
#define PT_MESH_GROUPS_H

#include "mesh/mesh.h"

/* What a named part is used for: fixed values, surface loads, a material, or an interface. */
typedef enum { PT_USE_NODES, PT_USE_SURFACE, PT_USE_ELEMENTS, PT_USE_FACES } pt_use;

typedef struct {
    pt_list groups;
    const char *doubt; /* what else the name may have meant, for a warning; or NULL */
} pt_named_part;

/* `name` is a name or a number, optionally after "point", "curve", "surface" or "volume" to fix the
 * dimension, or "nset", "elset" or "surface" to fix the kind of set. Matching groups are ranked
 * first by whether they suit `use`; then by the kind of match (exact name, name in another letter
 * case, number, face of the box); then by the highest dimension below the mesh's. A name that
 * matches no group is refused. */
pt_status pt_groups_find(pt_arena *arena, const pt_mesh *mesh, const char *name, pt_use use,
                         pt_origin origin, pt_named_part *part);

/* As in `curve 7`, `surface 2 "steel"` or `nset "Top"`. */
const char *pt_group_title(pt_arena *arena, const pt_mesh *mesh, pt_index group);

#endif
