#include "contact/contact.h"

#include "base/vector.h"

#include <stdlib.h>
#include <string.h>

pt_status pt_contact_create(const pt_material_map *materials, const pt_solid *solid,
                            pt_given_cracks given, pt_contact **created) {
    pt_contact *contact = *created = calloc(1, sizeof *contact);
    if (!contact)
        return pt_out_of_memory();
    *contact = (pt_contact){
        .mesh = materials->mesh, .materials = materials, .solid = solid, .given = given};
    return pt_contact_follow(contact);
}

void pt_contact_destroy(pt_contact *contact) {
    if (contact)
        pt_arena_release(&contact->arena);
    free(contact);
}

static void list_bonds(pt_contact *contact, pt_crossings crossings) {
    const pt_part *part = contact->mesh->part;
    contact->bond_count = 0;
    for (pt_node k = 0; k < crossings.count; k++) {
        const pt_crossing *c = &crossings.items[k];
        const pt_index node = pt_part_local(part, c->numbers[0]),
                       other = pt_part_local(part, c->numbers[1]);
        if (c->useless || node == PT_NONE || other == PT_NONE)
            continue;
        pt_contact_bond *b = &contact->bonds[contact->bond_count++];
        *b = (pt_contact_bond){k,
                               (pt_node)node,
                               {.other = (pt_node)other,
                                .image = {{.sign = 1}, {.sign = 1}, {.sign = 1}},
                                .length = c->length,
                                .stiffness = c->stiffness}};
        memcpy(b->bond.direction, c->direction, sizeof c->direction);
    }
}

static pt_status make_patches(pt_arena *scratch, pt_contact *contact) {
    pt_arena *arena = &contact->arena;
    pt_crossings crossings;
    PT_TRY(pt_crossings_find(scratch, contact->materials, contact->solid->bonds, contact->given,
                             &crossings));
    PT_TRY(pt_face_patches_make(arena, scratch, contact->materials, crossings, &contact->patches));
    contact->crossing_count = crossings.count;
    contact->strain = PT_NEW(arena, double, contact->patches.count);
    contact->by_patch = PT_NEW(arena, double, contact->patches.count);
    contact->by_crossing = PT_NEW(arena, double, crossings.count);
    contact->bonds = PT_NEW(arena, pt_contact_bond, crossings.count);
    PT_TRY(pt_arena_status(arena));
    list_bonds(contact, crossings);
    return pt_ok();
}

pt_status pt_contact_follow(pt_contact *contact) {
    if (!contact)
        return pt_ok();
    const uint64_t prime = 1099511628211U;
    uint64_t signature = 0;
    for (pt_index node = 0; node < contact->mesh->node_count; node++)
        signature = signature * prime + (uint64_t)contact->solid->bonds->lost[node];
    if (!pt_part_any(contact->mesh->part, signature != contact->signature))
        return pt_ok();
    pt_arena_release(&contact->arena);
    *contact = (pt_contact){.mesh = contact->mesh,
                            .materials = contact->materials,
                            .solid = contact->solid,
                            .given = contact->given,
                            .signature = signature,
                            .age = contact->age + 1};
    pt_arena scratch = {0};
    const pt_status status = make_patches(&scratch, contact);
    pt_arena_release(&scratch);
    contact->patches.count = status.code == PT_OK ? contact->patches.count : 0;
    return status;
}

/* From the elongations in `by_crossing`, of which each rank has those whose first end it owns. */
static void find_strains(const pt_contact *contact, double *strain) {
    const pt_face_patches *patches = &contact->patches;
    for (pt_index p = 0; p < patches->count; p++) {
        double sum = 0;
        for (pt_index k = patches->items[p].first; k < patches->items[p].end; k++)
            sum += patches->members[k].weight * contact->by_crossing[patches->members[k].crossing];
        strain[p] = sum / patches->items[p].square;
    }
    pt_part_reduce(contact->mesh->part, PT_SUM, patches->count, strain);
}

