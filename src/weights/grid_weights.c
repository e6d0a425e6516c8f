#include "weights/grid_weights.h"

#include "weights/grid_surface.h"

/* Classes for `places` nodes in groups of `group`, when the `margin` nodes at each end differ from
 * the interior. */
static pt_classes classify(int places, int margin, int group) {
    const int items = (places + group - 1) / group;
    const int middle = (margin + group - 1) / group, last_middle = (places - margin) / group - 1;
    if (last_middle < middle)
        return (pt_classes){items, items, items};
    return (pt_classes){middle, last_middle, items - (last_middle - middle)};
}

static void fill_node(const pt_grid *grid, const pt_grid_surface *surface,
                      const pt_grid_axis axes[PT_AXES], const int place[PT_AXES],
                      double *stiffness) {
    /* A node on a mirror is half outside the body. */
    double volume = grid->thickness;
    for (int a = 0; a < PT_AXES; a++)
        volume *= pt_grid_spacing(grid, a) * (pt_grid_axis_on_mirror(&axes[a], place[a]) ? 0.5 : 1);
    for (int slot = 0; slot < surface->stencil->count; slot++)
        stiffness[slot * PT_GRID_BLOCK] = surface->stencil->bonds[slot].weight * volume *
                                          pt_grid_surface_factor(surface, place, slot);
}

pt_status pt_grid_weights_build(pt_arena *arena, const pt_mesh *mesh,
                                const pt_bond_settings *settings, const pt_stencil *stencil,
                                const pt_grid_axis axes[PT_AXES], pt_grid_weights *weights) {
    const pt_grid *grid = &mesh->grid;
    pt_grid_surface surface;
    PT_TRY(pt_grid_surface_fit(arena, mesh, settings, stencil, &surface));
    pt_classes *classes = weights->classes;
    for (int a = 0; a < PT_AXES; a++)
        classes[a] = classify(grid->cells[a] + 1, pt_grid_surface_margin(&surface, a),
                              a == 0 ? PT_GRID_BLOCK : 1);
    weights->slots = stencil->count;
    const pt_index rows = (pt_index)classes[1].count * classes[2].count,
                   lanes = (pt_index)classes[0].count * PT_GRID_BLOCK;
    weights->stiffness = PT_NEW(arena, double, rows *lanes * stencil->count);
    PT_TRY(pt_arena_status(arena));
    for (pt_index row = 0; row < rows; row++)
        for (int lane = 0; lane < lanes; lane++) {
            const int place[PT_AXES] = {pt_class_member(classes[0], lane / PT_GRID_BLOCK) *
                                                PT_GRID_BLOCK +
                                            lane % PT_GRID_BLOCK,
                                        pt_class_member(classes[1], (int)(row % classes[1].count)),
                                        pt_class_member(classes[2], (int)(row / classes[1].count))};
            if (place[0] <= grid->cells[0])
                fill_node(grid, &surface, axes, place, pt_grid_stiffness(weights, place));
        }
    return pt_ok();
}
