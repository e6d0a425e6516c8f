#include "base/vector.h"
#include "fracture/fronts.h"
#include "mechanics/steppers.h"
#include "mesh/quadrature.h"

#include <stdlib.h>

static double shear_of(const pt_material *material) {
    return pt_elasticity_shear(&material->solid);
}

static double push_of(const pt_material *material) {
    return shear_of(material) * pt_elasticity_free_strain(&material->solid);
}

static pt_status make_fields(pt_mechanics *self, const pt_material_map *materials) {
    const pt_index n = materials->mesh->node_count, unknowns = n * materials->mesh->dimension;
    double **vectors[] = {&self->displacement, &self->trial, &self->scratch};
    double **scalars[] = {&self->expansion, &self->temperature_change, &self->free_strain,
                          &self->trial_temperature_change, &self->trial_free_strain};
    for (int k = 0; k < PT_COUNT(vectors); k++)
        *vectors[k] = PT_NEW(&self->arena, double, unknowns);
    for (int k = 0; k < PT_COUNT(scalars); k++)
        *scalars[k] = PT_NEW(&self->arena, double, n);
    self->statics.load = self->load =
        self->supports.loaded ? PT_NEW(&self->arena, double, unknowns) : NULL;
    self->quasi_static.last_load = !pt_solid_is_linear(self->solid) && self->load
                                       ? PT_NEW(&self->arena, double, unknowns)
                                       : NULL;
    self->quasi_static.anchor =
        !pt_solid_is_linear(self->solid) ? PT_NEW(&self->arena, double, unknowns) : NULL;
    PT_TRY(pt_arena_status(&self->arena));
    self->deformation =
        (pt_deformation){self->displacement, self->free_strain, self->temperature_change};
    self->statics.deformation =
        (pt_deformation){self->trial, self->trial_free_strain, self->trial_temperature_change};

    /* On an interface, the materials' expansions count by their stiffness. */
    pt_material_map_lump(materials, push_of, self->expansion);
    pt_material_map_lump(materials, shear_of, self->scratch);
    pt_vector_divide(n, self->expansion, self->scratch, self->expansion);
    pt_part_exchange(materials->mesh->part, 1, self->expansion);
    return pt_ok();
}

static pt_status start_fracture(pt_mechanics *self) {
    const pt_mechanics_parameters *parameters = &self->parameters;
    pt_stiffness *stiffness = &self->statics.stiffness;
    const pt_fracture_body body = {self->materials, &self->supports, &stiffness->classical,
                                   &self->factors};
    PT_TRY(pt_failure_init(&parameters->fracture, &body, self->solid, parameters->critical_stretch,
                           &self->failure));
    if (!pt_solid_is_nodal(self->solid))
        PT_TRY(pt_failure_init(&parameters->fracture, &body, self->solid->nodal,
                               parameters->critical_stretch, &self->quasi_static.shadow));
    if (!parameters->contact)
        return pt_ok();
    PT_TRY(pt_contact_create(self->materials, self->solid, pt_failure_known_cracks(&self->failure),
                             &stiffness->contact));
    return self->failure.fronts ? pt_fronts_use_contact(self->failure.fronts, stiffness->contact)
                                : pt_ok();
}

pt_status pt_mechanics_follow_contact(pt_mechanics *mechanics) {
    pt_contact *contact = mechanics->statics.stiffness.contact;
    if (contact)
        contact->given = pt_failure_known_cracks(&mechanics->failure);
    return pt_contact_follow(contact);
}

pt_status pt_mechanics_create(const pt_mechanics_parameters *parameters,
                              const pt_material_map *materials, pt_solid *solid,
                              const pt_selection *selections, pt_mechanics **created) {
    pt_mechanics *self = *created = calloc(1, sizeof *self);
    if (!self)
        return pt_out_of_memory();
    self->parameters = *parameters;
    self->mesh = self->statics.mesh = materials->mesh;
    self->materials = materials;
    self->solid = solid;
    self->bonds = solid->nodal->bonds;
    self->statics.supports = &self->supports;
    self->quasi_static.pieces_age = PT_NONE;
    PT_TRY(
        pt_part_agree(self->mesh->part, pt_supports_init(&self->arena, &parameters->loading,
                                                         self->mesh, selections, &self->supports)));
    PT_TRY(pt_stiffness_init(&self->arena, materials, solid, &self->statics.stiffness));
    PT_TRY(pt_factors_init(&self->arena, materials, &self->factors));
    self->statics.stiffness.classical.young = self->factors.element_young;
    self->statics.stiffness.classical.corner_expansion = self->factors.corner_expansion;
    PT_TRY(pt_pair_operator_init(&self->arena, &self->statics.stiffness, &self->supports,
                                 parameters->cell, &self->statics.pairs));
    self->statics.pairs.system.uses_hypre = parameters->uses_hypre;
    PT_TRY(make_fields(self, materials));

    /* Bad values in the first step are bad input, and are found before any work. */
    const double first = pt_schedule_time(&parameters->schedule, 1);
    pt_supports_select(&self->supports, first);
    PT_TRY(start_fracture(self));
    PT_TRY(pt_failure_begin_step(&self->failure, first));
    PT_TRY(pt_supports_evaluate(&self->supports, first));
    return parameters->loading.dynamic ? pt_dynamic_init(self, materials) : pt_ok();
}

