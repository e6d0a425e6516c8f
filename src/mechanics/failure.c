#include "mechanics/failure.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

#include <gsl/gsl_randist.h>

/* Strengths are normal about the nominal one, cut off at three standard deviations. */
static pt_status draw_strengths(pt_failure *failure) {
    const pt_fracture *fracture = &failure->problem->fracture;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    if (!random)
        return pt_out_of_memory();
    gsl_rng_set(random, fracture->seed);
    for (pt_index node = 0; node < failure->bonds->mesh->node_count; node++) {
        double deviation = 0;
        do
            deviation = fracture->scatter > 0 ? gsl_ran_ugaussian(random) : 0;
        while (fabs(deviation) > 3);
        failure->own_frailty[node] =
            1 / sqrt(failure->critical_stretch * (1 + fracture->scatter * deviation));
    }
    gsl_rng_free(random);
    return pt_ok();
}

pt_status pt_failure_init(const pt_case *problem, pt_bonds *bonds, double critical_stretch,
                          pt_failure *failure) {
    *failure =
        (pt_failure){.problem = problem, .bonds = bonds, .critical_stretch = critical_stretch};
    if (critical_stretch == 0)
        return pt_ok();
    const pt_index n = bonds->mesh->node_count;
    failure->own_frailty = PT_NEW(&failure->arena, double, n);
    failure->frailty =
        problem->fracture.where ? PT_NEW(&failure->arena, double, n) : failure->own_frailty;
    failure->peak = PT_NEW(&failure->arena, double, n);
    failure->family = pt_bonds_new_family(bonds, &failure->arena);
    PT_TRY(pt_arena_status(&failure->arena));
    return draw_strengths(failure);
}

void pt_failure_release(pt_failure *failure) {
    pt_arena_release(&failure->arena);
}

pt_status pt_failure_begin(pt_failure *failure, double time) {
    const pt_mesh *mesh = failure->bonds->mesh;
    failure->break_count = 0;
    if (failure->frailty == failure->own_frailty)
        return pt_ok();
    PT_TRY(pt_mesh_sample(mesh, failure->problem->fracture.where, time, failure->frailty));
    for (pt_index node = 0; node < mesh->node_count; node++)
        failure->frailty[node] = failure->frailty[node] != 0 ? failure->own_frailty[node] : 0;
    return pt_ok();
}

double pt_failure_scan(pt_failure *failure, const pt_deformation *deformation) {
    if (failure->critical_stretch == 0)
        return 0;
    pt_bonds_peak(failure->bonds, deformation, failure->frailty, failure->peak);
    return pt_vector_largest(failure->bonds->mesh->node_count, failure->peak, NULL);
}

pt_status pt_failure_break(pt_failure *failure, const pt_deformation *deformation,
                           double threshold) {
    pt_bonds *bonds = failure->bonds;
    /* The scan and this loop round differently, and the worst bond must not slip between them. */
    const double rounding = 1e-9;
    threshold *= 1 - rounding;
    for (pt_node node = 0; node < bonds->mesh->node_count; node++) {
        if (failure->peak[node] < threshold)
            continue;
        const int size = pt_bonds_family(bonds, node, failure->family);
        for (const pt_bond *bond = failure->family; bond < failure->family + size; bond++) {
            const double elongation = pt_bond_elongation(bonds->mesh, node, bond, deformation);
            if (!bond->intact || elongation / bond->length * bond->weakness *
                                         failure->frailty[node] * failure->frailty[bond->other] <
                                     threshold)
                continue;
            if (!PT_RESERVE(&failure->arena, failure->breaks, failure->break_count + 1))
                return pt_out_of_memory();
            const double stiffness = bonds->form->set(bonds, node, bond->slot, false);
            if (stiffness > 0)
                failure->breaks[failure->break_count++] =
                    (pt_break){node, *bond, stiffness, stiffness * elongation * elongation / 2};
        }
    }
    return pt_ok();
}

void pt_failure_undo(pt_failure *failure) {
    while (failure->break_count > 0) {
        const pt_break *last = &failure->breaks[--failure->break_count];
        failure->bonds->form->set(failure->bonds, last->node, last->bond.slot, true);
    }
}
