#include "mesh/boxes.h"

#include "mesh/build.h"

/* Each prime factor of the count of ranks goes to the axis whose boxes are longest. */
static void choose_counts(const pt_grid *grid, int counts[PT_AXES]) {
    counts[0] = counts[1] = counts[2] = 1;
    for (int rest = pt_communicator_size(), factor = 2; rest > 1;) {
        if (rest % factor) {
            factor++;
            continue;
        }
        int longest = PT_AXES - 1;
        for (int a = PT_AXES - 2; a >= 0; a--)
            longest = (pt_index)grid->cells[a] * counts[longest] >
                              (pt_index)grid->cells[longest] * counts[a]
                          ? a
                          : longest;
        counts[longest] *= factor;
        rest /= factor;
    }
}

pt_box pt_box_find(const pt_grid *whole, double reach) {
    pt_box box = {.whole = whole, .grid = *whole};
    choose_counts(whole, box.counts);
    for (int a = 0, rest = pt_communicator_rank(); a < PT_AXES && whole->cells[a] > 0;
         rest /= box.counts[a++]) {
        const double spacing = pt_grid_spacing(whole, a);
        const pt_index places = whole->cells[a] + 1, count = box.counts[a], own = rest % count,
                       halo = (pt_index)fmin(ceil(reach / spacing - 1e-6), (double)places) + 2,
                       last = pt_index_min(places - 1,
                                           ((own + 1) * places + count - 1) / count - 1 + halo);
        box.offset[a] = (int)pt_index_max(0, (own * places + count - 1) / count - halo);
        box.grid.cells[a] = (int)(last - box.offset[a]);
        box.grid.origin[a] += box.offset[a] * spacing;
        box.grid.size[a] = box.grid.cells[a] * spacing;
    }
    return box;
}

static pt_status make_part(pt_arena *scratch, const pt_box *box, pt_mesh *mesh) {
    double *numbers = PT_NEW(scratch, double, mesh->node_count);
    int *owner = PT_NEW(scratch, int, mesh->node_count);
    PT_TRY(pt_arena_status(scratch));
    for (pt_index node = 0; node < mesh->node_count; node++) {
        int place[PT_AXES];
        pt_grid_place(&box->grid, node, place);
        for (int a = PT_AXES - 1; a >= 0; a--) {
            place[a] += box->offset[a];
            owner[node] = owner[node] * box->counts[a] +
                          (int)((pt_index)place[a] * box->counts[a] / (box->whole->cells[a] + 1));
        }
        numbers[node] = (double)pt_grid_node(box->whole, place);
    }
    return pt_mesh_set_part(mesh, numbers, owner);
}

pt_status pt_box_make_mesh(const pt_box *box, pt_mesh **created) {
    PT_TRY(pt_mesh_lay_grid(box->whole, &box->grid, box->offset, created));
    pt_arena scratch = {0};
    const pt_status status = make_part(&scratch, box, *created);
    pt_arena_release(&scratch);
    PT_TRY(status);
    pt_index folded = PT_NONE;
    return pt_mesh_finish(*created, &folded);
}
