#include "body/layers.h"

#include "models/gradient_fit.h"

/* The largest ratio, or inverse ratio, of `young` to the modulus of a material at the node. */
static double contrast_at(const pt_material_map *materials, pt_index node, double young) {
    const pt_lists *incidence = &materials->mesh->incidence;
    double contrast = 1;
    for (pt_index k = incidence->start[node]; k < incidence->start[node + 1]; k++) {
        const double ratio = pt_material_in(materials, incidence->items[k])->solid.young / young;
        contrast = fmax(contrast, fmax(ratio, 1 / ratio));
    }
    return contrast;
}

static bool is_bonded(const pt_material_map *materials, pt_index node) {
    return (!materials->bonded || materials->bonded[node] > 0.5) &&
           !pt_material_is_substituted(materials, node);
}

/* A material is resolved if at least one of its nodes has a family of only similar moduli. */
pt_status pt_layers_judge(const pt_material_map *materials, const pt_bonds *bonds,
                          pt_warnings *warnings) {
    const double unlike = 3;
    pt_arena scratch = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &scratch);
    if (!family)
        return pt_out_of_memory();
    bool resolved[PT_MOST_MATERIALS] = {0}, present[PT_MOST_MATERIALS] = {0};
    for (pt_index element = 0; element < materials->mesh->elements.count; element++) {
        const int m = pt_material_index(materials, element);
        present[m] = true;
        for (int n = 0; !resolved[m] && n < pt_cells_size(&materials->mesh->elements, element);
             n++) {
            const pt_node node = pt_cells_nodes(&materials->mesh->elements, element)[n];
            int k = is_bonded(materials, node) ? pt_bonds_family(bonds, node, family) : 0;
            while (k > 0 && contrast_at(materials, family[k - 1].other,
                                        materials->items[m].solid.young) < unlike)
                k--;
            resolved[m] = k == 0 && pt_part_owns(materials->mesh->part, node);
        }
    }
    for (int m = 0; m < materials->count; m++) {
        const char *name = materials->items[m].name;
        const bool anywhere = pt_part_any(materials->mesh->part, present[m]);
        if (!pt_part_any(materials->mesh->part, resolved[m]) && anywhere)
            pt_warn_at(
                warnings, pt_arena_print(&scratch, "thin material %d", m),
                materials->items[m].region.origin,
                "[material%s%s] is nowhere two horizons thick, and its modulus is far from its "
                "neighbour's; bonds reach across it, so its stiffness may be wrong by a factor of "
                "2 or more. Refine the mesh there, or leave it out of peridynamic_where",
                name ? "." : "", name ? name : "");
    }
    pt_arena_release(&scratch);
    return pt_ok();
}

static bool has_gradient(const pt_bonds *bonds, pt_index node, pt_bond *family) {
    pt_tensor intact = {0}, whole = {0}, inverse;
    for (int b = pt_bonds_family(bonds, node, family); b-- > 0;)
        for (int v = 0; v < PT_AXES * PT_AXES; v++) {
            const double moment =
                family[b].direction[v / PT_AXES] * family[b].direction[v % PT_AXES];
            whole.at[v / PT_AXES][v % PT_AXES] += moment;
            intact.at[v / PT_AXES][v % PT_AXES] += family[b].intact ? moment : 0;
        }
    return pt_shape_tensor_invert(bonds->mesh->dimension, &intact, &whole, &inverse);
}

/* A lone node in a crack is harmless, and so is one that a sound family holds. */
pt_status pt_slivers_judge(const pt_bonds *bonds, pt_origin origin, pt_warnings *warnings) {
    const pt_mesh *mesh = bonds->mesh;
    pt_arena scratch = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &scratch),
            *far = pt_bonds_new_family(bonds, &scratch);
    const pt_status status = pt_arena_status(&scratch);
    for (pt_index node = 0; status.code == PT_OK && node < mesh->node_count; node++) {
        if (!bonds->lost[node] || has_gradient(bonds, node, family))
            continue;
        const int size = pt_bonds_family(bonds, node, family);
        bool loose = size - bonds->lost[node] > 1;
        for (int b = 0; loose && b < size; b++)
            loose = !family[b].intact || !has_gradient(bonds, family[b].other, far);
        if (!loose)
            continue;
        pt_warn_at(
            warnings, "sliver", origin,
            "given cracks cut off a single layer of nodes at %s, which has no stiffness under "
            "this theory and passes on no load; keep cracks two cells from each other and "
            "from the surface, or refine the mesh there",
            pt_mesh_place(mesh, mesh->position[node]).text);
        break;
    }
    pt_arena_release(&scratch);
    return status;
}
