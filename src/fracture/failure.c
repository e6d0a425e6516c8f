#include "fracture/failure.h"

#include "base/vector.h"
#include "fracture/criterion.h"
#include "fracture/fronts.h"

static const pt_criterion_method *method(const pt_failure *failure) {
    return failure->parameters.criterion->method;
}

/* Tracked tips have their K even if nothing can break. */
static bool is_at_work(const pt_failure *failure) {
    return failure->critical_stretch > 0 || failure->parameters.criterion->tracks_tips;
}

pt_status pt_failure_init(const pt_fracture *parameters, const pt_fracture_body *body,
                          pt_solid *solid, double critical_stretch, pt_failure *failure) {
    *failure = (pt_failure){.parameters = *parameters,
                            .mesh = solid->bonds->mesh,
                            .solid = solid,
                            .bonds = solid->bonds,
                            .critical_stretch = critical_stretch};
    return is_at_work(failure) ? method(failure)->init(failure, body) : pt_ok();
}

void pt_failure_release(pt_failure *failure) {
    if (failure->fronts)
        pt_arena_release(&failure->fronts->line_arena);
    pt_arena_release(&failure->arena);
}

pt_status pt_failure_begin_step(pt_failure *failure, double time) {
    return is_at_work(failure) ? method(failure)->begin_step(failure, time) : pt_ok();
}

double pt_failure_scan(pt_failure *failure, const pt_deformation *deformation) {
    return failure->overload =
               is_at_work(failure) ? method(failure)->scan(failure, deformation) : 0;
}

pt_status pt_failure_break(pt_failure *failure, const pt_deformation *deformation,
                           double threshold) {
    return method(failure)->break_over(failure, deformation, threshold);
}

bool pt_failure_allows_local_solves(const pt_failure *failure) {
    return method(failure)->rescan;
}

double pt_failure_rescan(pt_failure *failure, const pt_deformation *deformation, pt_list moved) {
    return method(failure)->rescan(failure, deformation, moved);
}

pt_status pt_failure_break_near(pt_failure *failure, const pt_deformation *deformation,
                                double threshold) {
    return method(failure)->break_near(failure, deformation, threshold);
}

pt_status pt_failure_break_in_motion(pt_failure *failure, const pt_deformation *deformation,
                                     double *gradient) {
    if (failure->critical_stretch == 0) {
        pt_solid_gradient(failure->solid, deformation, gradient);
        return pt_ok();
    }
    const pt_index first = failure->break_count;
    method(failure)->scan_with_gradient(failure, deformation, gradient);
    PT_TRY(pt_failure_break(failure, deformation, 1));
    failure->ends.count = 0;
    for (pt_index k = first; k < failure->break_count; k++) {
        pt_list_add(&failure->arena, &failure->ends, failure->breaks[k].node);
        pt_list_add(&failure->arena, &failure->ends, failure->breaks[k].bond.other);
    }
    pt_solid_correct_gradient(failure->solid, deformation, failure->ends, gradient);
    return pt_arena_status(&failure->arena);
}

pt_status pt_failure_break_bond(pt_failure *failure, const pt_deformation *deformation,
                                pt_index node, const pt_bond *bond) {
    if (!PT_RESERVE(&failure->arena, failure->breaks, failure->break_count + 1))
        return pt_out_of_memory();
    const pt_release lost = pt_solid_break(failure->solid, deformation, node, bond);
    /* A bond that broke with its mirror image a moment ago has nothing left to lose. */
    if (lost.stiffness > 0)
        failure->breaks[failure->break_count++] =
            (pt_break){(pt_node)node, *bond, lost.stiffness, lost.force, lost.energy};
    return pt_ok();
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

void pt_failure_undo_step(pt_failure *failure) {
    pt_failure_undo(failure, 0);
    if (is_at_work(failure) && method(failure)->undo_step)
        method(failure)->undo_step(failure);
}

pt_given_cracks pt_failure_known_cracks(pt_failure *failure) {
    return failure->fronts ? pt_fronts_lines(failure->fronts) : failure->parameters.given;
}

/* A scan in dynamics leaves only the nodes' peaks, to save a reduction in each time step. */
double pt_failure_last_overload(const pt_failure *failure) {
    const double *peak = failure->stretch.peak;
    return peak ? pt_part_max(failure->mesh->part,
                              pt_vector_largest(failure->mesh->node_count, peak, NULL))
                : failure->overload;
}
