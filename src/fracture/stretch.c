#include "fracture/stretch.h"

#include "base/vector.h"
#include "fracture/criterion.h"
#include "mesh/quadrature.h"

#include <gsl/gsl_randist.h>

/* Critical stretches are normal about the nominal one, cut off at three standard deviations. */
static pt_status draw_critical_stretches(pt_failure *failure) {
    const pt_fracture *fracture = &failure->parameters;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    if (!random)
        return pt_out_of_memory();
    gsl_rng_set(random, fracture->seed);
    /* Every rank draws for the whole mesh, so that the values do not depend on the split. */
    const pt_mesh *mesh = failure->mesh;
    for (pt_index global = 0, node = 0; node < mesh->node_count; global++) {
        double deviation = 0;
        do
            deviation = fracture->scatter > 0 ? gsl_ran_ugaussian(random) : 0;
        while (fabs(deviation) > 3);
        if (pt_part_global(mesh->part, node) == global)
            failure->stretch.own_inverse_root[node++] =
                1 / sqrt(failure->critical_stretch * (1 + fracture->scatter * deviation));
    }
    gsl_rng_free(random);
    return pt_ok();
}

static pt_status init(pt_failure *failure, const pt_fracture_body *body) {
    pt_arena *arena = &failure->arena;
    const pt_index n = failure->mesh->node_count;
    PT_TRY(pt_grading_init(arena, body->materials, failure->bonds, failure->solid->node_of,
                           &failure->stretch.grading));
    PT_TRY(pt_symmetry_init(arena, body->supports, failure->bonds, &failure->stretch.symmetry));
    failure->stretch.own_inverse_root = PT_NEW(arena, double, n);
    const pt_factors *factors = body->factors;
    failure->stretch.factors =
        factors->young || factors->fracture_energy || factors->critical_stretch ? factors : NULL;
    failure->stretch.materials = body->materials;
    failure->stretch.inverse_root =
        failure->stretch.factors || failure->parameters.where || failure->stretch.grading.whole
            ? PT_NEW(arena, double, n)
            : failure->stretch.own_inverse_root;
    failure->stretch.is_near = PT_NEW(arena, bool, n);
    failure->stretch.peak = PT_NEW(arena, double, n);
    failure->stretch.family = pt_bonds_new_family(failure->bonds, arena);
    PT_TRY(pt_arena_status(arena));
    return draw_critical_stretches(failure);
}

/* 1 / √(critical stretch) at the present temperature. For a fracture energy G that goes as √(G /
 * E). */
static double inverse_root_at(const pt_failure *failure, pt_index point) {
    const pt_factors *factors = failure->stretch.factors;
    const double own = failure->stretch.own_inverse_root[point];
    if (!factors)
        return own;
    const pt_index node = failure->solid->node_of ? failure->solid->node_of[point] : point;
    return own / sqrt(pt_material_at(failure->stretch.materials, node)->fracture_energy > 0
                          ? sqrt(pt_factor_at(factors->fracture_energy, node) /
                                 pt_factor_at(factors->young, node))
                          : pt_factor_at(factors->critical_stretch, node));
}

static void expose(pt_failure *failure, pt_index node) {
    if (failure->stretch.inverse_root[node] > 0)
        failure->stretch.inverse_root[node] =
            inverse_root_at(failure, node) * failure->stretch.grading.cracked[node];
}

/* On a graded mesh, if a crack or a notch is at this node, gives it and its neighbours the critical
 * stretch of their own cells. */
static void expose_tip(pt_failure *failure, pt_index node) {
    const pt_bonds *bonds = failure->bonds;
    if (!failure->stretch.grading.notched[node] && !pt_bonds_has_broken_edge(bonds, node) &&
        !pt_symmetry_open_axes(&failure->stretch.symmetry, node))
        return;
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    expose(failure, node);
    for (int k = pt_mesh_neighbours(bonds->mesh, node, neighbours); k-- > 0;)
        expose(failure, neighbours[k]);
}

static pt_status begin_step(pt_failure *failure, double time) {
    const pt_mesh *mesh = failure->mesh;
    const pt_expression *where = failure->parameters.where;
    const pt_grading *grading = &failure->stretch.grading;
    pt_symmetry_survey(&failure->stretch.symmetry);
    if (failure->stretch.inverse_root == failure->stretch.own_inverse_root)
        return pt_ok();
    if (where)
        PT_TRY(pt_mesh_sample(mesh, where, time, failure->stretch.inverse_root));
    for (pt_index node = 0; node < mesh->node_count; node++)
        failure->stretch.inverse_root[node] =
            where && failure->stretch.inverse_root[node] == 0
                ? 0
                : inverse_root_at(failure, node) * (grading->whole ? grading->whole[node] : 1);
    for (pt_index node = 0; grading->whole && node < mesh->node_count; node++)
        expose_tip(failure, node);
    pt_part_exchange(grading->whole ? mesh->part : NULL, 1, failure->stretch.inverse_root);
    return pt_ok();
}

static double overload_with(const pt_failure *failure, pt_index node, const pt_bond *bond,
                            const pt_deformation *deformation, double allowance) {
    double elongation = pt_solid_elongation(failure->solid, deformation, node, bond);
    if (allowance > 0 && elongation > 0)
        elongation += fmin(allowance, PT_SYMMETRY_MOST * elongation);
    return elongation / bond->length * bond->critical_ratio * failure->stretch.inverse_root[node] *
           failure->stretch.inverse_root[bond->other];
}

static double overload_of(const pt_failure *failure, pt_index node, const pt_bond *bond,
                          const pt_deformation *deformation) {
    return overload_with(
        failure, node, bond, deformation,
        pt_symmetry_allowance(&failure->stretch.symmetry, node, bond, deformation));
}

