#include "api/own_model.h"

#include "case/conflicts.h"

#include <gsl/gsl_integration.h>
#include <string.h>

typedef struct {
    const pt_own_model *model;
    peritherm_bond bond;
} call;

static call call_for(const pt_family *family, int b) {
    const pt_bond *bond = &family->bonds[b];
    const double *temperature = family->temperature_change;
    call c = {(const pt_own_model *)family->model,
              {.stretch = family->motion[b].elongation / bond->length,
               .length = bond->length,
               .temperature_change =
                   temperature ? (temperature[family->node] + temperature[bond->other]) / 2 : 0}};
    memcpy(c.bond.direction, bond->direction, sizeof c.bond.direction);
    return c;
}

/* f(s), in the form of GSL's integrands. */
static double force_at(double stretch, void *data) {
    const call *c = data;
    peritherm_bond bond = c->bond;
    bond.stretch = stretch;
    const double force = c->model->given.force(&bond, c->model->given.context);
    if (!isfinite(force))
        atomic_store(c->model->not_finite, true);
    return force;
}

/* Each end has half of k r² ∫₀ˢ f. */
static double energy(const pt_family *family) {
    double sum = 0;
    for (int b = 0; b < family->size; b++) {
        call c = call_for(family, b);
        double integral = 0, unused[3];
        gsl_integration_qk21(&(gsl_function){force_at, &c}, 0, c.bond.stretch, &integral,
                             &unused[0], &unused[1], &unused[2]);
        sum += family->bonds[b].stiffness * c.bond.length * c.bond.length * integral / 2;
    }
    return sum;
}

static void force(const pt_family *family, pt_bond_force *state) {
    for (int b = 0; b < family->size; b++) {
        call c = call_for(family, b);
        state[b].tension =
            family->bonds[b].stiffness * c.bond.length * force_at(c.bond.stretch, &c) / 2;
    }
}

static double slope_of(call *c) {
    const double stretch = c->bond.stretch, step = 1e-5 * fmax(fabs(stretch), 1e-6);
    return (force_at(stretch + step, c) - force_at(stretch - step, c)) / (2 * step);
}

static void tangent(const pt_family *family, const pt_family *variation, pt_bond_force *change) {
    for (int b = 0; b < family->size; b++) {
        call c = call_for(family, b);
        change[b].tension =
            family->bonds[b].stiffness * slope_of(&c) * variation->motion[b].elongation / 2;
    }
}

static const pt_family_law own_law = {energy, force, tangent};

/* Tries bonds of many lengths and directions. A mirror is valid only if it changes no force. */
static pt_status try_bonds(const pt_case *problem, pt_own_model *model) {
    const int samples = 64, d = problem->grid.dimension;
    bool stiff = false;
    for (int k = 0; k < samples; k++) {
        const double z = d == 2 ? 0 : 2 * (k + 0.5) / samples - 1, across = sqrt(1 - z * z),
                     turn = 2.4 * k + 0.1, stretch = pow(10, -1 - k % 7) * (k % 2 ? 1 : -1);
        call c = {model,
                  {0,
                   problem->bonds.kernel.horizon * (1 + k % 5) / 5,
                   {across * cos(turn), across * sin(turn), z}}};
        const double unstretched = force_at(0, &c), stretched = force_at(stretch, &c);
        if (unstretched != 0)
            return pt_fail(PT_BAD_INPUT, "the model's force must be 0 at no stretch, and is %g",
                           unstretched);
        stiff = stiff || slope_of(&c) > 1e-9;
        for (int a = 0; a < d; a++) {
            c.bond.direction[a] *= -1;
            if (fabs(force_at(stretch, &c) - stretched) > 1e-12 * fabs(stretched))
                model->row.allows.mirrors = false;
        }
    }
    atomic_store(model->not_finite, false);
    return stiff ? pt_ok()
                 : pt_fail(PT_BAD_INPUT, "the model's force must rise with the stretch at no "
                                         "stretch; tension is positive");
}

pt_status pt_own_model_install(pt_own_force given, pt_case *problem, pt_own_model *model) {
    *model = (pt_own_model){{"own", &own_law, .needs = {.load_steps = true},
                             .allows = {.finite_kinematics = true, .mirrors = true}},
                            given,
                            PT_NEW(&problem->arena, atomic_bool, 1)};
    PT_TRY(pt_arena_status(&problem->arena));
    if (!given.force || problem->mechanics == PT_MECHANICS_OFF)
        return pt_ok();
    if (problem->solid.model->family != &pt_pairwise)
        return pt_fail(PT_BAD_INPUT,
                       "%s: your own model is a bond force, and cannot take the place of theory = "
                       "%s; set model.theory=bond",
                       problem->path, problem->solid.model->name);
    PT_TRY(try_bonds(problem, model));
    problem->solid.model = &model->row;
    for (int m = 0; m < problem->material_count; m++)
        if (problem->materials[m].fracture_energy > 0)
            pt_warn(&problem->warnings, "own model",
                    "%s: the critical stretch of a fracture_energy is that of bond theory's force; "
                    "with your own force, give a critical_stretch",
                    problem->path);
    pt_conflict conflict = pt_case_find_conflict(problem);
    conflict = conflict.key ? conflict : pt_case_find_fracture_conflict(problem);
    return conflict.key ? pt_fail(PT_BAD_INPUT, "%s: %s", problem->path, conflict.cause) : pt_ok();
}

pt_status pt_own_model_verdict(const pt_own_model *model, pt_status step) {
    return step.code != PT_OK && atomic_load(model->not_finite)
               ? pt_fail(step.code, "the model gave a force that is not finite; %s", step.message)
               : step;
}
