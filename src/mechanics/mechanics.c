#include "mechanics/mechanics.h"

#include "base/vector.h"

#include <stdlib.h>

static double shear_of(const pt_material *material) {
    return pt_elasticity_shear(&material->solid);
}

static double push_of(const pt_material *material) {
    return shear_of(material) * pt_elasticity_free_strain(&material->solid);
}

/* On an interface, the materials count by their stiffness. */
static void average_expansion(pt_mechanics *self, const pt_matter *matter) {
    pt_matter_lump(matter, push_of, self->expansion);
    pt_matter_lump(matter, shear_of, self->scratch);
    pt_vector_divide(matter->mesh->node_count, self->expansion, self->scratch, self->expansion);
}

pt_status pt_mechanics_create(const pt_case *problem, const pt_matter *matter, pt_bonds *bonds,
                              pt_gauss_bonds *gauss, const pt_selection *selections,
                              double critical_stretch, pt_mechanics **created) {
    pt_mechanics *self = *created = calloc(1, sizeof *self);
    if (!self)
        return pt_out_of_memory();
    const pt_index n = bonds->mesh->node_count, unknowns = n * bonds->mesh->dimension;
    pt_arena *arena = &self->arena;
    self->bonds = bonds;
    self->pieces_age = PT_NONE;
    PT_TRY(pt_supports_init(arena, problem, bonds->mesh, selections, &self->supports));
    PT_TRY(
        pt_stiffness_init(arena, matter, bonds, gauss, &self->supports, &self->statics.stiffness));
    PT_TRY(
        pt_failure_init(problem, gauss ? gauss->bonds : bonds, critical_stretch, &self->failure));
    PT_TRY(pt_failure_init(problem, bonds, gauss ? critical_stretch : 0, &self->shadow));
    self->expansion = PT_NEW(arena, double, n);
    self->warming = PT_NEW(arena, double, n);
    self->displacement = PT_NEW(arena, double, unknowns);
    self->trial = PT_NEW(arena, double, unknowns);
    self->scratch = PT_NEW(arena, double, unknowns);
    self->free_strain = PT_NEW(arena, double, n);
    self->trial_free_strain = PT_NEW(arena, double, n);
    self->statics.load = self->load =
        self->supports.loaded ? PT_NEW(arena, double, unknowns) : NULL;
    PT_TRY(pt_arena_status(arena));
    average_expansion(self, matter);
    self->deformation = (pt_deformation){.displacement = self->displacement,
                                         .free_strain = self->free_strain,
                                         .warming = self->warming};
    self->statics.deformation =
        (pt_deformation){.displacement = self->trial, .free_strain = self->trial_free_strain};

    /* Bad values in the first step are bad input, and are found before any work. */
    bool changed = false;
    PT_TRY(pt_failure_begin(&self->failure, pt_schedule_time(&problem->schedule, 1)));
    return pt_supports_evaluate(&self->supports, pt_schedule_time(&problem->schedule, 1), &changed);
}

void pt_mechanics_destroy(pt_mechanics *mechanics) {
    if (!mechanics)
        return;
    if (mechanics->solver)
        mechanics->solver->destroy(mechanics->solver);
    pt_pieces_release(&mechanics->pieces);
    pt_failure_release(&mechanics->failure);
    pt_failure_release(&mechanics->shadow);
    pt_arena_release(&mechanics->arena);
    free(mechanics);
}

static pt_status refresh_pieces(pt_mechanics *self) {
    const pt_index age = self->total_breaks + self->failure.break_count;
    if (age != self->pieces_age)
        PT_TRY(pt_pieces_find(&self->statics.stiffness, &self->pieces));
    self->pieces_age = age;
    return pt_ok();
}

static pt_status balance_load(pt_mechanics *self) {
    if (!self->load)
        return pt_ok();
    PT_TRY(refresh_pieces(self));
    return pt_pieces_balance(&self->pieces, &self->supports, self->pieces_age > 0, self->load);
}

static pt_status apply_loads(pt_mechanics *self, double time, const double *warming) {
    const pt_bonds *bonds = self->bonds;
    const pt_index n = bonds->mesh->node_count, unknowns = n * bonds->mesh->dimension;
    bool changed = false;
    PT_TRY(pt_failure_begin(&self->failure, time));
    PT_TRY(pt_supports_evaluate(&self->supports, time, &changed));
    if (changed) {
        self->solver->reset(self->solver);
        self->pieces_age = PT_NONE;
    }
    for (int face = 0; face < PT_FACES; face++)
        self->statics.deformation.face_shift[face] = self->supports.face_shift[face];
    self->statics.deformation.warming = warming;
    pt_vector_multiply(n, self->expansion, warming, self->trial_free_strain);
    pt_vector_copy(unknowns, self->displacement, self->trial);
    pt_supports_impose(&self->supports, self->trial);

    const double cell = bonds->mesh->cell, cells = pow((double)n, 1.0 / bonds->mesh->dimension);
    const double scales[] = {
        pt_vector_largest(n, self->trial_free_strain, NULL) * cell,
        pt_vector_largest(self->supports.fixed_count, self->supports.fixed_values, NULL) / cells,
        self->load
            ? pt_vector_largest(unknowns, self->supports.load, self->statics.stiffness.weight)
            : 0,
    };
    for (int k = 0; k < PT_COUNT(scales); k++)
        self->load_scale = fmax(self->load_scale, scales[k]);
    return balance_load(self);
}

