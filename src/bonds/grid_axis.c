#include "bonds/grid_axis.h"

#include <stdlib.h>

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

/* N layers of cells hold N − j + 1 bonds that span j layers, where the continuum has N. Each free
 * face gives its half of the shortfall to the bond that ends on it, which makes the energy of a
 * uniform strain exact. Without that correction a bond weighs by the volumes of its ends. */
static double factor(const pt_grid_axis *axis, int place, int offset, bool correct_surface) {
    const pt_fold *near = &axis->folds[place], *far = &axis->folds[place + offset];
    if (far->place == PT_NONE)
        return 0;
    const double own_share = pt_grid_axis_on_mirror(axis, place) ? 0.5 : 1;
    if (!correct_surface)
        return own_share * near->share * far->share;
    if (offset == 0)
        return own_share * near->share;
    const int ends_on_faces = on_free_face(axis, place) + on_free_face(axis, far->place);
    return own_share * (1 + ends_on_faces * (abs(offset) - 1) / 2.0);
}

pt_status pt_grid_axis_build(pt_arena *arena, const pt_grid *grid, const pt_bond_model *model,
                             int reach, int axis, pt_grid_axis *built) {
    const int cells = grid->cells[axis];
    *built = (pt_grid_axis){.cells = cells,
                            .reach = reach,
                            .mirror = {model->mirror[2 * axis], model->mirror[2 * axis + 1]},
                            .pitch = (pt_index)(cells / PT_GRID_BLOCK + 1) * PT_GRID_BLOCK};
    const int mirrors = built->mirror[0] + built->mirror[1];
    if (mirrors < 2 && reach > cells * (1 + mirrors))
        return pt_refuse(model->origin,
                         "the horizon %g is larger than the body, which is %g across in %c; use "
                         "more cells or a smaller horizon",
                         model->kernel.horizon, grid->size[axis], "xyz"[axis]);
    pt_fold *folds = PT_NEW(arena, pt_fold, cells + 1 + 2 * reach);
    built->factors = PT_NEW(arena, double, (2 * reach + 1) * built->pitch);
    PT_TRY(pt_arena_status(arena));
    built->folds = folds + reach;
    for (int place = -reach; place <= cells + reach; place++)
        built->folds[place] = fold(built, place);
    for (int offset = -reach; offset <= reach; offset++)
        for (int place = 0; place <= cells; place++)
            built->factors[(offset + reach) * built->pitch + place] =
                factor(built, place, offset, model->correct_surface);
    return pt_ok();
}

int pt_grid_axis_class(const pt_grid_axis *axis, int place) {
    const int inner = axis->reach + 1;
    if (place <= inner)
        return place;
    return inner + (int)pt_index_max(0, place - pt_index_max(inner, axis->cells - inner));
}
