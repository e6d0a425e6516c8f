#include "precracks/precrack.h"

#include "precracks/piece.h"

static pt_status cut(const pt_precrack *crack, pt_bonds *bonds, pt_bond *family) {
    const pt_mesh *mesh = bonds->mesh;
    bool met = false;
    for (int index = 0; index < pt_precrack_count_pieces(crack, mesh); index++) {
        const pt_crack_piece p = pt_precrack_piece(crack, mesh, index);
        if (pt_crack_piece_in_surface(mesh, &p))
            return pt_refuse(crack->origin,
                             "crack %s lies in the edge of the body; for a crack in a symmetry "
                             "plane, remove this section, and give that boundary a 'where' that "
                             "leaves the crack out",
                             crack->name);
        for (pt_index node = 0; node < mesh->node_count; node++) {
            if (!pt_crack_piece_near(&p, mesh->position[node],
                                     pt_bonds_horizon(bonds, node) + p.cell))
                continue;
            met = met || pt_crack_piece_on_lip(mesh, &p, node);
            for (int k = pt_bonds_family(bonds, node, family); k-- > 0;)
                if (pt_crack_piece_cuts(mesh, &p, node, &family[k])) {
                    bonds->form->set(bonds, node, family[k].slot, false);
                    met = true;
                }
        }
    }
    if (!pt_part_any(mesh->part, met))
        return pt_refuse(crack->origin,
                         "crack %s cuts no bond: it is outside the peridynamic part of the body, "
                         "in a hole or notch, or much shorter than a cell",
                         crack->name);
    return pt_ok();
}

static pt_index count_in_family(const pt_mesh *mesh, int count, const pt_crack_piece *pieces,
                                pt_index node, const pt_bonds *bonds, pt_bond *family) {
    const double reach = pt_bonds_horizon(bonds, node) + mesh->cell;
    int first = 0;
    while (first < count && !pt_crack_piece_near(&pieces[first], mesh->position[node], 2 * reach))
        first++;
    pt_index cut_bonds = 0;
    for (int k = first < count ? pt_bonds_family(bonds, node, family) : 0; k-- > 0;) {
        const pt_bond *bond = &family[k];
        bool crosses = false;
        for (int i = first; !bond->intact && !bond->mirrored && bond->other > node && i < count;
             i++)
            crosses = crosses || pt_crack_piece_cuts(mesh, &pieces[i], node, bond);
        cut_bonds += crosses;
    }
    return cut_bonds;
}

pt_status pt_precrack_count_bonds(const pt_precrack *crack, const pt_bonds *bonds,
                                  pt_index *cut_bonds) {
    const pt_mesh *mesh = bonds->mesh;
    const int count = pt_precrack_count_pieces(crack, mesh);
    pt_arena arena = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &arena);
    pt_crack_piece *pieces = PT_NEW(&arena, pt_crack_piece, count);
    const pt_status status = pt_arena_status(&arena);
    *cut_bonds = 0;
    for (int index = 0; pieces && index < count; index++)
        pieces[index] = pt_precrack_piece(crack, mesh, index);
    for (pt_index node = 0; pieces && family && node < mesh->node_count; node++)
        *cut_bonds += count_in_family(mesh, count, pieces, node, bonds, family);
    pt_arena_release(&arena);
    return status;
}

pt_status pt_precrack_cut(const pt_precrack *crack, pt_bonds *bonds) {
    pt_arena arena = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &arena);
    const pt_status status = family ? cut(crack, bonds, family) : pt_out_of_memory();
    pt_arena_release(&arena);
    return status;
}

/* A quick test for the many segments of a grown crack. */
static bool is_far(const double *a, const double *b, const double *point, double reach) {
    return (point[0] - reach > a[0] && point[0] - reach > b[0]) ||
           (point[0] + reach < a[0] && point[0] + reach < b[0]) ||
           (point[1] - reach > a[1] && point[1] - reach > b[1]) ||
           (point[1] + reach < a[1] && point[1] + reach < b[1]);
}

int pt_precracks_cross(int count, const pt_precrack *cracks, const pt_mesh *mesh, pt_index node,
                       const pt_bond *bond, double crossing[PT_AXES], double normal[PT_AXES]) {
    const double *start = mesh->position[node];
    int crossed = 0;
    for (const pt_precrack *crack = cracks; count > 0 && crack < cracks + count; crack++)
        for (int index = 0; index < pt_precrack_count_pieces(crack, mesh); index++) {
            if (mesh->dimension == 2 && is_far(crack->points[index], crack->points[index + 1],
                                               start, bond->length + mesh->cell))
                continue;
            const pt_crack_piece p = pt_precrack_piece(crack, mesh, index);
            if (!pt_crack_piece_near(&p, start, bond->length + p.cell) ||
                !pt_crack_piece_cuts(mesh, &p, node, bond))
                continue;
            double offset[PT_AXES];
            pt_subtract(p.points[0], start, offset);
            const double cosine = pt_dot(bond->direction, p.normal),
                         along = fmax(0, fmin(pt_dot(offset, p.normal) / cosine, bond->length));
            for (int a = 0; a < PT_AXES; a++) {
                crossing[a] = start[a] + along * bond->direction[a];
                normal[a] = cosine < 0 ? -p.normal[a] : p.normal[a];
            }
            crossed++;
        }
    return crossed;
}
