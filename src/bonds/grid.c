#include "bonds/grid_private.h"

#include "base/vector.h"

#include <stdlib.h>

static uint8_t *byte_of(const pt_grid_bonds *bonds, const int place[PT_AXES], int slot) {
    const pt_index row = place[1] + (pt_index)place[2] * (bonds->axes[1].cells + 1);
    const pt_index word = (pt_index)(place[0] / PT_GRID_BLOCK) * bonds->stencil.count + slot;
    return &bonds->intact[row * bonds->row_bytes +
                          (word * PT_GRID_BLOCK + place[0] % PT_GRID_BLOCK) / 8];
}

static uint8_t bit_of(const int place[PT_AXES]) {
    return (uint8_t)(1U << place[0] % 8);
}

static bool is_intact(const pt_grid_bonds *bonds, const int place[PT_AXES], int slot) {
    return *byte_of(bonds, place, slot) & bit_of(place);
}

/* What the bonds of one node share. */
typedef struct {
    const pt_fold *folds[PT_AXES];
    const uint8_t *bytes;
    uint8_t bit;
    const float *factors; /* NULL without weights */
    pt_node node, row, layer;
} origin;

static origin origin_at(const pt_grid_bonds *bonds, pt_index node, const int place[PT_AXES]) {
    const pt_grid_axis *axes = bonds->axes;
    return (origin){{&axes[0].folds[place[0]], &axes[1].folds[place[1]], &axes[2].folds[place[2]]},
                    byte_of(bonds, place, 0),
                    bit_of(place),
                    bonds->weights.factors ? pt_grid_factors(&bonds->weights, place) : NULL,
                    (pt_node)node,
                    axes[0].cells + 1,
                    (axes[0].cells + 1) * (axes[1].cells + 1)};
}

/* False if the far end is in empty space. A `deep` bond passes no face. */
static inline __attribute__((always_inline)) bool describe(const pt_grid_bonds *bonds,
                                                           const origin *from, int slot, bool deep,
                                                           pt_bond *restrict bond) {
    const pt_bond *plain = &bonds->deep_family[slot];
    *bond = *plain;
    bond->other = plain->other + from->node;
    bond->intact = from->bytes[slot * (PT_GRID_BLOCK / 8)] & from->bit;
    bond->stiffness =
        from->factors ? bonds->weights.nominal[slot] * from->factors[slot * PT_GRID_BLOCK] : 0;
    if (deep)
        return true;
    const int *offset = bonds->stencil.bonds[slot].offset;
    const pt_fold *x = &from->folds[0][offset[0]], *y = &from->folds[1][offset[1]],
                  *z = &from->folds[2][offset[2]];
    bond->other = x->place + from->row * y->place + from->layer * z->place;
    bond->volume = plain->volume * x->share * y->share * z->share;
    if (x->mirrored | y->mirrored | z->mirrored) {
        bond->mirrored = true;
        bond->image[0] = x->image;
        bond->image[1] = y->image;
        bond->image[2] = z->image;
    }
    return (x->place | y->place | z->place) >= 0;
}

/* Most nodes lie over a horizon from every face, and have the stencil itself. */
static bool is_deep(const pt_grid_bonds *bonds, const int place[PT_AXES]) {
    for (int a = 0; a < (bonds->base.mesh->dimension == 2 ? 2 : 3); a++)
        if (place[a] <= bonds->axes[a].reach ||
            place[a] >= bonds->axes[a].cells - bonds->axes[a].reach)
            return false;
    return true;
}

PT_WIDE static int describe_all(const pt_grid_bonds *bonds, pt_index node,
                                pt_bond *restrict family) {
    int place[PT_AXES], size = 0;
    pt_grid_place(&bonds->base.mesh->grid, node, place);
    const origin from = origin_at(bonds, node, place);
    const int count = bonds->stencil.count;
    if (is_deep(bonds, place))
        for (; size < count; size++)
            describe(bonds, &from, size, true, &family[size]);
    else
        for (int slot = 0; slot < count; slot++)
            size += describe(bonds, &from, slot, false, &family[size]);
    return size;
}

static int list_family(const pt_bonds *base, pt_index node, pt_bond *family) {
    return describe_all((const pt_grid_bonds *)base, node, family);
}