/* The backends know nothing of planes of symmetry. */
static void raise_peak(pt_failure *failure, const pt_deformation *deformation, pt_index node) {
    int count = 0;
    const pt_bond *bonds = pt_symmetry_crossings(&failure->stretch.symmetry, node, &count);
    double *peak = &failure->stretch.peak[node];
    for (const pt_bond *bond = bonds; bond < bonds + count; bond++) {
        const double allowance =
            pt_symmetry_allowance(&failure->stretch.symmetry, node, bond, deformation);
        if (allowance > 0)
            *peak = fmax(*peak, overload_with(failure, node, bond, deformation, allowance));
    }
}

static void find_peak(pt_failure *failure, const pt_deformation *deformation, pt_index node) {
    const int size = pt_bonds_family(failure->bonds, node, failure->stretch.family);
    double peak = 0;
    for (const pt_bond *bond = failure->stretch.family; bond < failure->stretch.family + size;
         bond++)
        if (bond->intact)
            peak = fmax(peak, overload_of(failure, node, bond, deformation));
    failure->stretch.peak[node] = peak;
}

static void scan_with_gradient(pt_failure *failure, const pt_deformation *deformation,
                               double *gradient) {
    pt_solid_gradient_and_peak(
        failure->solid, deformation, gradient,
        (pt_peak_search){failure->stretch.inverse_root, failure->stretch.peak});
    const pt_list nodes = failure->stretch.symmetry.near_nodes;
    for (pt_index k = 0; k < nodes.count; k++)
        if (failure->stretch.peak[nodes.items[k]] * (1 + PT_SYMMETRY_MOST) >= 1)
            raise_peak(failure, deformation, nodes.items[k]);
}

static double scan(pt_failure *failure, const pt_deformation *deformation) {
    for (; failure->stretch.near.count > 0; failure->stretch.near.count--)
        failure->stretch.is_near[failure->stretch.near.items[failure->stretch.near.count - 1]] =
            false;
    scan_with_gradient(failure, deformation, NULL);
    pt_part_exchange(failure->mesh->part, 1, failure->stretch.peak);
    return pt_part_max(failure->mesh->part,
                       pt_vector_largest(failure->mesh->node_count, failure->stretch.peak, NULL));
}

static void note_near(pt_failure *failure, pt_index node) {
    if (!failure->stretch.is_near[node])
        failure->stretch.is_near[node] = pt_list_add(&failure->arena, &failure->stretch.near, node);
}

static double rescan(pt_failure *failure, const pt_deformation *deformation, pt_list moved) {
    const double close = 0.9, watched = 0.4;
    for (pt_index node = failure->stretch.near.count ? INT64_MAX : 0;
         node < failure->mesh->node_count; node++)
        if (failure->stretch.peak[node] > close)
            note_near(failure, node);
    for (pt_index k = 0; k < moved.count; k++) {
        const pt_node node = moved.items[k];
        if (failure->stretch.peak[node] < watched)
            continue;
        find_peak(failure, deformation, node);
        note_near(failure, node);
    }
    pt_part_exchange(failure->mesh->part, 1, failure->stretch.peak);
    double largest = 0;
    for (pt_index k = 0; k < failure->stretch.near.count; k++)
        largest = fmax(largest, failure->stretch.peak[failure->stretch.near.items[k]]);
    return pt_part_max(failure->mesh->part, largest);
}

/* Critical stretches depend on where the cracks are. */
static void follow_breaks(pt_failure *failure, pt_index first) {
    if ((!failure->stretch.symmetry.held && !failure->stretch.grading.whole) ||
        !pt_part_any(failure->mesh->part, failure->break_count > first))
        return;
    for (pt_index end = 2 * first; end < 2 * failure->break_count; end++) {
        const pt_break *b = &failure->breaks[end / 2];
        const pt_node node = end % 2 ? b->bond.other : b->node;
        pt_symmetry_follow(&failure->stretch.symmetry, node);
        if (failure->stretch.grading.whole)
            expose_tip(failure, node);
    }
    pt_symmetry_share(&failure->stretch.symmetry);
    pt_part_exchange(failure->stretch.grading.whole ? failure->mesh->part : NULL, 1,
                     failure->stretch.inverse_root);
}

/* Among these nodes, or all if the list has no items. */
static pt_status break_among(pt_failure *failure, const pt_deformation *deformation,
                             double threshold, pt_list nodes) {
    /* The scan and this loop round differently, and the worst bond must not slip between them. */
    const double rounding = 1e-9;
    threshold *= 1 - rounding;
    const pt_index first = failure->break_count;
    for (pt_node k = 0; k < nodes.count; k++) {
        const pt_node node = nodes.items ? nodes.items[k] : k;
        if (failure->stretch.peak[node] < threshold)
            continue;
        const int size = pt_bonds_family(failure->bonds, node, failure->stretch.family);
        for (const pt_bond *bond = failure->stretch.family; bond < failure->stretch.family + size;
             bond++)
            if (bond->intact && overload_of(failure, node, bond, deformation) >= threshold)
                PT_TRY(pt_failure_break_bond(failure, deformation, node, bond));
    }
    follow_breaks(failure, first);
    return pt_ok();
}

static pt_status break_over(pt_failure *failure, const pt_deformation *deformation,
                            double threshold) {
    return break_among(failure, deformation, threshold, (pt_list){failure->mesh->node_count, NULL});
}

static pt_status break_near(pt_failure *failure, const pt_deformation *deformation,
                            double threshold) {
    return break_among(failure, deformation, threshold, failure->stretch.near);
}

const pt_criterion_method pt_stretch_method = {
    init, begin_step, scan, break_over, rescan, break_near, scan_with_gradient};
