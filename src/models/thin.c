#include "models/thin.h"

#include "models/backend.h"

#include <string.h>

/* A node is deep if its family does not reach the surface, and thin if no deep one is within two
 * bonds of it. */
pt_status pt_thin_nodes_mark(const pt_bonds *bonds, bool *thin) {
    const pt_index count = bonds->mesh->node_count;
    pt_arena scratch = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &scratch);
    bool *before = PT_NEW(&scratch, bool, count);
    const pt_status status = pt_arena_status(&scratch);
    memcpy(thin, bonds->mesh->on_surface, (size_t)count * sizeof *thin);
    for (int pass = 0; status.code == PT_OK && pass < 3; pass++) {
        const bool spreading = pass == 0;
        memcpy(before, thin, (size_t)count * sizeof *thin);
        for (pt_index node = 0; node < count; node++)
            for (int b = before[node] ? pt_bonds_family(bonds, node, family) : 0; b-- > 0;)
                if (!before[family[b].other])
                    thin[spreading ? family[b].other : node] = spreading;
    }
    pt_arena_release(&scratch);
    return status;
}

pt_bending_excess pt_bending_excess_measure(pt_solid *solid, const pt_deformation *deformation) {
    const pt_mesh *mesh = solid->bonds->mesh;
    pt_bending_excess found = {.worst = PT_NONE};
    for (pt_index node = 0; solid->thin && node < mesh->node_count; node++) {
        if (!solid->thin[node] || solid->bonds->lost[node] || !pt_part_owns(mesh->part, node))
            continue;
        const pt_family family = pt_solid_family(solid, deformation, node, solid->rooms);
        const double energy = solid->model->family->bending_excess(&family);
        found.energy += energy;
        found.worst = energy > found.largest ? node : found.worst;
        found.largest = fmax(found.largest, energy);
    }
    return found;
}