/* With r the overload, breaks the bonds with r ≥ 1 + selectivity (r_max − 1). */
static pt_status break_worst(pt_mechanics *self, const pt_deformation *at_bonds, double overload) {
    pt_failure *failure = &self->failure;
    const pt_index before = failure->break_count;
    PT_TRY(pt_failure_break(failure, at_bonds,
                            1 + failure->problem->fracture.selectivity * (overload - 1)));
    if (failure->break_count == before)
        return pt_fail(PT_FAILED,
                       "the stretches are lost in rounding: the displacement is too large");
    for (const pt_break *b = &failure->breaks[before];
         failure->bonds == self->bonds && b < &failure->breaks[failure->break_count]; b++)
        self->solver->soften(self->solver, b->node, &b->bond, b->stiffness);
    return balance_load(self);
}

/* A solve that only picks the next bonds needs the stretches to a few digits. Its error in the
 * overload is about the residual over `unit`. No bond breaks unless its excess is well above that,
 * and only a solve to the full tolerance ends the step. */
static pt_status break_and_solve(pt_mechanics *self) {
    const pt_tolerances *tolerances = &self->supports.problem->tolerances;
    const double unit = self->failure.critical_stretch * self->bonds->mesh->cell / 10;
    const double final = tolerances->equilibrium * self->load_scale,
                 trial = fmax(final, tolerances->trial * unit);
    const double certainty = 4;
    for (double tolerance = trial;;) {
        double reached = 0;
        PT_TRY(self->solver->solve(self->solver, tolerance, self->trial, &reached));
        pt_gauss_bonds *gauss = self->statics.stiffness.gauss;
        const pt_deformation at_bonds =
            gauss ? pt_gauss_bonds_interpolate(gauss, &self->statics.deformation)
                  : self->statics.deformation;
        const double overload = pt_failure_scan(&self->failure, &at_bonds);
        const double needed = fmax(final, (overload - 1) * unit / certainty);
        if (fmin(reached, tolerance) > needed) {
            tolerance = fmax(final, needed / 2);
            continue;
        }
        if (overload < 1)
            return pt_ok();
        PT_TRY(break_worst(self, &at_bonds, overload));
        tolerance = trial;
    }
}

/* Nodal bonds that carry no load just record where the solved body is stretched too far. */
static pt_status follow_with_shadow(pt_mechanics *self, double time) {
    PT_TRY(pt_failure_begin(&self->shadow, time));
    if (pt_failure_scan(&self->shadow, &self->statics.deformation) < 1)
        return pt_ok();
    self->solver->reset(self->solver);
    return pt_failure_break(&self->shadow, &self->statics.deformation, 1);
}

static pt_status take_step(pt_mechanics *self, double time, const double *warming) {
    if (!self->solver)
        PT_TRY(pt_equilibrium_create(&self->statics, &self->solver));
    PT_TRY(apply_loads(self, time, warming));
    PT_TRY(break_and_solve(self));
    PT_TRY(refresh_pieces(self));
    pt_pieces_settle(&self->pieces, self->displacement, self->trial);
    pt_supports_impose(&self->supports, self->trial);
    return follow_with_shadow(self, time);
}

pt_status pt_mechanics_advance(pt_mechanics *mechanics, double time, const double *warming) {
    const pt_mesh *mesh = mechanics->bonds->mesh;
    pt_failure *failure = &mechanics->failure;
    failure->break_count = 0;
    const pt_status status = take_step(mechanics, time, warming);
    if (status.code != PT_OK) {
        pt_failure_undo(failure);
        return status;
    }
    for (pt_index k = 0; k < failure->break_count; k++)
        mechanics->fracture_energy += failure->breaks[k].energy;
    mechanics->total_breaks += failure->break_count;
    pt_vector_copy(mesh->node_count * mesh->dimension, mechanics->trial, mechanics->displacement);
    pt_vector_copy(mesh->node_count, warming, mechanics->warming);
    pt_vector_copy(mesh->node_count, mechanics->trial_free_strain, mechanics->free_strain);
    for (int face = 0; face < PT_FACES; face++)
        mechanics->deformation.face_shift[face] = mechanics->supports.face_shift[face];
    return pt_ok();
}
