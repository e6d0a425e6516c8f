#include "base/vector.h"
#include "models/backend.h"

/* The vector loops sum linear pairs. State theory's force is that of pairs with the effective free
 * strain θ − c D, where c = 2 β / m is its constant, so it takes one more pass of the same loops.
 * Bond theory has no constants. */
enum { EFFECTIVE, VARIED };

static void run(const pt_solid *solid, pt_pass pass) {
    pass.finite = pt_solid_rotates(solid);
    if (pass.job == PT_JOB_GRADIENT && !pass.finite && !pass.deformation->free_strain &&
        !pass.inverse_root)
        pass.job = PT_JOB_TANGENT;
    solid->bonds->form->run(solid->bonds, &pass);
}

static pt_status prepare(pt_solid *solid, pt_model_setup *setup) {
    const pt_mesh *mesh = solid->bonds->mesh;
    double *constants = solid->constants;
    for (int k = EFFECTIVE; constants && k <= VARIED; k++)
        solid->scratch[k] = PT_NEW(&solid->arena, double, mesh->node_count);
    PT_TRY(pt_arena_status(&solid->arena));
    if (!constants || !setup)
        return pt_ok();
    pt_arena scratch = {0};
    const double *zero = PT_NEW(&scratch, double, mesh->node_count * mesh->dimension);
    if (!zero)
        return pt_out_of_memory();
    /* A free strain of −1 elongates each bond by its length, so that D = m. */
    pt_vector_fill(mesh->node_count, -1, solid->scratch[EFFECTIVE]);
    solid->bonds->form->run(
        solid->bonds, &(pt_pass){PT_JOB_DILATATION,
                                 &(pt_deformation){zero, solid->scratch[EFFECTIVE]}, constants});
    for (pt_index i = 0; i < mesh->node_count; i++) {
        const pt_material *material =
            pt_material_at(setup->materials, setup->node_of ? setup->node_of[i] : i);
        constants[i] =
            constants[i] > 0 ? 2 * pt_elasticity_excess(&material->solid) / constants[i] : 0;
    }
    pt_arena_release(&scratch);
    return pt_ok();
}

/* Runs a pass for D, and turns its result into the effective free strain. */
static pt_deformation dilate(const pt_solid *solid, pt_pass pass) {
    pt_deformation effective = pass.variation ? *pass.variation : *pass.deformation;
    const double *free_strain = effective.free_strain, *constants = solid->constants;
    const pt_index n = solid->bonds->mesh->node_count;
    if (!constants)
        return effective;
    run(solid, pass);
    PT_PARALLEL_FOR(n)
    for (pt_index i = 0; i < n; i++)
        pass.result[i] = (free_strain ? free_strain[i] : 0) - constants[i] * pass.result[i];
    effective.free_strain = pass.result;
    return effective;
}

static void energy(pt_solid *solid, const pt_deformation *deformation, double *result) {
    run(solid, (pt_pass){PT_JOB_ENERGY, deformation, result});
    if (!solid->constants)
        return;
    double *sums = solid->scratch[VARIED];
    run(solid, (pt_pass){PT_JOB_DILATATION, deformation, sums});
    for (pt_index i = 0; i < solid->bonds->mesh->node_count; i++)
        result[i] += solid->constants[i] * sums[i] * sums[i] / 4;
}

/* Bonds break on their own stretch, so the search goes with the pass that has the true free strain.
 */
static void gradient(pt_solid *solid, const pt_deformation *deformation, double *result,
                     pt_peak_search search) {
    if (!result) {
        run(solid, (pt_pass){PT_JOB_PEAK, deformation, NULL, search.inverse_root, search.peak});
        return;
    }
    const pt_deformation effective =
        dilate(solid, (pt_pass){PT_JOB_DILATATION, deformation, solid->scratch[EFFECTIVE],
                                search.inverse_root, search.peak});
    run(solid, (pt_pass){PT_JOB_GRADIENT, &effective, result,
                         solid->constants ? NULL : search.inverse_root, search.peak});
}

/* As the last gradient left it. */
static pt_deformation last_effective(const pt_solid *solid, const pt_deformation *deformation) {
    pt_deformation effective = *deformation;
    if (solid->constants)
        effective.free_strain = solid->scratch[EFFECTIVE];
    return effective;
}

static void tangent(pt_solid *solid, const pt_deformation *at, const pt_deformation *variation,
                    double *product) {
    const pt_deformation effective = at ? last_effective(solid, at) : *variation;
    const pt_deformation varied =
        dilate(solid, (pt_pass){PT_JOB_DILATATION, &effective, solid->scratch[VARIED],
                                .variation = at ? variation : NULL});
    run(solid, (pt_pass){PT_JOB_GRADIENT, at ? &effective : &varied, product,
                         .variation = at ? &varied : NULL});
}

/* Under state theory a bond also takes its part of D at both ends with it. */
static pt_release break_bond(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                             const pt_bond *bond) {
    const double elongation = pt_solid_elongation(solid, deformation, node, bond),
                 stiffness = solid->bonds->form->set(solid->bonds, node, bond->slot, false),
                 taken = stiffness * elongation * bond->length;
    double of_dilatation = 0;
    for (int end = 0; solid->constants && end < 2; end++) {
        const pt_family family =
            pt_solid_family(solid, deformation, end ? bond->other : node, solid->rooms);
        double left = 0;
        for (int b = 0; b < family.size; b++)
            left +=
                family.bonds[b].stiffness * family.motion[b].elongation * family.bonds[b].length;
        of_dilatation += solid->constants[family.node] * taken * (2 * left + taken) / 4;
    }
    return (pt_release){stiffness, stiffness * elongation,
                        stiffness * elongation * elongation / 2 + of_dilatation};
}

/* The dilatation stays as it was until the next pass. */
static void correct_gradient(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                             double *result) {
    const pt_deformation effective = last_effective(solid, deformation);
    const pt_family family = pt_solid_family(solid, &effective, node, solid->rooms);
    for (int a = 0; a < family.dimension; a++) {
        double sum = 0;
        for (int b = 0; b < family.size; b++)
            sum -= family.bonds[b].stiffness * family.motion[b].elongation *
                   family.motion[b].direction[a];
        result[a * solid->bonds->mesh->node_count + node] = sum;
    }
}

const pt_backend pt_vector_backend = {prepare, energy,     gradient,
                                      tangent, break_bond, correct_gradient};
