#include "weights/grid_weights.h"

#include "weights/grid_surface.h"

/* Classes for an axis' nodes in groups of `group`. Near a free face `margin` nodes differ from the
 * interior, and at a mirror one. */
static pt_classes classify(const pt_grid_axis *axis, int margin, int group) {
    const int places = axis->cells + 1, low = axis->mirror[0] ? 1 : margin,
              high = axis->mirror[1] ? 1 : margin;
    const int items = (places + group - 1) / group;
    const int middle = (low + group - 1) / group, last_middle = (places - high) / group - 1;
    if (last_middle < middle)
        return (pt_classes){items, items, items};
    return (pt_classes){middle, last_middle, items - (last_middle - middle)};
}

static void fill_node(const pt_grid_surface *surface, const pt_grid_axis axes[PT_AXES],
                      const int place[PT_AXES], float *factors) {
    /* A node on a mirror is half outside the body. */
    double share = 1;
    for (int a = 0; a < PT_AXES; a++)
        share *= pt_grid_axis_on_mirror(&axes[a], place[a]) ? 0.5 : 1;
    for (int slot = 0; slot < surface->stencil->count; slot++)
        factors[slot * PT_GRID_BLOCK] =
            (float)(share * pt_grid_surface_factor(surface, place, slot));
}

pt_status pt_grid_weights_build(pt_arena *arena, const pt_mesh *mesh,
                                const pt_bond_settings *settings, const pt_stencil *stencil,
                                const pt_grid_axis axes[PT_AXES], pt_grid_weights *weights) {
    const pt_grid *grid = &mesh->grid;
    pt_grid_surface surface;
    PT_TRY(pt_grid_surface_fit(arena, mesh, settings, stencil, &surface));
    pt_classes *classes = weights->classes;
    for (int a = 0; a < PT_AXES; a++)
        classes[a] =
            classify(&axes[a], pt_grid_surface_margin(&surface, a), a == 0 ? PT_GRID_BLOCK : 1);
    weights->slots = stencil->count;
    const pt_index rows = (pt_index)classes[1].count * classes[2].count,
                   lanes = (pt_index)classes[0].count * PT_GRID_BLOCK;
    weights->factors =
        PT_NEW(arena, float, rows *lanes * stencil->count + PT_GRID_AHEAD * PT_GRID_BLOCK);
    weights->nominal = PT_NEW(arena, double, stencil->count);
    PT_TRY(pt_arena_status(arena));
    double volume = grid->thickness;
    for (int a = 0; a < PT_AXES; a++)
        volume *= pt_grid_spacing(&mesh->whole.box, a);
    for (int slot = 0; slot < stencil->count; slot++)
        weights->nominal[slot] = stencil->bonds[slot].weight * volume;
    for (pt_index row = 0; row < rows; row++)
        for (int lane = 0; lane < lanes; lane++) {
            const int place[PT_AXES] = {pt_class_member(classes[0], lane / PT_GRID_BLOCK) *
                                                PT_GRID_BLOCK +
                                            lane % PT_GRID_BLOCK,
                                        pt_class_member(classes[1], (int)(row % classes[1].count)),
                                        pt_class_member(classes[2], (int)(row / classes[1].count))};
            if (place[0] <= grid->cells[0])
                fill_node(&surface, axes, place, pt_grid_factors(weights, place));
        }
    return pt_ok();
}