static void make_deep_family(pt_grid_bonds *bonds) {
    for (int slot = 0; slot < bonds->stencil.count; slot++) {
        const pt_stencil_bond *shared = &bonds->stencil.bonds[slot];
        bonds->deep_family[slot] = (pt_bond){
            .other = (pt_node)pt_grid_node(&bonds->base.mesh->grid, shared->offset),
            .slot = slot,
            .image = {{.sign = 1}, {.sign = 1}, {.sign = 1}},
            .direction = {shared->direction[0], shared->direction[1], shared->direction[2]},
            .length = shared->length,
            .volume = bonds->cell_volume,
            .critical_ratio = 1};
    }
}

/* Sets one direction of a bond. A node on a mirror also has the mirror image of each of its bonds,
 * which is the same bond. */
static double set_direction(pt_grid_bonds *bonds, pt_index node, const int offset[PT_AXES],
                            bool intact) {
    int place[PT_AXES];
    double stiffness = 0;
    pt_grid_place(&bonds->base.mesh->grid, node, place);
    const origin from = origin_at(bonds, node, place);
    for (unsigned flips = 0; flips < 1U << PT_AXES; flips++) {
        int image[PT_AXES];
        for (int a = 0; a < PT_AXES; a++)
            image[a] = (flips >> a & 1) && pt_grid_axis_on_mirror(&bonds->axes[a], place[a])
                           ? -offset[a]
                           : offset[a];
        pt_bond bond;
        if (!describe(bonds, &from, pt_stencil_slot(&bonds->stencil, image), false, &bond) ||
            bond.intact == intact)
            continue;
        *byte_of(bonds, place, bond.slot) ^= bit_of(place);
        const int change = intact ? -1 : 1;
        bonds->base.lost[node] += change;
        if (!bond.mirrored && node < bond.other && pt_part_owns(bonds->base.mesh->part, node))
            bonds->base.broken_count += change;
        stiffness += bond.stiffness / 2;
    }
    return stiffness;
}

static double set_bond(pt_bonds *base, pt_index node, int slot, bool intact) {
    pt_grid_bonds *bonds = (pt_grid_bonds *)base;
    const int *offset = bonds->stencil.bonds[slot].offset;
    int place[PT_AXES], reverse[PT_AXES];
    pt_bond bond;
    pt_grid_place(&base->mesh->grid, node, place);
    const origin from = origin_at(bonds, node, place);
    if (!describe(bonds, &from, slot, false, &bond))
        return 0;
    for (int a = 0; a < PT_AXES; a++)
        reverse[a] = -bond.image[a].sign * offset[a];
    const double forward = set_direction(bonds, node, offset, intact);
    return forward + set_direction(bonds, bond.other, reverse, intact);
}

static pt_bond_state state_of(const pt_bonds *base, pt_index node, pt_index other) {
    const pt_grid_bonds *bonds = (const pt_grid_bonds *)base;
    int place[PT_AXES], offset[PT_AXES];
    pt_grid_place(&base->mesh->grid, node, place);
    pt_grid_place(&base->mesh->grid, other, offset);
    for (int a = 0; a < PT_AXES; a++)
        offset[a] -= place[a];
    const int slot = pt_stencil_slot(&bonds->stencil, offset);
    if (slot == PT_NONE)
        return PT_UNBONDED;
    return is_intact(bonds, place, slot) ? PT_INTACT : PT_BROKEN;
}

/* A bond that is not mirrored reaches its far end from `other` by its own offset, less the way
 * there. */
static void states_of(const pt_bonds *base, pt_index node, const pt_bond *family, int size,
                      pt_index other, pt_bond_state *states) {
    const pt_grid_bonds *bonds = (const pt_grid_bonds *)base;
    int place[PT_AXES], own[PT_AXES];
    pt_grid_place(&base->mesh->grid, other, place);
    pt_grid_place(&base->mesh->grid, node, own);
    const uint8_t *bytes = byte_of(bonds, place, 0), bit = bit_of(place);
    for (int k = 0; k < size; k++) {
        const int *offset = bonds->stencil.bonds[family[k].slot].offset;
        const int slot = pt_stencil_slot(&bonds->stencil, (int[]){offset[0] + own[0] - place[0],
                                                                  offset[1] + own[1] - place[1],
                                                                  offset[2] + own[2] - place[2]});
        states[k] = slot == PT_NONE                           ? PT_UNBONDED
                    : bytes[slot * (PT_GRID_BLOCK / 8)] & bit ? PT_INTACT
                                                              : PT_BROKEN;
    }
}

