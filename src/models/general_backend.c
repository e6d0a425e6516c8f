#include "base/vector.h"
#include "models/backend.h"

#include <string.h>

/* A force state acts on both ends of its bonds. Threads find the states of a batch of nodes, and
 * these are then added in the nodes' order, so that the sums do not depend on the threads. */
enum { BATCH = 1024 };

/* A bond here costs about as much as this many values of a vector operation. */
enum { VALUES_PER_BOND = 16 };

typedef struct {
    pt_solid *solid;
    const pt_deformation *deformation;
    const pt_deformation
        *variation; /* for the tangent; `deformation` is then NULL if it is linear */
    double *energy, *gradient;
    pt_peak_search search;
} pass;

static pt_status prepare(pt_solid *solid, pt_model_setup *setup) {
    const pt_index entries = (pt_index)BATCH * (solid->bonds->largest_family + 1);
    solid->scratch[0] = PT_NEW(&solid->arena, double, entries *PT_AXES);
    solid->far_ends = PT_NEW(&solid->arena, pt_node, entries);
    PT_TRY(pt_arena_status(&solid->arena));
    return setup && solid->model->family->prepare ? solid->model->family->prepare(setup) : pt_ok();
}

static double find_peak(const pt_family *family, const double *inverse_root) {
    double peak = 0;
    for (int b = 0; b < family->size; b++) {
        const pt_bond *bond = &family->bonds[b];
        peak = fmax(peak, family->motion[b].elongation / bond->length * bond->critical_ratio *
                              inverse_root[bond->other]);
    }
    return peak * inverse_root[family->node];
}

/* Leaves the change of the force state in the room's `change`. */
static void find_tangent(const pass *p, const pt_family *family, const pt_family_room *room) {
    const pt_family_law *law = family->model->family;
    pt_family variation = *family;
    variation.temperature_change = NULL;
    variation.motion = p->deformation ? room->varied : family->motion;
    for (int b = 0; p->deformation && b < family->size; b++) {
        pt_bond_motion *varied = &room->varied[b];
        *varied = family->motion[b];
        pt_bond_step(p->solid->bonds->mesh, family->node, &family->bonds[b], p->variation,
                     varied->step);
        varied->elongation = pt_dot(varied->direction, varied->step);
    }
    memset(room->change, 0, (size_t)family->size * sizeof *room->change);
    law->tangent(family, &variation, room->change);
    if (!pt_solid_rotates(p->solid))
        return;
    law->force(family, room->force);
    for (int b = 0; b < family->size; b++)
        pt_bond_add_geometric_force(&family->motion[b], room->force[b].tension,
                                    room->varied[b].step, room->change[b].vector);
}

/* A node's entries are the gradient at the far end of each bond, and last that at the node. */
static void store_forces(const pt_solid *solid, const pt_family *family,
                         const pt_bond_force *state) {
    const pt_index first = family->node % BATCH * (solid->bonds->largest_family + 1);
    double *values = &solid->scratch[0][first * PT_AXES], own[PT_AXES] = {0};
    for (int b = 0; b < family->size; b++) {
        solid->far_ends[first + b] = family->bonds[b].other;
        for (int a = 0; a < PT_AXES; a++) {
            const double force =
                state[b].tension * family->motion[b].direction[a] + state[b].vector[a];
            values[b * PT_AXES + a] = family->bonds[b].image[a].sign * force;
            own[a] -= force;
        }
    }
    solid->far_ends[first + family->size] = PT_NONE;
    memcpy(&values[family->size * PT_AXES], own, sizeof own);
}

static void add_forces(const pt_solid *solid, pt_index node, double *gradient) {
    const pt_mesh *mesh = solid->bonds->mesh;
    for (pt_index k = node % BATCH * (solid->bonds->largest_family + 1);; k++) {
        const pt_node other = solid->far_ends[k];
        for (int a = 0; a < mesh->dimension; a++)
            gradient[a * mesh->node_count + (other == PT_NONE ? node : other)] +=
                solid->scratch[0][k * PT_AXES + a];
        if (other == PT_NONE)
            return;
    }
}

static void run_node(const pass *p, pt_index node, const pt_family_room *room) {
    const pt_family family =
        pt_solid_family(p->solid, p->deformation ? p->deformation : p->variation, node, room);
    if (p->energy)
        p->energy[node] = family.model->family->energy(&family);
    if (p->search.inverse_root)
        p->search.peak[node] = find_peak(&family, p->search.inverse_root);
    if (!p->gradient)
        return;
    memset(room->force, 0, (size_t)family.size * sizeof *room->force);
    if (p->variation)
        find_tangent(p, &family, room);
    else
        family.model->family->force(&family, room->force);
    store_forces(p->solid, &family, p->variation ? room->change : room->force);
}

static void run(const pass *p) {
    const pt_solid *solid = p->solid;
    const pt_mesh *mesh = solid->bonds->mesh;
    if (p->gradient)
        pt_vector_fill(mesh->node_count * mesh->dimension, 0, p->gradient);
    for (pt_index first = 0; first < mesh->node_count; first += BATCH) {
        const pt_index count = pt_index_min(BATCH, mesh->node_count - first);
        PT_PARALLEL_FOR(count * solid->bonds->largest_family * VALUES_PER_BOND)
        for (int k = 0; k < solid->room_count; k++)
            for (pt_index i = count * k / solid->room_count;
                 i < count * (k + 1) / solid->room_count; i++)
                run_node(p, first + i, &solid->rooms[k]);
        for (pt_index i = 0; p->gradient && i < count; i++)
            add_forces(solid, first + i, p->gradient);
    }
}

static void energy(pt_solid *solid, const pt_deformation *deformation, double *result) {
    run(&(pass){solid, deformation, .energy = result});
}

static void gradient(pt_solid *solid, const pt_deformation *deformation, double *result,
                     pt_peak_search search) {
    run(&(pass){solid, deformation, .gradient = result, .search = search});
}

static void tangent(pt_solid *solid, const pt_deformation *at, const pt_deformation *variation,
                    double *product) {
    run(&(pass){solid, at, variation, .gradient = product});
}

static double energy_of_ends(const pt_solid *solid, const pt_deformation *deformation,
                             pt_index node, pt_index other) {
    double sum = 0;
    for (int end = node == other; end < 2; end++) {
        const pt_family family =
            pt_solid_family(solid, deformation, end ? other : node, solid->rooms);
        sum += solid->model->family->energy(&family);
    }
    return sum;
}

static pt_release break_bond(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                             const pt_bond *bond) {
    const double before = energy_of_ends(solid, deformation, node, bond->other),
                 stiffness = solid->bonds->form->set(solid->bonds, node, bond->slot, false);
    return (pt_release){stiffness, stiffness * pt_solid_elongation(solid, deformation, node, bond),
                        before - energy_of_ends(solid, deformation, node, bond->other)};
}

const pt_backend pt_general_backend = {prepare, energy, gradient, tangent, break_bond};
