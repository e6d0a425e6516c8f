#include "models/solid.h"

#include "base/dense.h"
#include "base/vector.h"
#include "bonds/list.h"
#include "materials/anisotropy.h"
#include "models/backend.h"
#include "models/thin.h"

#include <stdlib.h>
#include <string.h>

static pt_status make_rooms(pt_solid *solid) {
    pt_arena *arena = &solid->arena;
    const int size = solid->bonds->largest_family;
    solid->room_count = solid->backend == &pt_general_backend ? pt_threads_count() : 1;
    solid->rooms = PT_NEW(arena, pt_family_room, solid->room_count);
    for (int k = 0; solid->rooms && k < solid->room_count; k++)
        solid->rooms[k] = (pt_family_room){
            PT_NEW(arena, pt_bond, size), PT_NEW(arena, pt_bond_motion, size),
            PT_NEW(arena, pt_bond_motion, size), PT_NEW(arena, pt_bond_force, size),
            PT_NEW(arena, pt_bond_force, size)};
    return pt_arena_status(arena);
}

/* On an interface, the materials' expansions count by their stiffness. */
static void average_expansion(const pt_material_map *materials, pt_index node, pt_tensor *mean) {
    const pt_lists *incidence = &materials->mesh->incidence;
    double sum = 0;
    for (pt_index k = incidence->start[node]; k < incidence->start[node + 1]; k++) {
        const pt_elasticity *solid = &pt_material_in(materials, incidence->items[k])->solid;
        const pt_tensor own = pt_elasticity_expansion(solid);
        sum += solid->young;
        for (int a = 0; a < PT_AXES; a++)
            for (int b = 0; b < PT_AXES; b++)
                mean->at[a][b] += solid->young / sum * (own.at[a][b] - mean->at[a][b]);
    }
}

static int most_materials_at_a_node(const pt_material_map *materials) {
    const pt_lists *incidence = &materials->mesh->incidence;
    int most = 1;
    for (pt_index node = 0; materials->of_element && node < materials->mesh->node_count; node++) {
        bool seen[PT_MOST_MATERIALS] = {0};
        int count = 0;
        for (pt_index k = incidence->start[node]; k < incidence->start[node + 1]; k++) {
            count += !seen[materials->of_element[incidence->items[k]]];
            seen[materials->of_element[incidence->items[k]]] = true;
        }
        most = count > most ? count : most;
    }
    return most;
}

static pt_status make(pt_solid_choice choice, const pt_material_map *materials, pt_bonds *bonds,
                      pt_gauss_bonds *gauss, pt_solid **created) {
    pt_solid *solid = *created = calloc(1, sizeof *solid);
    if (!solid)
        return pt_out_of_memory();
    const pt_model *model = choice.model;
    *solid = (pt_solid){.model = model,
                        .kinematics = choice.kinematics,
                        .backend = model->accelerator && !choice.general ? model->accelerator
                                                                         : &pt_general_backend,
                        .bonds = bonds,
                        .nodal = solid,
                        .gauss = gauss,
                        .node_of = gauss ? gauss->cloud.node_of : NULL,
                        .first_point = gauss ? gauss->cloud.first : NULL};
    if (bonds->settings.weightless)
        return pt_ok();
    const pt_index n = bonds->mesh->node_count;
    solid->constant_sets =
        model->family->constants_by_material
            ? (int)pt_part_max(bonds->mesh->part, most_materials_at_a_node(materials))
            : 1;
    if (model->family->bending_excess)
        solid->thin = PT_NEW(&solid->arena, bool, n);
    if (model->family->constant_count > 0)
        solid->constants =
            PT_NEW(&solid->arena, double, n * solid->constant_sets * model->family->constant_count);
    if (model->allows.anisotropy)
        solid->expansion = PT_NEW(&solid->arena, pt_tensor, n);
    PT_TRY(make_rooms(solid));
    for (pt_index i = 0; solid->expansion && i < n; i++)
        average_expansion(materials, gauss ? solid->node_of[i] : i, &solid->expansion[i]);
    if (solid->thin)
        PT_TRY(pt_thin_nodes_mark(bonds, solid->thin));
    pt_model_setup setup = {materials, bonds, solid->node_of, solid->constants,
                            solid->constant_sets};
    PT_TRY(solid->backend->prepare(solid, &setup));
    if (solid->constants)
        pt_part_exchange_items(bonds->mesh->part,
                               solid->constant_sets * model->family->constant_count,
                               solid->constants);
    solid->patch_error = setup.patch_error;
    return pt_ok();
}

