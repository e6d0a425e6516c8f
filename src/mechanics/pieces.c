#include "mechanics/pieces.h"

#include "base/dense.h"
#include "base/sets.h"
#include "base/vector.h"

#include <string.h>

enum { MODES = 6 };

/* A rigid motion is a vector of mode amplitudes: the shifts, then the turns. */
struct pt_piece {
    double volume, centre[PT_AXES], radius;
    double inertia[MODES * MODES], holding[MODES * MODES]; /* Gram matrices of the modes */
    int loose_count;
    double loose[MODES * MODES]; /* rows are the motions that nothing holds */
    double motion[MODES];
    double gross_load, gross_traction;
};

static bool owns(const pt_pieces *pieces, pt_index node) {
    return pt_part_owns(pieces->mesh->part, node);
}

/* Sums these members of every piece over the ranks; `first` is that of the first piece. */
static pt_status total(const pt_pieces *pieces, int width, double *first) {
    return pt_part_sum_members(pieces->mesh->part, pieces->count, sizeof(pt_piece), width, first);
}

/* A finite turn is no sum of modes, so under finite kinematics only the shifts are handled. */
static int mode_count(const pt_pieces *pieces) {
    const int d = pieces->mesh->dimension;
    return pt_solid_rotates(pieces->stiffness->solid) && !pieces->pose ? d : d * (d + 1) / 2;
}

static double coordinate(const pt_pieces *pieces, pt_index node, int axis) {
    const pt_mesh *mesh = pieces->mesh;
    return mesh->position[node][axis] +
           (pieces->pose ? pieces->pose[axis * mesh->node_count + node] : 0);
}

/* One component of every mode at a node. */
static void modes_at(const pt_pieces *pieces, const pt_piece *piece, pt_index node, int axis,
                     double modes[MODES]) {
    static const int planes[][2] = {{0, 1}, {0, 2}, {1, 2}};
    const pt_mesh *mesh = pieces->mesh;
    memset(modes, 0, MODES * sizeof *modes);
    modes[axis] = 1;
    for (int m = mesh->dimension; m < mesh->dimension * (mesh->dimension + 1) / 2; m++) {
        const int from = planes[m - mesh->dimension][0], to = planes[m - mesh->dimension][1];
        if (axis == from)
            modes[m] = (piece->centre[to] - coordinate(pieces, node, to)) / piece->radius;
        if (axis == to)
            modes[m] = (coordinate(pieces, node, from) - piece->centre[from]) / piece->radius;
    }
}

static void add_outer(int size, double weight, const double *v, double *matrix) {
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            matrix[i * size + j] += weight * v[i] * v[j];
}

static double dot(int size, const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < size; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Elements hold a node to its neighbours, whatever its nodal bonds say. */
static bool is_held_by_elements(const pt_pieces *pieces, pt_index node) {
    return !pt_solid_is_nodal(pieces->stiffness->solid) ||
           pt_classical_touches(&pieces->stiffness->classical, node);
}

static pt_status connect(pt_pieces *pieces) {
    const pt_bonds *bonds = pieces->bonds;
    pt_sets_reset(bonds->mesh->node_count, pieces->piece_of);
    for (pt_node node = 0; node < bonds->mesh->node_count; node++) {
        /* Where nothing is broken, the next neighbours connect the whole family. */
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        for (int k = bonds->lost[node] && !is_held_by_elements(pieces, node)
                         ? 0
                         : pt_mesh_neighbours(bonds->mesh, node, neighbours);
             k-- > 0;)
            pt_sets_join(pieces->piece_of, node, neighbours[k]);
        for (int k = bonds->lost[node] ? pt_bonds_family(bonds, node, pieces->family) : 0; k-- > 0;)
            if (pieces->family[k].intact)
                pt_sets_join(pieces->piece_of, node, pieces->family[k].other);
        int count = 0;
        const pt_spring *springs = pt_springs_of(&pieces->springs, node, &count);
        for (int k = 0; pieces->stacked && k < count; k++)
            pt_sets_join(pieces->piece_of, node, springs[k].other);
    }
    return pt_part_number_sets(bonds->mesh->part, bonds->mesh->node_count, pieces->piece_of,
                               &pieces->count);
}

static pt_status measure(pt_pieces *pieces) {
    const pt_mesh *mesh = pieces->mesh;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        pt_piece *piece = &pieces->items[pieces->piece_of[node]];
        const double volume = owns(pieces, node) ? mesh->volume[node] : 0;
        piece->volume += volume;
        for (int a = 0; a < PT_AXES; a++)
            piece->centre[a] += volume * mesh->position[node][a];
    }
    PT_TRY(total(pieces, 1 + PT_AXES, &pieces->items->volume));
    for (pt_piece *piece = pieces->items; piece < pieces->items + pieces->count; piece++) {
        piece->radius = pow(piece->volume / mesh->grid.thickness, 1.0 / mesh->dimension);
        for (int a = 0; a < PT_AXES; a++)
            piece->centre[a] /= piece->volume;
    }
    return pt_ok();
}