void pt_mechanics_destroy(pt_mechanics *mechanics) {
    if (!mechanics)
        return;
    if (mechanics->quasi_static.solver)
        mechanics->quasi_static.solver->destroy(mechanics->quasi_static.solver);
    pt_contact_destroy(mechanics->statics.stiffness.contact);
    pt_arena_release(&mechanics->statics.pairs.springs.arena);
    pt_pieces_release(&mechanics->quasi_static.pieces);
    pt_pieces_release(&mechanics->quasi_static.stacks);
    pt_arena_release(&mechanics->quasi_static.local.arena);
    pt_failure_release(&mechanics->failure);
    pt_failure_release(&mechanics->quasi_static.shadow);
    pt_arena_release(&mechanics->arena);
    free(mechanics);
}

void pt_mechanics_reset_solver(pt_mechanics *mechanics) {
    if (mechanics->quasi_static.made_solver && mechanics->quasi_static.solver) {
        mechanics->quasi_static.solver->destroy(mechanics->quasi_static.solver);
        mechanics->quasi_static.solver = NULL;
    }
    mechanics->statics.pairs.pose = (pt_deformation){0};
    for (int face = 0; face < PT_FACES; face++)
        mechanics->statics.deformation.face_shift[face] = mechanics->deformation.face_shift[face];
}

/* After bonds were cut, mended or restored. */
static pt_status follow_bonds(pt_mechanics *mechanics) {
    pt_classical_follow(&mechanics->statics.stiffness.classical, mechanics->bonds, NULL, NULL);
    return pt_mechanics_follow_contact(mechanics);
}

/* Where materials meet, the bonds' free strain per degree is their mean at this temperature. */
static void follow_expansion(pt_mechanics *self) {
    const pt_mesh *mesh = self->mesh;
    const double *factors = self->factors.corner_expansion;
    double *weight = self->scratch;
    pt_vector_fill(mesh->node_count, 0, self->expansion);
    pt_vector_fill(mesh->node_count, 0, weight);
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        const pt_material *material = pt_material_in(self->materials, element);
        const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        for (int v = 0; v < count * count; v++) {
            const int n = v % count;
            const double volume = points[v / count].weight * points[v / count].value[n];
            self->expansion[nodes[n]] += volume * push_of(material) *
                                         factors[element * mesh->elements.shape->node_count + n];
            weight[nodes[n]] += volume * shear_of(material);
        }
    }
    pt_vector_divide(mesh->node_count, self->expansion, weight, self->expansion);
    pt_part_exchange(mesh->part, 1, self->expansion);
}

pt_status pt_mechanics_follow_temperature(pt_mechanics *mechanics, const double *temperature,
                                          double time) {
    PT_TRY(pt_factors_update(mechanics->materials, temperature, time, &mechanics->factors));
    if (mechanics->factors.corner_expansion)
        follow_expansion(mechanics);
    if (mechanics->factors.young) {
        PT_TRY(pt_solid_scale(mechanics->solid, &mechanics->factors));
        if (mechanics->quasi_static.solver)
            mechanics->quasi_static.solver->reset(mechanics->quasi_static.solver);
        pt_contact_outdate(mechanics->statics.stiffness.contact);
        PT_TRY(pt_mechanics_follow_contact(mechanics));
    }
    if (mechanics->failure.fronts)
        pt_fronts_follow_factors(mechanics->failure.fronts);
    return pt_ok();
}

pt_status pt_mechanics_start(pt_mechanics *mechanics, const double *temperature_change) {
    pt_vector_copy(mechanics->mesh->node_count, temperature_change, mechanics->temperature_change);
    pt_vector_multiply(mechanics->mesh->node_count, mechanics->expansion, temperature_change,
                       mechanics->free_strain);
    return follow_bonds(mechanics);
}

void pt_mechanics_set_temperature(pt_mechanics *mechanics, const double *temperature_change,
                                  double share) {
    const pt_index n = mechanics->mesh->node_count;
    pt_vector_combine(n, 1 - share, mechanics->temperature_change, share, temperature_change,
                      mechanics->trial_temperature_change);
    pt_vector_multiply(n, mechanics->expansion, mechanics->trial_temperature_change,
                       mechanics->trial_free_strain);
    for (int face = 0; face < PT_FACES; face++)
        mechanics->statics.deformation.face_shift[face] = mechanics->supports.face_shift[face];
}

bool pt_mechanics_crack_elements(pt_mechanics *mechanics) {
    return pt_classical_follow(&mechanics->statics.stiffness.classical, mechanics->bonds,
                               &mechanics->statics.deformation, &mechanics->released);
}

pt_status pt_mechanics_advance(pt_mechanics *mechanics, double time,
                               const double *temperature_change) {
    const pt_mesh *mesh = mechanics->mesh;
    pt_failure *failure = &mechanics->failure;
    failure->break_count = 0;
    mechanics->released = 0;
    pt_vector_copy(mesh->node_count * mesh->dimension, mechanics->displacement, mechanics->trial);
    const pt_status status = (mechanics->velocity ? pt_dynamic_step : pt_quasi_static_step)(
        mechanics, time, temperature_change);
    if (status.code != PT_OK) {
        pt_failure_undo_step(failure);
        PT_TRY(follow_bonds(mechanics));
        return status;
    }
    double energy = mechanics->released;
    for (const pt_break *b = failure->breaks; b && b < failure->breaks + failure->break_count; b++)
        energy += pt_bonds_owns(failure->bonds, b->node, b->bond.other) ? b->energy : 0;
    mechanics->fracture_energy += pt_part_sum(mesh->part, energy);
    mechanics->total_breaks += pt_failure_count(failure, 0);
    mechanics->time = time;
    pt_vector_copy(mesh->node_count * mesh->dimension, mechanics->trial, mechanics->displacement);
    for (int face = 0; face < PT_FACES; face++)
        mechanics->deformation.face_shift[face] = mechanics->supports.face_shift[face];
    return pt_mechanics_start(mechanics, temperature_change);
}
