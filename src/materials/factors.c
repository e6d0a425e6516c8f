#include "materials/factors.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

static bool varies(const pt_material_map *materials, pt_property property) {
    return pt_materials_vary(materials->count, materials->items, property);
}

static bool is_mixed(const pt_material_map *materials, pt_index node) {
    const pt_lists *incidence = &materials->mesh->incidence;
    for (pt_index i = incidence->start[node];
         materials->of_element && i < incidence->start[node + 1]; i++)
        if (pt_material_in(materials, incidence->items[i]) != pt_material_at(materials, node))
            return true;
    return false;
}

static double *new_factors(pt_arena *arena, const pt_material_map *materials, pt_property property,
                           pt_index count) {
    double *factors = varies(materials, property) ? PT_NEW(arena, double, count) : NULL;
    pt_vector_fill(factors ? count : 0, 1, factors);
    return factors;
}

pt_status pt_factors_init(pt_arena *arena, const pt_material_map *materials, pt_factors *factors) {
    const pt_index n = materials->mesh->node_count;
    *factors = (pt_factors){
        new_factors(arena, materials, PT_PROPERTY_YOUNG, n),
        new_factors(arena, materials, PT_PROPERTY_FRACTURE_ENERGY, n),
        new_factors(arena, materials, PT_PROPERTY_STRENGTH, n),
        new_factors(arena, materials, PT_PROPERTY_YOUNG, materials->mesh->elements.count),
        varies(materials, PT_PROPERTY_YOUNG) ? PT_NEW(arena, bool, n) : NULL};
    for (pt_index node = 0; factors->mixed && node < n; node++)
        factors->mixed[node] = is_mixed(materials, node);
    return pt_arena_status(arena);
}

/* Where materials meet, they count by their elements; for the expansion, by the stress that it
 * gives. */
static pt_status factor_at(const pt_material_map *materials, pt_property property, pt_index node,
                           double temperature, double time, double *mean) {
    const pt_mesh *mesh = materials->mesh;
    const pt_index first = mesh->incidence.start[node],
                   end = is_mixed(materials, node) ? mesh->incidence.start[node + 1] : first + 1;
    double sum = 0, total = 0, gross = 0, factor = 1;
    for (pt_index i = first; i < end; i++) {
        const pt_material *material = pt_material_in(materials, mesh->incidence.items[i]);
        const double weight = property == PT_PROPERTY_EXPANSION
                                  ? material->solid.young * material->solid.expansion
                                  : 1;
        PT_TRY(pt_dependence_factor(&material->dependences[property],
                                    property != PT_PROPERTY_EXPANSION, temperature,
                                    mesh->position[node], time, &factor));
        sum += weight * factor;
        total += weight;
        gross += fabs(weight);
    }
    *mean = end > first + 1 && fabs(total) > 1e-3 * gross ? sum / total : factor;
    return pt_ok();
}

static pt_status find_nodal(const pt_material_map *materials, pt_property property,
                            const double *temperature, double time, double *factors) {
    for (pt_index node = 0; varies(materials, property) && node < materials->mesh->node_count;
         node++) {
        double factor = 1;
        PT_TRY(factor_at(materials, property, node, temperature[node], time, &factor));
        if (factors)
            factors[node] = property == PT_PROPERTY_EXPANSION ? factor * factors[node] : factor;
    }
    return pt_ok();
}

pt_status pt_dependences_audit(const pt_material_map *materials, pt_property property,
                               const double *temperature, double time) {
    return find_nodal(materials, property, temperature, time, NULL);
}

pt_status pt_factors_expand(const pt_material_map *materials, const double *temperature,
                            double time, double *temperature_change) {
    if (!varies(materials, PT_PROPERTY_EXPANSION))
        return pt_ok();
    PT_TRY(pt_part_agree(materials->mesh->part, find_nodal(materials, PT_PROPERTY_EXPANSION,
                                                           temperature, time, temperature_change)));
    pt_part_exchange(materials->mesh->part, 1, temperature_change);
    return pt_ok();
}

static pt_status update(const pt_material_map *materials, const double *temperature, double time,
                        pt_factors *factors) {
    const pt_mesh *mesh = materials->mesh;
    PT_TRY(find_nodal(materials, PT_PROPERTY_YOUNG, temperature, time, factors->young));
    PT_TRY(find_nodal(materials, PT_PROPERTY_FRACTURE_ENERGY, temperature, time,
                      factors->fracture_energy));
    PT_TRY(find_nodal(materials, PT_PROPERTY_STRENGTH, temperature, time, factors->strength));
    for (pt_index element = 0; factors->element_young && element < mesh->elements.count; element++)
        PT_TRY(pt_dependence_factor(
            &pt_material_in(materials, element)->dependences[PT_PROPERTY_YOUNG], true,
            pt_element_mean(mesh, element, temperature),
            mesh->position[pt_cells_nodes(&mesh->elements, element)[0]], time,
            &factors->element_young[element]));
    return pt_ok();
}

pt_status pt_factors_update(const pt_material_map *materials, const double *temperature,
                            double time, pt_factors *factors) {
    return factors->young || factors->fracture_energy || factors->strength
               ? pt_part_agree(materials->mesh->part, update(materials, temperature, time, factors))
               : pt_ok();
}