/* From the strains in `by_patch` that cause force, to the tensions in `by_crossing`. */
static void find_tensions(const pt_contact *contact) {
    const pt_face_patches *patches = &contact->patches;
    pt_vector_fill(contact->crossing_count, 0, contact->by_crossing);
    for (pt_index p = 0; p < patches->count; p++) {
        const double amplitude = patches->items[p].stiffening * contact->by_patch[p];
        for (pt_index k = patches->items[p].first; amplitude != 0 && k < patches->items[p].end; k++)
            contact->by_crossing[patches->members[k].crossing] +=
                amplitude * patches->members[k].weight;
    }
}

static void add_force(const pt_mesh *mesh, const pt_contact_bond *b, double tension,
                      const double across[PT_AXES], double *gradient) {
    for (int a = 0; a < mesh->dimension; a++) {
        const double force = tension * b->motion.direction[a] + across[a];
        gradient[a * mesh->node_count + b->node] -= force;
        gradient[a * mesh->node_count + b->bond.other] += force;
    }
}

double pt_contact_add_gradient(pt_contact *contact, const pt_deformation *deformation,
                               double *gradient) {
    if (!contact || contact->patches.count == 0)
        return 0;
    pt_contact_bond *end = contact->bonds + contact->bond_count;
    pt_vector_fill(contact->crossing_count, 0, contact->by_crossing);
    for (pt_contact_bond *b = contact->bonds; b < end; b++) {
        pt_solid_measure(contact->solid, deformation, b->node, &b->bond, &b->motion);
        contact->by_crossing[b->crossing] =
            pt_part_owns(contact->mesh->part, b->node) ? b->motion.elongation : 0;
    }
    find_strains(contact, contact->strain);
    double energy = 0;
    for (pt_index p = 0; p < contact->patches.count; p++) {
        const pt_face_patch *patch = &contact->patches.items[p];
        contact->by_patch[p] = fmin(contact->strain[p], 0);
        energy += patch->stiffening * patch->square * pow(contact->by_patch[p], 2) / 2;
    }
    find_tensions(contact);
    for (pt_contact_bond *b = contact->bonds; b < end; b++) {
        b->tension = contact->by_crossing[b->crossing];
        if (gradient && b->tension != 0)
            add_force(contact->mesh, b, b->tension, (double[PT_AXES]){0}, gradient);
    }
    return energy;
}

void pt_contact_add_tangent(pt_contact *contact, const pt_deformation *variation, double *product) {
    if (!contact || contact->patches.count == 0)
        return;
    const pt_contact_bond *end = contact->bonds + contact->bond_count;
    double step[PT_AXES] = {0};
    pt_vector_fill(contact->crossing_count, 0, contact->by_crossing);
    for (const pt_contact_bond *b = contact->bonds; b < end; b++) {
        pt_bond_step(contact->mesh, b->node, &b->bond, variation, step);
        contact->by_crossing[b->crossing] =
            pt_part_owns(contact->mesh->part, b->node) ? pt_dot(b->motion.direction, step) : 0;
    }
    find_strains(contact, contact->by_patch);
    for (pt_index p = 0; p < contact->patches.count; p++)
        contact->by_patch[p] *= pt_contact_tangent_share(contact, p);
    find_tensions(contact);
    for (const pt_contact_bond *b = contact->bonds; b < end; b++) {
        double across[PT_AXES] = {0};
        if (pt_solid_rotates(contact->solid)) {
            pt_bond_step(contact->mesh, b->node, &b->bond, variation, step);
            pt_bond_add_geometric_force(&b->motion, b->tension, step, across);
        }
        add_force(contact->mesh, b, contact->by_crossing[b->crossing], across, product);
    }
}

double pt_contact_gradient_on_face(const pt_contact *contact, int face) {
    double sum = 0;
    for (pt_index k = 0; contact && k < 2 * contact->bond_count; k++) {
        const pt_contact_bond *b = &contact->bonds[k / 2];
        const pt_index node = k % 2 ? b->bond.other : b->node;
        if (pt_mesh_on_face(contact->mesh, node, face) && pt_part_owns(contact->mesh->part, node))
            sum += (k % 2 ? 1 : -1) * b->tension * b->motion.direction[face / 2];
    }
    return sum;
}