/* A bond to an image holds a piece even when the nodes on the mirror have come off it. */
static void hold_by_images(pt_pieces *pieces, pt_piece *piece, pt_index node) {
    const pt_mesh *mesh = pieces->mesh;
    const int size = pt_bonds_family(pieces->bonds, node, pieces->family);
    for (const pt_bond *bond = pieces->family; bond < pieces->family + size; bond++) {
        if (!bond->intact || !bond->mirrored)
            continue;
        double elongation[MODES] = {0}, near[MODES], far[MODES];
        for (int a = 0; a < mesh->dimension; a++) {
            modes_at(pieces, piece, node, a, near);
            modes_at(pieces, piece, bond->other, a, far);
            for (int m = 0; m < MODES; m++)
                elongation[m] += bond->direction[a] * (bond->image[a].sign * far[m] - near[m]);
        }
        add_outer(mode_count(pieces), 1, elongation, piece->holding);
    }
}

static void hold_by_contact(pt_pieces *pieces, pt_piece *piece, pt_index node) {
    int count = 0;
    const pt_spring *springs = pt_springs_of(&pieces->springs, node, &count);
    for (int k = 0; k < count; k++) {
        if (pieces->piece_of[springs[k].other] == pieces->piece_of[node])
            continue;
        double closing[MODES] = {0}, modes[MODES];
        for (int a = 0; a < pieces->mesh->dimension; a++) {
            modes_at(pieces, piece, node, a, modes);
            for (int m = 0; m < MODES; m++)
                closing[m] += springs[k].direction[a] * modes[m];
        }
        add_outer(mode_count(pieces), 1, closing, piece->holding);
    }
}

static pt_status find_loose_motions(pt_pieces *pieces, const pt_supports *supports) {
    const pt_mesh *mesh = pieces->mesh;
    const int size = mode_count(pieces);
    const double rounding = 1e-13;
    double modes[MODES], values[MODES];
    for (pt_index k = 0; k < supports->fixed_count; k++) {
        const pt_index node = supports->fixed_unknowns[k] % mesh->node_count;
        pt_piece *piece = &pieces->items[pieces->piece_of[node]];
        modes_at(pieces, piece, node, (int)(supports->fixed_unknowns[k] / mesh->node_count), modes);
        add_outer(size, owns(pieces, node), modes, piece->holding);
    }
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (pieces->bonds->lost[node] && owns(pieces, node)) {
            hold_by_images(pieces, &pieces->items[pieces->piece_of[node]], node);
            hold_by_contact(pieces, &pieces->items[pieces->piece_of[node]], node);
        }
    PT_TRY(total(pieces, MODES * MODES, pieces->items->holding));
    for (pt_piece *piece = pieces->items; piece < pieces->items + pieces->count; piece++) {
        pt_dense_eigen(size, piece->holding, values, piece->loose);
        while (piece->loose_count < size &&
               values[piece->loose_count] < rounding * fmax(1, values[size - 1]))
            piece->loose_count++;
        pieces->any_loose |= piece->loose_count > 0;
    }
    for (pt_index node = 0; pieces->any_loose && node < mesh->node_count; node++) {
        pt_piece *piece = &pieces->items[pieces->piece_of[node]];
        for (int a = 0; piece->loose_count > 0 && a < mesh->dimension; a++) {
            modes_at(pieces, piece, node, a, modes);
            add_outer(size, owns(pieces, node) * mesh->volume[node], modes, piece->inertia);
        }
    }
    return total(pieces, MODES * MODES, pieces->items->inertia);
}

