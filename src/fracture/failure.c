#include "fracture/failure.h"

#include "base/vector.h"
#include "mesh/quadrature.h"
#include "models/reference.h"
#include "models/solid.h"

#include <gsl/gsl_randist.h>

/* Strengths are normal about the nominal one, cut off at three standard deviations. */
static pt_status draw_critical_stretches(pt_failure *failure) {
    const pt_fracture *fracture = &failure->parameters;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    if (!random)
        return pt_out_of_memory();
    gsl_rng_set(random, fracture->seed);
    /* Every rank draws for the whole mesh, so that the strengths do not depend on the split. */
    const pt_mesh *mesh = failure->mesh;
    for (pt_index global = 0, node = 0; node < mesh->node_count; global++) {
        double deviation = 0;
        do
            deviation = fracture->scatter > 0 ? gsl_ran_ugaussian(random) : 0;
        while (fabs(deviation) > 3);
        if (pt_part_global(mesh->part, node) == global)
            failure->own_inverse_root[node++] =
                1 / sqrt(failure->critical_stretch * (1 + fracture->scatter * deviation));
    }
    gsl_rng_free(random);
    return pt_ok();
}

pt_status pt_failure_init(const pt_fracture *parameters, const pt_supports *supports,
                          const pt_material_map *materials, pt_bonds *bonds, const pt_node *node_of,
                          double critical_stretch, pt_failure *failure) {
    *failure = (pt_failure){.parameters = *parameters,
                            .mesh = bonds->mesh,
                            .bonds = bonds,
                            .critical_stretch = critical_stretch};
    if (critical_stretch == 0)
        return pt_ok();
    const pt_index n = bonds->mesh->node_count;
    PT_TRY(pt_grading_init(&failure->arena, materials, bonds, node_of, &failure->grading));
    PT_TRY(pt_symmetry_init(&failure->arena, supports, bonds, &failure->symmetry));
    failure->own_inverse_root = PT_NEW(&failure->arena, double, n);
    failure->inverse_root = parameters->where || failure->grading.whole
                                ? PT_NEW(&failure->arena, double, n)
                                : failure->own_inverse_root;
    failure->is_near = PT_NEW(&failure->arena, bool, n);
    failure->peak = PT_NEW(&failure->arena, double, n);
    failure->second_family = pt_bonds_new_family(bonds, &failure->arena);
    failure->family = pt_bonds_new_family(bonds, &failure->arena);
    PT_TRY(pt_arena_status(&failure->arena));
    return draw_critical_stretches(failure);
}

void pt_failure_release(pt_failure *failure) {
    pt_arena_release(&failure->arena);
}

static void expose(pt_failure *failure, pt_index node) {
    if (failure->inverse_root[node] > 0)
        failure->inverse_root[node] =
            failure->own_inverse_root[node] * failure->grading.cracked[node];
}

/* On a graded mesh, if a crack or a notch is at this node, gives it and its neighbours the strength
 * of their own cells. */
static void expose_tip(pt_failure *failure, pt_index node) {
    const pt_bonds *bonds = failure->bonds;
    if (!failure->grading.notched[node] && !pt_bonds_has_broken_edge(bonds, node) &&
        !pt_symmetry_open_axes(&failure->symmetry, node))
        return;
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    expose(failure, node);
    for (int k = pt_mesh_neighbours(bonds->mesh, node, neighbours); k-- > 0;)
        expose(failure, neighbours[k]);
}

pt_status pt_failure_allow(pt_failure *failure, double time) {
    const pt_mesh *mesh = failure->mesh;
    const pt_expression *where = failure->parameters.where;
    const pt_grading *grading = &failure->grading;
    pt_symmetry_survey(&failure->symmetry);
    if (failure->inverse_root == failure->own_inverse_root)
        return pt_ok();
    if (where)
        PT_TRY(pt_mesh_sample(mesh, where, time, failure->inverse_root));
    for (pt_index node = 0; node < mesh->node_count; node++)
        failure->inverse_root[node] =
            where && failure->inverse_root[node] == 0
                ? 0
                : failure->own_inverse_root[node] * (grading->whole ? grading->whole[node] : 1);
    for (pt_index node = 0; grading->whole && node < mesh->node_count; node++)
        expose_tip(failure, node);
    pt_part_exchange(grading->whole ? mesh->part : NULL, 1, failure->inverse_root);
    return pt_ok();
}

static double overload_of(const pt_failure *failure, pt_index node, const pt_bond *bond,
                          const pt_deformation *deformation, double elongation) {
    const double allowance =
        fmin(pt_symmetry_allowance(&failure->symmetry, node, bond, deformation),
             PT_SYMMETRY_MOST * fmax(elongation, 0));
    return (elongation + allowance) / bond->length * bond->critical_ratio *
           failure->inverse_root[node] * failure->inverse_root[bond->other];
}

static void find_peak(pt_failure *failure, const pt_deformation *deformation, pt_index node) {
    const int size = pt_bonds_family(failure->bonds, node, failure->family);
    double peak = 0;
    for (const pt_bond *bond = failure->family; bond < failure->family + size; bond++)
        if (bond->intact)
            peak = fmax(peak,
                        overload_of(failure, node, bond, deformation,
                                    pt_bond_elongation(failure->bonds, node, bond, deformation)));
    failure->peak[node] = peak;
}

/* The vector loops know nothing of planes of symmetry. */
void pt_failure_finish_peaks(pt_failure *failure, const pt_deformation *deformation) {
    const pt_list nodes = failure->symmetry.near_nodes;
    for (pt_index k = 0; k < nodes.count; k++)
        if (failure->peak[nodes.items[k]] * (1 + PT_SYMMETRY_MOST) >= 1)
            find_peak(failure, deformation, nodes.items[k]);
}

