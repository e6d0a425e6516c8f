#include "weights/grid_axis.h"

static bool on_free_face(const pt_grid_axis *axis, int place) {
    return axis->cells > 0 && (place == 0 || place == axis->cells) &&
           !pt_grid_axis_on_mirror(axis, place);
}

static pt_fold fold(const pt_grid_axis *axis, int place) {
    int sign = 1, shifts[2] = {0, 0};
    const bool outside = place < 0 || place > axis->cells;
    while (place < 0 || place > axis->cells) {
        const int end = place > 0;
        if (!axis->mirror[end])
            return (pt_fold){.place = PT_NONE};
        /* u(image) = 2 shift − u(place) */
        place = 2 * end * axis->cells - place;
        shifts[end] += 2 * sign;
        sign = -sign;
    }
    return (pt_fold){place,
                     {(int8_t)sign, (int8_t)shifts[0], (int8_t)shifts[1]},
                     outside,
                     on_free_face(axis, place) ? 0.5 : 1};
}

pt_status pt_grid_axis_build(pt_arena *arena, const pt_grid *grid, const pt_bond_settings *settings,
                             int reach, int axis, pt_grid_axis *built) {
    const int cells = grid->cells[axis];
    *built = (pt_grid_axis){.cells = cells,
                            .reach = reach,
                            .mirror = {settings->mirror[2 * axis], settings->mirror[2 * axis + 1]}};
    const int mirrors = built->mirror[0] + built->mirror[1];
    if (mirrors < 2 && reach > cells * (1 + mirrors))
        return pt_refuse(
            settings->origin,
            "the horizon %g is larger than the body, which is %g across in %c; use "
            "more cells or a smaller horizon, or for a thin body set peridynamic_where = 1",
            settings->kernel.horizon, grid->size[axis], "xyz"[axis]);
    pt_fold *folds = PT_NEW(arena, pt_fold, cells + 1 + 2 * reach);

    PT_TRY(pt_arena_status(arena));
    built->folds = folds + reach;
    for (int place = -reach; place <= cells + reach; place++)
        built->folds[place] = fold(built, place);
    return pt_ok();
}