pt_status pt_pieces_find(const pt_stiffness *stiffness, const pt_supports *supports,
                         pt_piece_rule rule, pt_pieces *pieces) {
    const pt_bonds *bonds = stiffness->bonds;
    pt_pieces_release(pieces);
    *pieces = (pt_pieces){.stiffness = stiffness,
                          .mesh = bonds->mesh,
                          .bonds = bonds,
                          .pose = rule.pose,
                          .stacked = rule.stacked};
    PT_TRY(pt_springs_take(stiffness->contact, &pieces->springs));
    pieces->piece_of = PT_NEW(&pieces->arena, pt_node, bonds->mesh->node_count);
    pieces->family = pt_bonds_new_family(bonds, &pieces->arena);
    PT_TRY(pt_arena_status(&pieces->arena));
    PT_TRY(connect(pieces));
    pieces->items = PT_NEW(&pieces->arena, pt_piece, pieces->count);
    PT_TRY(pt_arena_status(&pieces->arena));
    PT_TRY(measure(pieces));
    return find_loose_motions(pieces, supports);
}

void pt_pieces_release(pt_pieces *pieces) {
    pt_arena_release(&pieces->springs.arena);
    pt_arena_release(&pieces->arena);
}

/* motion = Σ modes · weight · (field − base), with a weight of the volume or 1 */
static pt_status gather(pt_pieces *pieces, const double *field, const double *base,
                        bool by_volume) {
    const pt_mesh *mesh = pieces->mesh;
    for (pt_node p = 0; p < pieces->count; p++)
        memset(pieces->items[p].motion, 0, sizeof pieces->items[p].motion);
    for (pt_index node = 0; node < mesh->node_count; node++) {
        pt_piece *piece = &pieces->items[pieces->piece_of[node]];
        for (int a = 0; piece->loose_count > 0 && owns(pieces, node) && a < mesh->dimension; a++) {
            const pt_index i = a * mesh->node_count + node;
            double modes[MODES];
            modes_at(pieces, piece, node, a, modes);
            for (int m = 0; m < MODES; m++)
                piece->motion[m] += modes[m] * (by_volume ? mesh->volume[node] : 1) *
                                    (field[i] - (base ? base[i] : 0));
        }
    }
    return total(pieces, MODES, pieces->items->motion);
}

/* Turns gathered moments into the loose motion that has the same: motion = Nᵀ (N M Nᵀ)⁺ N moments.
 */
static void project(int size, pt_piece *piece) {
    const int count = piece->loose_count;
    double inertia[MODES * MODES] = {0}, moments[MODES] = {0}, amplitudes[MODES];
    for (int k = 0; k < count; k++) {
        moments[k] = dot(size, &piece->loose[k * size], piece->motion);
        for (int l = 0; l < count; l++)
            for (int m = 0; m < size; m++)
                inertia[k * count + l] +=
                    piece->loose[k * size + m] *
                    dot(size, &piece->inertia[m * size], &piece->loose[l * size]);
    }
    pt_dense_solve(count, inertia, moments, 1e-12, amplitudes);
    for (int m = 0; m < size; m++) {
        piece->motion[m] = 0;
        for (int k = 0; k < count; k++)
            piece->motion[m] += amplitudes[k] * piece->loose[k * size + m];
    }
}

static void subtract_motion(pt_pieces *pieces, bool by_volume, double *field) {
    const pt_mesh *mesh = pieces->mesh;
    for (pt_node p = 0; p < pieces->count; p++)
        if (pieces->items[p].loose_count > 0)
            project(mode_count(pieces), &pieces->items[p]);
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const pt_piece *piece = &pieces->items[pieces->piece_of[node]];
        for (int a = 0; piece->loose_count > 0 && a < mesh->dimension; a++) {
            double modes[MODES];
            modes_at(pieces, piece, node, a, modes);
            field[a * mesh->node_count + node] -= (by_volume ? mesh->volume[node] : 1) *
                                                  dot(mode_count(pieces), modes, piece->motion);
        }
    }
}