double pt_failure_scan(pt_failure *failure, const pt_deformation *deformation) {
    if (failure->critical_stretch == 0)
        return 0;
    for (; failure->near.count > 0; failure->near.count--)
        failure->is_near[failure->near.items[failure->near.count - 1]] = false;
    pt_bonds_peak(failure->bonds, deformation, failure->inverse_root, failure->peak);
    pt_failure_finish_peaks(failure, deformation);
    return pt_part_max(failure->mesh->part,
                       pt_vector_largest(failure->mesh->node_count, failure->peak, NULL));
}

static void note_near(pt_failure *failure, pt_index node) {
    if (!failure->is_near[node])
        failure->is_near[node] = pt_list_add(&failure->arena, &failure->near, node);
}

double pt_failure_rescan(pt_failure *failure, const pt_deformation *deformation, pt_list moved) {
    const double close = 0.9, warm = 0.4;
    for (pt_index node = failure->near.count ? INT64_MAX : 0; node < failure->mesh->node_count;
         node++)
        if (failure->peak[node] > close)
            note_near(failure, node);
    for (pt_index k = 0; k < moved.count; k++) {
        const pt_node node = moved.items[k];
        if (failure->peak[node] < warm)
            continue;
        find_peak(failure, deformation, node);
        note_near(failure, node);
    }
    double largest = 0;
    for (pt_index k = 0; k < failure->near.count; k++)
        largest = fmax(largest, failure->peak[failure->near.items[k]]);
    return largest;
}

/* In a state-based solid a bond also takes its part of the dilatation at both ends with it. */
static double dilatation_released(const pt_bonds *bonds, pt_index node, const pt_bond *bond,
                                  const pt_deformation *deformation, double force,
                                  pt_bond *family) {
    double energy = 0;
    for (int end = 0; bonds->state.coupling && end < 2; end++) {
        const pt_index at = end ? bond->other : node;
        const double left = pt_reference_evaluate(bonds, at, deformation, NULL, family).dilatation,
                     taken = force * bond->length;
        energy += bonds->state.coupling[at] * taken * (2 * left + taken) / 4;
    }
    return energy;
}

/* Strengths depend on where the cracks are. */
static void follow_breaks(pt_failure *failure, pt_index first) {
    if ((!failure->symmetry.held && !failure->grading.whole) ||
        !pt_part_any(failure->mesh->part, failure->break_count > first))
        return;
    for (pt_index end = 2 * first; end < 2 * failure->break_count; end++) {
        const pt_break *b = &failure->breaks[end / 2];
        const pt_node node = end % 2 ? b->bond.other : b->node;
        pt_symmetry_follow(&failure->symmetry, node);
        if (failure->grading.whole)
            expose_tip(failure, node);
    }
    pt_symmetry_share(&failure->symmetry);
    pt_part_exchange(failure->grading.whole ? failure->mesh->part : NULL, 1, failure->inverse_root);
}

/* Among these nodes, or all if the list has no items. */
static pt_status break_among(pt_failure *failure, const pt_deformation *deformation,
                             double threshold, pt_list nodes) {
    pt_bonds *bonds = failure->bonds;
    /* The scan and this loop round differently, and the worst bond must not slip between them. */
    const double rounding = 1e-9;
    threshold *= 1 - rounding;
    const pt_index first = failure->break_count;
    for (pt_node k = 0; k < nodes.count; k++) {
        const pt_node node = nodes.items ? nodes.items[k] : k;
        if (failure->peak[node] < threshold)
            continue;
        const int size = pt_bonds_family(bonds, node, failure->family);
        for (const pt_bond *bond = failure->family; bond < failure->family + size; bond++) {
            const double elongation = pt_bond_elongation(bonds, node, bond, deformation);
            if (!bond->intact ||
                overload_of(failure, node, bond, deformation, elongation) < threshold)
                continue;
            if (!PT_RESERVE(&failure->arena, failure->breaks, failure->break_count + 1))
                return pt_out_of_memory();
            const double stiffness = bonds->form->set(bonds, node, bond->slot, false);
            if (stiffness > 0)
                failure->breaks[failure->break_count++] = (pt_break){
                    node, *bond, stiffness, stiffness * elongation,
                    stiffness * elongation * elongation / 2 +
                        dilatation_released(bonds, node, bond, deformation, stiffness * elongation,
                                            failure->second_family)};
        }
    }
    follow_breaks(failure, first);
    return pt_ok();
}

pt_status pt_failure_break(pt_failure *failure, const pt_deformation *deformation,
                           double threshold) {
    return break_among(failure, deformation, threshold, (pt_list){failure->mesh->node_count, NULL});
}

pt_status pt_failure_break_near(pt_failure *failure, const pt_deformation *deformation,
                                double threshold) {
    return break_among(failure, deformation, threshold, failure->near);
}

pt_index pt_failure_count(const pt_failure *failure, pt_index first) {
    if (!failure->mesh->part)
        return failure->break_count - first;
    double count = 0;
    for (pt_index k = first; k < failure->break_count; k++)
        count +=
            pt_bonds_owns(failure->bonds, failure->breaks[k].node, failure->breaks[k].bond.other);
    return (pt_index)pt_part_sum(failure->mesh->part, count);
}

void pt_failure_undo(pt_failure *failure, pt_index kept) {
    while (failure->break_count > kept) {
        const pt_break *last = &failure->breaks[--failure->break_count];
        failure->bonds->form->set(failure->bonds, last->node, last->bond.slot, true);
    }
}