pt_status pt_solid_create(pt_solid_choice choice, const pt_material_map *materials, pt_bonds *nodal,
                          pt_gauss_bonds *gauss, pt_solid **created) {
    PT_TRY(make(choice, materials, gauss ? gauss->bonds : nodal, gauss, created));
    choice.model = pt_model_get(0);
    pt_solid *solid = *created;
    return gauss && solid ? make(choice, materials, nodal, NULL, &solid->nodal) : pt_ok();
}

pt_status pt_solid_restrict(const pt_solid *whole, pt_bonds *part, pt_solid **created) {
    pt_solid *solid = *created = calloc(1, sizeof *solid);
    if (!solid)
        return pt_out_of_memory();
    *solid = (pt_solid){.model = whole->model,
                        .kinematics = whole->kinematics,
                        .backend = whole->backend,
                        .bonds = part,
                        .nodal = solid,
                        .constant_sets = whole->constant_sets};
    if (part->settings.weightless)
        return pt_ok();
    solid->constants = pt_part_restrict(
        &solid->arena, part->mesh->part, whole->constants,
        (size_t)(whole->constant_sets * whole->model->family->constant_count) * sizeof(double));
    solid->thin = pt_part_restrict(&solid->arena, part->mesh->part, whole->thin, sizeof(bool));
    solid->expansion =
        pt_part_restrict(&solid->arena, part->mesh->part, whole->expansion, sizeof(pt_tensor));
    PT_TRY(make_rooms(solid));
    return solid->backend->prepare(solid, NULL);
}

static void release(pt_solid *solid) {
    if (solid)
        pt_arena_release(&solid->arena);
    free(solid);
}

void pt_solid_destroy(pt_solid *solid) {
    if (solid && !pt_solid_is_nodal(solid))
        release(solid->nodal);
    release(solid);
}

pt_deformation pt_solid_at_points(pt_solid *solid, const pt_deformation *deformation) {
    return solid->gauss ? pt_gauss_bonds_interpolate(solid->gauss, deformation) : *deformation;
}

void pt_solid_energy(pt_solid *solid, const pt_deformation *deformation, double *energy) {
    const pt_deformation at_points = pt_solid_at_points(solid, deformation);
    solid->backend->energy(solid, &at_points, energy);
}

void pt_solid_gradient(pt_solid *solid, const pt_deformation *deformation, double *gradient) {
    const pt_deformation at_points = pt_solid_at_points(solid, deformation);
    solid->backend->gradient(solid, &at_points, solid->gauss ? solid->gauss->gradient : gradient,
                             (pt_peak_search){0});
    if (solid->gauss)
        pt_gauss_bonds_collect(solid->gauss, gradient);
}

/* A solid that is not linear has nodal quadrature. */
void pt_solid_tangent(pt_solid *solid, const pt_deformation *at, const pt_deformation *variation,
                      double *product) {
    const pt_deformation varied = pt_solid_at_points(solid, variation);
    solid->backend->tangent(solid, pt_solid_is_linear(solid) ? NULL : at, &varied,
                            solid->gauss ? solid->gauss->gradient : product);
    if (solid->gauss)
        pt_gauss_bonds_collect(solid->gauss, product);
}

void pt_solid_add_mirror_force(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                               int face, double *force) {
    const pt_mesh *mesh = solid->bonds->mesh;
    const pt_family family = pt_solid_family(solid, deformation, node, solid->rooms);
    pt_bond_force *state = solid->rooms->force;
    memset(state, 0, (size_t)family.size * sizeof *state);
    solid->model->family->force(&family, state);
    const int a = face / 2;
    for (int b = 0; b < family.size; b++) {
        const pt_image image = family.bonds[b].image[a];
        const int moves = (face % 2 ? image.high : image.low) +
                          image.sign * pt_mesh_on_face(mesh, family.bonds[b].other, face) -
                          pt_mesh_on_face(mesh, node, face);
        *force += (state[b].tension * family.motion[b].direction[a] + state[b].vector[a]) * moves;
    }
}

/* The free strain along the bond at one of its ends. */
static double free_strain_along(const pt_solid *solid, const pt_deformation *deformation,
                                pt_index end, const pt_bond *bond) {
    double strained[PT_AXES];
    pt_tensor_apply(&solid->expansion[end], bond->direction, strained);
    return deformation->temperature_change[end] * pt_dot(bond->direction, strained);
}

