#include "bonds/bonds.h"

#include <float.h>
#include <stdlib.h>

void pt_bonds_destroy(pt_bonds *bonds) {
    if (!bonds)
        return;
    pt_arena_release(&bonds->arena);
    free(bonds);
}

pt_status pt_bonds_restrict(const pt_bonds *whole, const pt_mesh *part, pt_bonds **created) {
    PT_TRY(whole->form->restrict_to(whole, part, created));
    (*created)->count = whole->count;
    return pt_ok();
}

bool pt_bonds_is_edge(const pt_bonds *bonds, pt_index node, pt_index other) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = pt_mesh_neighbours(bonds->mesh, node, neighbours); k-- > 0;)
        if (neighbours[k] == other)
            return true;
    return false;
}

bool pt_bonds_has_broken_edge(const pt_bonds *bonds, pt_index node) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = bonds->lost[node] ? pt_mesh_neighbours(bonds->mesh, node, neighbours) : 0;
         k-- > 0;)
        if (bonds->form->state(bonds, node, neighbours[k]) == PT_BROKEN)
            return true;
    return false;
}

bool pt_bonds_cut_element(const pt_bonds *bonds, pt_index element) {
    const pt_shape *shape = pt_cells_shape(&bonds->mesh->elements, element);
    const pt_node *nodes = pt_cells_nodes(&bonds->mesh->elements, element);
    for (int e = 0; e < shape->edge_count; e++) {
        const pt_node from = nodes[shape->edges[e][0]], to = nodes[shape->edges[e][1]];
        if (bonds->lost[from] && bonds->form->state(bonds, from, to) == PT_BROKEN)
            return true;
    }
    return false;
}
