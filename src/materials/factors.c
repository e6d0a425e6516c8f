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
        new_factors(arena, materials, PT_PROPERTY_CRITICAL_STRETCH, n),
        new_factors(arena, materials, PT_PROPERTY_YOUNG, materials->mesh->elements.count),
        varies(materials, PT_PROPERTY_YOUNG) ? PT_NEW(arena, bool, n) : NULL,
        materials->of_element ? new_factors(arena, materials, PT_PROPERTY_EXPANSION,
                                            materials->mesh->elements.count *
                                                materials->mesh->elements.shape->node_count)
                              : NULL};
    for (pt_index node = 0; factors->mixed && node < n; node++)
        factors->mixed[node] = is_mixed(materials, node);
    return pt_arena_status(arena);
}

/* Where materials meet, they count by their elements. */
static pt_status find_nodal(const pt_material_map *materials, pt_property property,
                            const double *temperature, double time, double *factors) {
    const pt_mesh *mesh = materials->mesh;
    for (pt_index node = 0; factors && node < mesh->node_count; node++) {
        const pt_index first = mesh->incidence.start[node],
                       end =
                           is_mixed(materials, node) ? mesh->incidence.start[node + 1] : first + 1;
        double sum = 0, factor = 1;
        for (pt_index i = first; i < end; i++) {
            PT_TRY(pt_dependence_factor(
                &pt_material_in(materials, mesh->incidence.items[i])->dependences[property], true,
                temperature[node], mesh->position[node], time, &factor));
            sum += factor;
        }
        factors[node] = sum / (double)(end - first);
    }
    return pt_ok();
}

static pt_status expansion_of(const pt_material_map *materials, pt_index element, pt_index node,
                              const double *temperature, double time, double *factor) {
    return pt_dependence_factor(
        &pt_material_in(materials, element)->dependences[PT_PROPERTY_EXPANSION], false,
        temperature[node], materials->mesh->position[node], time, factor);
}

static pt_status expand(const pt_material_map *materials, const double *temperature, double time,
                        double *temperature_change) {
    const pt_lists *incidence = &materials->mesh->incidence;
    for (pt_index node = 0; node < materials->mesh->node_count; node++) {
        double factor = 1;
        if (!is_mixed(materials, node))
            PT_TRY(expansion_of(materials, incidence->items[incidence->start[node]], node,
                                temperature, time, &factor));
        temperature_change[node] *= factor;
    }
    return pt_ok();
}

static pt_status find_corners(const pt_material_map *materials, const double *temperature,
                              double time, double *factors) {
    const pt_mesh *mesh = materials->mesh;
    for (pt_index node = 0; factors && node < mesh->node_count; node++)
        for (pt_index i = is_mixed(materials, node) ? mesh->incidence.start[node] : INT64_MAX;
             i < mesh->incidence.start[node + 1]; i++) {
            const pt_index element = mesh->incidence.items[i];
            PT_TRY(expansion_of(materials, element, node, temperature, time,
                                &factors[element * mesh->elements.shape->node_count +
                                         pt_cells_corner(&mesh->elements, element, node)]));
        }
    return pt_ok();
}

pt_status pt_factors_expand(const pt_material_map *materials, const double *temperature,
                            double time, double *temperature_change) {
    if (!varies(materials, PT_PROPERTY_EXPANSION))
        return pt_ok();
    PT_TRY(pt_part_agree(materials->mesh->part,
                         expand(materials, temperature, time, temperature_change)));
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
    PT_TRY(find_nodal(materials, PT_PROPERTY_CRITICAL_STRETCH, temperature, time,
                      factors->critical_stretch));
    PT_TRY(find_corners(materials, temperature, time, factors->corner_expansion));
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
    return factors->young || factors->fracture_energy || factors->strength ||
                   factors->critical_stretch || factors->corner_expansion
               ? pt_part_agree(materials->mesh->part, update(materials, temperature, time, factors))
               : pt_ok();
}