static inline __attribute__((always_inline)) void measure(const pt_solid *solid,
                                                          const pt_deformation *deformation,
                                                          pt_index node, const pt_bond *bond,
                                                          pt_bond_motion *motion) {
    pt_bond_step(solid->bonds->mesh, node, bond, deformation, motion->step);
    solid->kinematics->measure(bond, motion);
    const double *free_strain = deformation->free_strain;
    if (solid->expansion && deformation->temperature_change)
        motion->elongation -= bond->length *
                              (free_strain_along(solid, deformation, node, bond) +
                               free_strain_along(solid, deformation, bond->other, bond)) /
                              2;
    else if (free_strain)
        motion->elongation -= bond->length * (free_strain[node] + free_strain[bond->other]) / 2;
}

void pt_solid_measure(const pt_solid *solid, const pt_deformation *deformation, pt_index node,
                      const pt_bond *bond, pt_bond_motion *motion) {
    measure(solid, deformation, node, bond, motion);
}

pt_family pt_solid_family(const pt_solid *solid, const pt_deformation *deformation, pt_index node,
                          const pt_family_room *room) {
    const int all = pt_bonds_family(solid->bonds, node, room->bonds);
    int size = 0;
    for (int b = 0; b < all; b++) {
        if (!room->bonds[b].intact)
            continue;
        if (size < b)
            room->bonds[size] = room->bonds[b];
        measure(solid, deformation, node, &room->bonds[size], &room->motion[size]);
        size++;
    }
    return (pt_family){solid->model,
                       solid->bonds->mesh->dimension,
                       size,
                       node,
                       room->bonds,
                       room->motion,
                       solid->constants,
                       deformation->temperature_change,
                       solid->constant_sets};
}

pt_family pt_solid_equivalent_family(pt_solid *solid, const pt_deformation *deformation,
                                     pt_index node) {
    const pt_family_room *room = solid->rooms;
    const pt_family family = pt_solid_family(solid, deformation, node, room);
    if (!solid->model->needs.load_steps)
        return family;
    memset(room->force, 0, (size_t)family.size * sizeof *room->force);
    solid->model->family->force(&family, room->force);
    for (int b = 0; b < family.size; b++)
        room->motion[b].elongation =
            2 *
            (room->force[b].tension + pt_dot(room->force[b].vector, room->motion[b].direction)) /
            room->bonds[b].stiffness;
    return family;
}

void pt_solid_gradient_and_peak(pt_solid *solid, const pt_deformation *deformation,
                                double *gradient, pt_peak_search search) {
    solid->backend->gradient(solid, deformation, gradient, search);
}

pt_release pt_solid_break(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                          const pt_bond *bond) {
    return solid->backend->break_bond(solid, deformation, node, bond);
}

void pt_solid_correct_gradient(pt_solid *solid, const pt_deformation *deformation, pt_list nodes,
                               double *gradient) {
    if (!solid->backend->correct_gradient && nodes.count > 0)
        pt_solid_gradient_and_peak(solid, deformation, gradient, (pt_peak_search){0});
    for (pt_index k = 0; solid->backend->correct_gradient && k < nodes.count; k++)
        solid->backend->correct_gradient(solid, deformation, nodes.items[k], gradient);
}

static double weighted_volume(const pt_bonds *bonds, pt_index node, pt_bond *family) {
    double sum = 0;
    for (int b = pt_bonds_family(bonds, node, family); b-- > 0;)
        sum += family[b].stiffness * family[b].length * family[b].length;
    return sum;
}

/* State theory's constants go as one over the weighted volume. */
static pt_status scale(pt_arena *scratch, pt_solid *solid, const pt_factors *factors) {
    const pt_index count = solid->constants ? solid->bonds->mesh->node_count : 0;
    const bool first = !solid->excess;
    pt_bond *family = pt_bonds_new_family(solid->bonds, scratch);
    if (first)
        solid->excess = PT_NEW(&solid->arena, double, count + 1);
    if (!family || !solid->excess)
        return pt_out_of_memory();
    for (pt_index i = 0; first && i < count; i++)
        solid->excess[i] = solid->constants[i] * weighted_volume(solid->bonds, i, family);
    PT_TRY(pt_list_bonds_scale(solid->bonds, factors->young, factors->mixed));
    for (pt_index i = 0; i < count; i++)
        if (solid->excess[i] != 0)
            solid->constants[i] = solid->excess[i] / weighted_volume(solid->bonds, i, family);
    return pt_ok();
}

pt_status pt_solid_scale(pt_solid *solid, const pt_factors *factors) {
    pt_arena scratch = {0};
    const pt_status status = scale(&scratch, solid, factors);
    pt_arena_release(&scratch);
    return status;
}
