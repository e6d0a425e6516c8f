#include "body/body.h"

#include "body/placement.h"
#include "mesh/boxes.h"
#include "mesh/split.h"

static pt_status place(const pt_case *problem, pt_warnings *warnings, pt_body *body) {
    PT_TRY(pt_material_map_init(body->mesh, problem->material_count, problem->materials,
                                &body->materials));
    PT_TRY(pt_placement_make(problem, warnings, body));
    PT_TRY(pt_interfaces_place(&body->arena, body->mesh, problem->interface_count,
                               problem->interfaces, &body->interfaces));
    return pt_case_has_bonds(problem) && problem->peridynamic_where
               ? pt_material_map_morph(&body->materials, problem->peridynamic_where,
                                       problem->bonds.ratio > 0 ? 0 : problem->bonds.kernel.horizon,
                                       problem->bonds.ratio)
               : pt_ok();
}

static pt_status bond(const pt_case *problem, pt_warnings *warnings, pt_body *body) {
    return pt_case_has_bonds(problem) ? pt_bonding_make(problem, &body->materials, body->selections,
                                                        warnings, &body->bonding)
                                      : pt_ok();
}

static pt_status place_whole(const pt_case *problem, pt_warnings *warnings, pt_body *body) {
    if (!problem->mesh)
        PT_TRY(pt_mesh_create(&problem->grid, &body->own_mesh));
    body->mesh = problem->mesh ? problem->mesh : body->own_mesh;
    return place(problem, warnings, body);
}

static pt_status restrict_materials(const pt_material_map *whole, const pt_mesh *mesh,
                                    pt_material_map *materials) {
    *materials = (pt_material_map){.mesh = mesh, .count = whole->count, .items = whole->items};
    materials->bonded =
        pt_part_restrict(&materials->arena, mesh->part, whole->bonded, sizeof *whole->bonded);
    materials->fitted =
        pt_part_restrict(&materials->arena, mesh->part, whole->fitted, sizeof *whole->fitted);
    materials->of_element =
        whole->of_element ? PT_NEW(&materials->arena, uint8_t, mesh->elements.count) : NULL;
    for (pt_index element = 0; materials->of_element && element < whole->mesh->elements.count;
         element++) {
        const pt_index local = pt_mesh_local_cell(mesh, &whole->mesh->elements, element, false);
        if (local != PT_NONE)
            materials->of_element[local] = whole->of_element[element];
    }
    return pt_arena_status(&materials->arena);
}

/* Two horizons of halo let a rank work out the dilatations, damage and breaks next to its own nodes
 * for itself, so that only displacements and temperatures need to travel. `size` is that of the
 * cells there, and `edge` the longest. */
static double reach_of(const pt_case *problem, double size, double edge) {
    if (!pt_case_has_bonds(problem))
        return 2 * size;
    return 2 * (pt_case_uses_grid_form(problem) ? problem->bonds.kernel.horizon
                                                : pt_horizon_choose(&problem->bonds, size, edge));
}

static pt_status cut_part(const pt_case *problem, pt_body *whole, pt_body *body) {
    const pt_mesh *all = whole->mesh;
    double *reach = PT_NEW(&whole->arena, double, all->node_count);
    PT_TRY(pt_arena_status(&whole->arena));
    for (pt_index node = 0; node < all->node_count; node++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        double edge = 0;
        for (int k = pt_mesh_neighbours(all, node, neighbours); k-- > 0;)
            edge = fmax(edge, pt_distance(all->position[node], all->position[neighbours[k]]));
        reach[node] = reach_of(
            problem, all->is_grid ? pt_grid_largest_spacing(&all->grid) : all->size[node], edge);
    }
    PT_TRY(pt_mesh_split(whole->mesh, reach, &body->own_mesh));
    const pt_mesh *mesh = body->mesh = body->own_mesh;
    PT_TRY(restrict_materials(&whole->materials, mesh, &body->materials));
    PT_TRY(pt_interfaces_restrict(&body->arena, &whole->interfaces, whole->mesh, mesh,
                                  &body->interfaces));
    body->selections = PT_NEW(&body->arena, pt_selection, problem->boundary_count);
    body->probes = PT_NEW(&body->arena, pt_probe_location, problem->probe_count);
    PT_TRY(pt_arena_status(&body->arena));
    for (int b = 0; b < problem->boundary_count; b++)
        PT_TRY(
            pt_selection_restrict(&body->arena, &whole->selections[b], mesh, &body->selections[b]));
    for (int p = 0; p < problem->probe_count; p++) {
        const pt_index element =
            pt_mesh_local_cell(mesh, &whole->mesh->elements, whole->probes[p].element, false);
        body->probes[p] = whole->probes[p];
        body->probes[p].element =
            element != PT_NONE && pt_mesh_owns_cell(mesh, &mesh->elements, element) ? element
                                                                                    : PT_NONE;
    }
    return pt_bonding_restrict(&whole->bonding, mesh, &body->bonding);
}

static pt_status make_box(const pt_case *problem, pt_warnings *warnings, pt_body *body) {
    const double size = pt_grid_largest_spacing(&problem->grid);
    const pt_box box = pt_box_find(&problem->grid, reach_of(problem, size, size));
    PT_TRY(pt_box_make_mesh(&box, &body->own_mesh));
    body->mesh = body->own_mesh;
    return place(problem, warnings, body);
}

static pt_status make_from_whole(const pt_case *problem, bool with_bonds, pt_warnings *warnings,
                                 pt_body *body) {
    pt_body whole = {0};
    pt_status status = place_whole(problem, warnings, &whole);
    if (status.code == PT_OK && with_bonds)
        status = bond(problem, warnings, &whole);
    status = pt_communicator_agree(status);
    if (status.code == PT_OK)
        status = cut_part(problem, &whole, body);
    pt_body_release(&whole);
    return status;
}

bool pt_body_places_whole(const pt_case *problem) {
    bool parted = false;
    for (int k = 0; k < problem->interface_count; k++)
        parted |= problem->interfaces[k].conductance != NULL;
    return problem->mesh || parted;
}

bool pt_body_bonds_whole(const pt_case *problem) {
    return pt_case_has_bonds(problem) && problem->solid.model->needs.gradients;
}

pt_status pt_body_make(const pt_case *problem, bool shared, pt_warnings *warnings, pt_body *body) {
    if (shared && pt_case_has_bonds(problem) && problem->quadrature == PT_QUADRATURE_GAUSS)
        return pt_refuse(problem->mesh_origin, "Gauss quadrature runs on one rank only");
    if (shared && pt_body_bonds_whole(problem))
        return make_from_whole(problem, true, warnings, body);
    PT_TRY(!shared                         ? place_whole(problem, warnings, body)
           : pt_body_places_whole(problem) ? make_from_whole(problem, false, warnings, body)
                                           : make_box(problem, warnings, body));
    return bond(problem, warnings, body);
}

void pt_body_release(pt_body *body) {
    pt_bonding_release(&body->bonding);
    pt_arena_release(&body->materials.arena);
    pt_mesh_destroy(body->own_mesh);
    pt_arena_release(&body->arena);
}
