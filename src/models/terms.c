#include "models/terms.h"

#include "base/sets.h"
#include "mesh/quadrature.h"

static bool are_alike(const pt_elasticity *one, const pt_elasticity *other) {
    const pt_moduli moduli[] = {pt_elasticity_stiffness(one), pt_elasticity_stiffness(other)};
    const pt_tensor expansions[] = {pt_elasticity_expansion(one), pt_elasticity_expansion(other)};
    bool alike = true;
    for (int a = 0; a < PT_VOIGT; a++)
        for (int b = 0; b < PT_VOIGT; b++)
            alike =
                alike && moduli[0].at[a][b] == moduli[1].at[a][b] &&
                (a >= PT_AXES || b >= PT_AXES || expansions[0].at[a][b] == expansions[1].at[a][b]);
    return alike;
}

/* Materials that differ only in strength or in thermal properties have no interface here. */
static void find_domains(const pt_material_map *materials, pt_node *of_element) {
    const pt_mesh *mesh = materials->mesh;
    int kind[PT_MOST_MATERIALS] = {0};
    for (int m = 0; m < materials->count; m++)
        while (kind[m] < m &&
               !are_alike(&materials->items[kind[m]].solid, &materials->items[m].solid))
            kind[m]++;
    pt_sets_reset(mesh->elements.count, of_element);
    const pt_node *elements = mesh->incidence.items;
    for (pt_index node = 0; node < mesh->node_count; node++)
        for (pt_index k = mesh->incidence.start[node]; k < mesh->incidence.start[node + 1]; k++) {
            pt_index first = mesh->incidence.start[node];
            while (kind[pt_material_index(materials, elements[first])] !=
                   kind[pt_material_index(materials, elements[k])])
                first++;
            pt_sets_join(of_element, elements[first], elements[k]);
        }
    pt_sets_number(mesh->elements.count, of_element);
    for (pt_index element = 0; element < mesh->elements.count; element++)
        of_element[element]++;
}

static void add_element(const pt_material_map *materials, const pt_bonds *bonds, pt_terms terms,
                        pt_index element, pt_node domain) {
    const pt_elasticity *solid = &pt_material_in(materials, element)->solid;
    const pt_node *nodes = pt_cells_nodes(&bonds->mesh->elements, element);
    pt_point points[PT_CELL_POINTS];
    const int count = pt_element_gauss_points(bonds->mesh, element, points);
    for (int n = 0; n < count; n++) {
        pt_term *term = pt_terms_find(terms, nodes[n], domain);
        if (!term) {
            term = pt_terms_find(terms, nodes[n], 0);
            *term = (pt_term){.domain = domain,
                              .kernel = bonds->settings.kernel,
                              .stiffness = pt_elasticity_stiffness(solid),
                              .expansion = pt_elasticity_expansion(solid)};
            term->kernel.horizon = pt_bonds_horizon(bonds, nodes[n]);
        }
        for (int p = 0; p < count; p++)
            term->volume += points[p].weight * points[p].value[n];
    }
}

static bool is_only_in(pt_terms terms, pt_index node, pt_node domain) {
    const pt_term *first = &terms.items[node * terms.per_node];
    return first->domain == domain && (terms.per_node == 1 || first[1].domain == 0);
}

pt_status pt_terms_make(const pt_material_map *materials, const pt_bonds *bonds, pt_terms terms,
                        pt_node *of_element) {
    const pt_mesh *mesh = bonds->mesh;
    find_domains(materials, of_element);
    for (pt_index element = 0; element < mesh->elements.count; element++)
        add_element(materials, bonds, terms, element, of_element[element]);
    pt_arena scratch = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &scratch);
    for (pt_index node = 0; family && materials->of_element && node < mesh->node_count; node++) {
        pt_term *own = &terms.items[node * terms.per_node];
        bool inside = is_only_in(terms, node, own->domain);
        for (int b = pt_bonds_family(bonds, node, family); b-- > 0;)
            inside = inside && is_only_in(terms, family[b].other, own->domain);
        for (int k = 0; k < terms.per_node; k++)
            own[k].near_interface = !inside;
    }
    pt_arena_release(&scratch);
    return family ? pt_ok() : pt_out_of_memory();
}
