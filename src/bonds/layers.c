#include "bonds/layers.h"

/* The largest ratio, either way, of this modulus to that of a material at the node. */
static double contrast_at(const pt_matter *matter, pt_index node, double young) {
    const pt_lists *incidence = &matter->mesh->incidence;
    double contrast = 1;
    for (pt_index k = incidence->start[node]; k < incidence->start[node + 1]; k++) {
        const double ratio = pt_matter_in(matter, incidence->items[k])->solid.young / young;
        contrast = fmax(contrast, fmax(ratio, 1 / ratio));
    }
    return contrast;
}

static bool is_bonded(const pt_matter *matter, pt_index node) {
    return (!matter->bonded || matter->bonded[node] > 0.5) &&
           !pt_matter_is_substituted(matter, node);
}

/* A material needs some node whose horizon it fills, or shares only with materials like it. */
pt_status pt_layers_judge(const pt_matter *matter, const pt_bonds *bonds, pt_warnings *warnings) {
    const double unlike = 3;
    pt_arena scratch = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &scratch);
    if (!family)
        return pt_out_of_memory();
    bool resolved[PT_MOST_MATERIALS] = {0}, present[PT_MOST_MATERIALS] = {0};
    for (pt_index element = 0; element < matter->mesh->elements.count; element++) {
        const int m = pt_matter_index(matter, element);
        present[m] = true;
        for (int n = 0; !resolved[m] && n < pt_cells_size(&matter->mesh->elements, element); n++) {
            const pt_node node = pt_cells_nodes(&matter->mesh->elements, element)[n];
            int k = is_bonded(matter, node) ? pt_bonds_family(bonds, node, family) : 0;
            while (k > 0 && contrast_at(matter, family[k - 1].other,
                                        matter->materials[m].solid.young) < unlike)
                k--;
            resolved[m] = k == 0;
        }
    }
    for (int m = 0; m < matter->count; m++) {
        const char *name = matter->materials[m].name;
        if (present[m] && !resolved[m])
            pt_warn_at(
                warnings, pt_arena_print(&scratch, "thin material %d", m),
                matter->materials[m].region.origin,
                "[material%s%s] is nowhere two horizons thick, and its modulus is far from its "
                "neighbour's; bonds reach across it, so its stiffness may be wrong by a factor of "
                "2 or more. Refine the mesh there, or leave it out of peridynamic_where",
                name ? "." : "", name ? name : "");
    }
    pt_arena_release(&scratch);
    return pt_ok();
}