pt_status pt_pieces_settle(pt_pieces *pieces, const double *before, double *displacement) {
    if (!pieces->any_loose)
        return pt_ok();
    PT_TRY(gather(pieces, displacement, before, true));
    subtract_motion(pieces, false, displacement);
    return pt_ok();
}

pt_status pt_pieces_relieve(pt_pieces *pieces, double *forces) {
    if (!pieces->any_loose)
        return pt_ok();
    PT_TRY(gather(pieces, forces, NULL, false));
    subtract_motion(pieces, true, forces);
    return pt_ok();
}

static pt_status check_balance(pt_pieces *pieces, const pt_supports *supports, bool has_cracked) {
    /* What quadrature may leave of a load that is balanced on paper. */
    const double allowed = 1e-3;
    const pt_mesh *mesh = pieces->mesh;
    const int size = mode_count(pieces);
    for (pt_node p = 0; p < pieces->count; p++)
        pieces->items[p].gross_load = pieces->items[p].gross_traction = 0;
    for (pt_index i = 0; i < mesh->node_count * mesh->dimension; i++) {
        pt_piece *piece = &pieces->items[pieces->piece_of[i % mesh->node_count]];
        piece->gross_load += owns(pieces, i % mesh->node_count) * fabs(supports->load[i]);
        piece->gross_traction += fabs(supports->traction[i]);
    }
    PT_TRY(total(pieces, 2, &pieces->items->gross_load));
    for (pt_node p = 0; p < pieces->count; p++) {
        const pt_piece *piece = &pieces->items[p];
        for (int k = 0; k < piece->loose_count && (piece->gross_traction > 0 || !has_cracked); k++)
            if (fabs(dot(size, &piece->loose[k * size], piece->motion)) >
                allowed * piece->gross_load)
                return pt_fail(
                    PT_FAILED,
                    "%s: the %s around %s carries a net "
                    "force or moment, and nothing holds it",
                    has_cracked ? "the body has broken under its load" : "there is no equilibrium",
                    pieces->count > 1 ? "piece" : "body", pt_mesh_place(mesh, piece->centre).text);
    }
    return pt_ok();
}

/* A node that hangs by parallel bonds can carry no load across them. */
static void release_dangling(pt_pieces *pieces, const pt_supports *supports, pt_index node,
                             double *load) {
    const pt_index n = pieces->mesh->node_count;
    const int dimension = pieces->mesh->dimension;
    double stiffness[PT_AXES * PT_AXES] = {0}, values[PT_AXES], axes[PT_AXES * PT_AXES],
                               own[PT_AXES];
    const bool abandoned = pt_classical_abandons(&pieces->stiffness->classical, node);
    for (int k = pt_bonds_family(pieces->bonds, node, pieces->family); k-- > 0;)
        add_outer(dimension, pieces->family[k].intact && !abandoned, pieces->family[k].direction,
                  stiffness);
    for (int a = 0; a < dimension; a++) {
        stiffness[a * dimension + a] += supports->fixed[a * n + node];
        own[a] = load[a * n + node];
    }
    pt_dense_eigen(dimension, stiffness, values, axes);
    for (int k = 0; k < dimension && values[k] < 1e-9; k++)
        for (int a = 0; a < dimension; a++)
            load[a * n + node] -=
                axes[k * dimension + a] * dot(dimension, &axes[k * dimension], own);
}

pt_status pt_pieces_balance(pt_pieces *pieces, const pt_supports *supports, bool has_cracked,
                            double *load) {
    const pt_mesh *mesh = pieces->mesh;
    if (pieces->any_loose) {
        PT_TRY(gather(pieces, load, NULL, false));
        PT_TRY(check_balance(pieces, supports, has_cracked));
        subtract_motion(pieces, true, load);
    }
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (pieces->bonds->lost[node] && !is_held_by_elements(pieces, node))
            release_dangling(pieces, supports, node, load);
    return pt_ok();
}