static const pt_bond_form form = {list_family, set_bond, state_of, pt_grid_operator_run,
                                  .states = states_of};

static void bond_row(pt_grid_bonds *bonds, pt_index row) {
    const pt_grid_axis *axes = bonds->axes;
    int place[PT_AXES] = {0, (int)(row % (axes[1].cells + 1)), (int)(row / (axes[1].cells + 1))};
    for (int slot = 0; slot < bonds->stencil.count; slot++) {
        const int *offset = bonds->stencil.bonds[slot].offset;
        if (axes[1].folds[place[1] + offset[1]].place == PT_NONE ||
            axes[2].folds[place[2] + offset[2]].place == PT_NONE)
            continue;
        for (place[0] = 0; place[0] <= axes[0].cells; place[0]++)
            if (axes[0].folds[place[0] + offset[0]].place != PT_NONE)
                *byte_of(bonds, place, slot) |= bit_of(place);
    }
}

static void count_bonds(pt_grid_bonds *bonds) {
    for (int slot = 0; slot < bonds->stencil.count; slot++) {
        const pt_stencil_bond *bond = &bonds->stencil.bonds[slot];
        pt_index pairs = 1;
        for (int a = 0; a < PT_AXES; a++)
            pairs *=
                pt_index_max(0, bonds->base.mesh->whole.box.cells[a] + 1 - abs(bond->offset[a]));
        bonds->base.count += pairs;
    }
    bonds->base.count /= 2;
}

pt_status pt_grid_bonds_create(const pt_mesh *mesh, const pt_bond_settings *settings,
                               pt_instructions instructions, pt_bonds **created) {
    pt_grid_bonds *bonds = calloc(1, sizeof *bonds);
    *created = (pt_bonds *)bonds;
    if (!bonds)
        return pt_out_of_memory();
    bonds->base = (pt_bonds){.form = &form, .mesh = mesh, .settings = *settings};
    /* At a cut between ranks the bonds end as at a free face, but their stiffnesses stay those of
     * the whole body. */
    for (int face = 0; face < 2 * mesh->dimension; face++) {
        bonds->base.settings.whole_mirror[face] = settings->mirror[face];
        bonds->base.settings.mirror[face] &=
            pt_mesh_on_face(mesh, face % 2 ? mesh->node_count - 1 : 0, face);
    }
    settings = &bonds->base.settings;
    pt_arena *arena = &bonds->base.arena;
    const pt_grid *grid = &mesh->grid;
    PT_TRY(pt_stencil_build(arena, &mesh->whole.box, settings, &bonds->stencil));
    bonds->cell_volume = grid->thickness;
    for (int a = 0; a < PT_AXES; a++) {
        PT_TRY(pt_part_agree(mesh->part,
                             pt_grid_axis_build(arena, grid, settings, bonds->stencil.reach[a], a,
                                                &bonds->axes[a])));
        bonds->cell_volume *= pt_grid_spacing(&mesh->whole.box, a);
    }
    bonds->base.largest_family = bonds->stencil.count;
    bonds->row_count = mesh->node_count / (grid->cells[0] + 1);
    bonds->pitch = (pt_index)(grid->cells[0] / PT_GRID_BLOCK + 1) * PT_GRID_BLOCK;
    bonds->row_bytes = bonds->pitch / 8 * bonds->stencil.count;
    bonds->intact = PT_NEW(arena, uint8_t, bonds->row_count * bonds->row_bytes);
    bonds->base.lost = PT_NEW(arena, int, mesh->node_count);
    bonds->deep_family = pt_bonds_new_family(&bonds->base, arena);
    PT_TRY(pt_arena_status(arena));
    make_deep_family(bonds);
    for (pt_index row = 0; row < bonds->row_count; row++)
        bond_row(bonds, row);
    count_bonds(bonds);
    if (settings->weightless)
        return pt_ok();
    PT_TRY(pt_grid_weights_build(arena, mesh, settings, &bonds->stencil, bonds->axes,
                                 &bonds->weights));
    return pt_grid_operator_prepare(bonds, instructions);
}
