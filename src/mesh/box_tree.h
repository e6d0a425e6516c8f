/* A hierarchy of bounding boxes. Unlike bins of one size, it stays quick on a graded mesh. */
#ifndef PT_MESH_BOX_TREE_H
#define PT_MESH_BOX_TREE_H

#include "mesh/mesh.h"

typedef struct {
    double low[PT_AXES], high[PT_AXES];
} pt_box;

static inline pt_box pt_box_empty(void) {
    return (pt_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline void pt_box_include(pt_box *box, const double point[PT_AXES]) {
    for (int a = 0; a < PT_AXES; a++) {
        box->low[a] = point[a] < box->low[a] ? point[a] : box->low[a];
        box->high[a] = point[a] > box->high[a] ? point[a] : box->high[a];
    }
}

static inline bool pt_box_meets(const pt_box *box, const double low[PT_AXES],
                                const double high[PT_AXES]) {
    for (int a = 0; a < PT_AXES; a++)
        if (low[a] > box->high[a] || high[a] < box->low[a])
            return false;
    return true;
}

pt_box pt_box_of_cell(const pt_mesh *mesh, const pt_cells *cells, pt_index cell);

typedef struct pt_box_branch pt_box_branch;

typedef struct {
    const pt_box *boxes; /* borrowed */
    pt_node *order;
    pt_box_branch *branches;
} pt_box_tree;

pt_status pt_box_tree_make(pt_arena *arena, pt_index count, const pt_box *boxes, pt_box_tree *tree);

/* Replaces the list's items by the numbers of the boxes that meet this one. */
void pt_box_tree_find(pt_arena *arena, const pt_box_tree *tree, const pt_box *box, pt_list *found);

#endif
