#include "weights/stencil.h"

#include <stdlib.h>

/* A horizon of exactly three cells must keep its longest bonds, however the sizes round. */
static const double rounding = 1e-9;

static bool make_bond(const pt_grid *grid, const pt_kernel *kernel, pt_stencil_bond *bond) {
    double volume = 1;
    for (int a = 0; a < grid->dimension; a++) {
        bond->vector[a] = bond->offset[a] * pt_grid_spacing(grid, a);
        volume *= pt_grid_spacing(grid, a);
    }
    bond->length = sqrt(pt_dot(bond->vector, bond->vector));
    if (bond->length == 0 || bond->length > kernel->horizon * (1 + rounding))
        return false;
    for (int a = 0; a < PT_AXES; a++)
        bond->direction[a] = bond->vector[a] / bond->length;
    bond->weight = pt_kernel_value(kernel, bond->length) * volume;
    /* A kernel that vanishes at the horizon has no bonds there. */
    return pt_kernel_value(kernel, bond->length * (1 + rounding)) > 0;
}

pt_status pt_stencil_build(pt_arena *arena, const pt_grid *grid, const pt_bond_settings *settings,
                           pt_stencil *stencil) {
    const pt_kernel *kernel = &settings->kernel;
    int *reach = stencil->reach, width[PT_AXES] = {1, 1, 1};
    *stencil = (pt_stencil){0};
    for (int a = 0; a < grid->dimension; a++) {
        reach[a] = (int)(kernel->horizon * (1 + rounding) / pt_grid_spacing(grid, a));
        width[a] = 2 * reach[a] + 1;
    }
    const int box = width[0] * width[1] * width[2];
    stencil->bonds = PT_NEW(arena, pt_stencil_bond, box);
    stencil->slots = PT_NEW(arena, int, box);
    PT_TRY(pt_arena_status(arena));

    const double micromodulus = pt_kernel_micromodulus(&settings->solid, kernel);
    for (int k = 0; k < box; k++)
        stencil->slots[k] = PT_NONE;
    for (int pass = 0; pass < box << PT_AXES; pass++) {
        const int k = pass % box, set = pass / box;
        stencil->set_end[set] = stencil->count;
        pt_stencil_bond bond = {.offset = {k % width[0] - reach[0],
                                           k / width[0] % width[1] - reach[1],
                                           k / width[0] / width[1] - reach[2]}};
        const int axes =
            (bond.offset[0] != 0) + 2 * (bond.offset[1] != 0) + 4 * (bond.offset[2] != 0);
        if (axes != set || !make_bond(grid, kernel, &bond))
            continue;
        bond.weight *= micromodulus;
        stencil->slots[k] = stencil->count;
        stencil->bonds[stencil->count++] = bond;
        stencil->set_end[set] = stencil->count;
    }

    const int diagonals[][PT_AXES] = {{1, 1, 0}, {1, 0, 1}, {0, 1, 1}};
    bool enough = true;
    for (int k = 0; k < (grid->dimension == 2 ? 1 : PT_COUNT(diagonals)); k++)
        enough = enough && pt_stencil_slot(stencil, diagonals[k]) != PT_NONE;
    if (enough && settings->fit_moments)
        enough = pt_stencil_fit(grid->dimension, pt_elasticity_shear(&settings->solid),
                                stencil->count, stencil->bonds);
    if (!enough)
        return pt_refuse(
            settings->origin,
            "the horizon %g is too small for the cells of %g by %g that start at (%g, %g): a node "
            "has too few bonds to be an elastic solid; use at least two cells",
            kernel->horizon, pt_grid_spacing(grid, 0), pt_grid_spacing(grid, 1), grid->origin[0],
            grid->origin[1]);
    return pt_ok();
}
