#include "models/solid.h"

#include "base/vector.h"

pt_status pt_bonds_add_dilatation(pt_bonds *bonds, const pt_material_map *materials,
                                  const pt_node *node_of) {
    const pt_index n = bonds->mesh->node_count;
    pt_dilatation *state = &bonds->state;
    *state = (pt_dilatation){PT_NEW(&bonds->arena, double, n), PT_NEW(&bonds->arena, double, n),
                             PT_NEW(&bonds->arena, double, n)};
    pt_arena scratch = {0};
    const double *rest = PT_NEW(&scratch, double, n * bonds->mesh->dimension);
    if (rest && !bonds->arena.exhausted) {
        /* A free strain of −1 stretches each bond by its length, so that D = m. */
        pt_vector_fill(n, -1, state->effective);
        bonds->form->run(bonds,
                         &(pt_pass){PT_JOB_DILATATION, &(pt_deformation){rest, state->effective},
                                    state->coupling});
        for (pt_index i = 0; i < n; i++)
            state->coupling[i] =
                state->coupling[i] > 0
                    ? 2 *
                          pt_elasticity_excess(
                              &pt_material_at(materials, node_of ? node_of[i] : i)->solid) /
                          state->coupling[i]
                    : 0;
    }
    pt_arena_release(&scratch);
    return rest ? pt_arena_status(&bonds->arena) : pt_out_of_memory();
}

static void run(pt_bonds *bonds, pt_pass pass) {
    pass.finite = bonds->settings.finite;
    if (pass.job == PT_JOB_GRADIENT && !pass.finite && !pass.deformation->free_strain &&
        !pass.inverse_root)
        pass.job = PT_JOB_TANGENT;
    bonds->form->run(bonds, &pass);
}

/* Runs a pass for the dilatation, and turns its result into the effective free strain. */
static pt_deformation dilate(pt_bonds *bonds, pt_pass pass) {
    pt_deformation effective = pass.variation ? *pass.variation : *pass.deformation;
    const double *free_strain = effective.free_strain, *coupling = bonds->state.coupling;
    if (!coupling)
        return effective;
    run(bonds, pass);
    PT_PARALLEL_FOR(bonds->mesh->node_count)
    for (pt_index i = 0; i < bonds->mesh->node_count; i++)
        pass.result[i] = (free_strain ? free_strain[i] : 0) - coupling[i] * pass.result[i];
    effective.free_strain = pass.result;
    return effective;
}

pt_deformation pt_bonds_effective(pt_bonds *bonds, const pt_deformation *deformation) {
    return dilate(bonds, (pt_pass){PT_JOB_DILATATION, deformation, bonds->state.effective});
}

void pt_bonds_energy(pt_bonds *bonds, const pt_deformation *deformation, double *energy) {
    const pt_dilatation *state = &bonds->state;
    run(bonds, (pt_pass){PT_JOB_ENERGY, deformation, energy});
    if (!state->coupling)
        return;
    run(bonds, (pt_pass){PT_JOB_DILATATION, deformation, state->varied});
    for (pt_index i = 0; i < bonds->mesh->node_count; i++)
        energy[i] += state->coupling[i] * state->varied[i] * state->varied[i] / 4;
}

pt_deformation pt_bonds_gradient_and_peak(pt_bonds *bonds, const pt_deformation *deformation,
                                          const double *inverse_root, double *gradient,
                                          double *peak) {
    /* Bonds break on their own stretch, so the test goes with the pass that has the true free
     * strain. */
    const pt_deformation effective =
        dilate(bonds, (pt_pass){PT_JOB_DILATATION, deformation, bonds->state.effective,
                                inverse_root, peak});
    run(bonds, (pt_pass){PT_JOB_GRADIENT, &effective, gradient,
                         bonds->state.coupling ? NULL : inverse_root, peak});
    return effective;
}

void pt_bonds_gradient(pt_bonds *bonds, const pt_deformation *deformation, double *gradient) {
    pt_bonds_gradient_and_peak(bonds, deformation, NULL, gradient, NULL);
}

void pt_bonds_tangent(pt_bonds *bonds, const pt_deformation *effective,
                      const pt_deformation *variation, double *product) {
    const bool finite = bonds->settings.finite;
    const pt_deformation varied =
        dilate(bonds, (pt_pass){PT_JOB_DILATATION, finite ? effective : variation,
                                bonds->state.varied, .variation = finite ? variation : NULL});
    run(bonds, (pt_pass){PT_JOB_GRADIENT, finite ? effective : &varied, product,
                         .variation = finite ? &varied : NULL});
}

void pt_bonds_peak(pt_bonds *bonds, const pt_deformation *deformation, const double *inverse_root,
                   double *peak) {
    run(bonds, (pt_pass){PT_JOB_PEAK, deformation, NULL, inverse_root, peak});
}
