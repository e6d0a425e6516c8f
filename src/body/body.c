#include "body/body.h"

#include "body/placement.h"
#include "mesh/split.h"

static pt_status make_whole(const pt_case *problem, pt_warnings *warnings, pt_body *body) {
    if (!problem->mesh)
        PT_TRY(pt_mesh_create(&problem->grid, &body->own_mesh));
    body->mesh = problem->mesh ? problem->mesh : body->own_mesh;
    PT_TRY(pt_material_map_init(body->mesh, problem->material_count, problem->materials,
                                &body->materials));
    PT_TRY(pt_placement_make(problem, warnings, body));
    PT_TRY(pt_interfaces_place(&body->arena, body->mesh, problem->interface_count,
                               problem->interfaces, &body->interfaces));
    if (!pt_case_has_bonds(problem))
        return pt_ok();
    if (problem->peridynamic_where)
        PT_TRY(pt_material_map_morph(&body->materials, problem->peridynamic_where,
                                     problem->bonds.ratio > 0 ? 0 : problem->bonds.kernel.horizon,
                                     problem->bonds.ratio));
    return pt_bonding_make(problem, &body->materials, body->selections, warnings, &body->bonding);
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
 * for itself, so that only displacements and temperatures need to travel. */
static pt_status cut_part(const pt_case *problem, pt_body *whole, pt_body *body) {
    const pt_bonds *bonds = whole->bonding.bonds;
    if (bonds && !pt_solid_is_nodal(whole->bonding.solid))
        return pt_refuse(problem->mesh_origin, "Gauss quadrature runs on one rank only");
    double *reach = PT_NEW(&whole->arena, double, whole->mesh->node_count);
    PT_TRY(pt_arena_status(&whole->arena));
    for (pt_index node = 0; node < whole->mesh->node_count; node++)
        reach[node] = 2 * (bonds ? pt_bonds_horizon(bonds, node) : pt_mesh_size(whole->mesh, node));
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

pt_status pt_body_make(const pt_case *problem, bool shared, pt_warnings *warnings, pt_body *body) {
    if (!shared)
        return make_whole(problem, warnings, body);
    pt_body whole = {0};
    pt_status status = pt_communicator_agree(make_whole(problem, warnings, &whole));
    if (status.code == PT_OK)
        status = cut_part(problem, &whole, body);
    pt_body_release(&whole);
    return status;
}

void pt_body_release(pt_body *body) {
    pt_bonding_release(&body->bonding);
    pt_arena_release(&body->materials.arena);
    pt_mesh_destroy(body->own_mesh);
    pt_arena_release(&body->arena);
}
