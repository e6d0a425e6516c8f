#include "models/model.h"

#include "models/backend.h"
#include "models/theories.h"

static const pt_model table[] = {
    {"bond",
     &pt_pairwise,
     {bond_energy, bond_force, bond_tangent},
     .allows = {.finite_kinematics = true,
                .gauss_quadrature = true,
                .mirrors = true,
                .elements = true,
                .step_bound = true,
                .tracked_tips = true,
                .local_solves = true},
     .accelerator = &pt_vector_backend},
    {"state", &state_law,
     .allows = {.any_poisson = true,
                .finite_kinematics = true,
                .gauss_quadrature = true,
                .mirrors = true,
                .elements = true,
                .step_bound = true,
                .tracked_tips = true,
                .local_solves = true},
     .accelerator = &pt_vector_backend},
    {"correspondence", &correspondence_law, .needs = {.own_weights = true, .gradients = true},
     .allows = {.any_poisson = true, .anisotropy = true}},
};

const pt_model *pt_model_get(int row) {
    return row < PT_COUNT(table) ? &table[row] : NULL;
}
