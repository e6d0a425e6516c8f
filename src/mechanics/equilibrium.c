#include "mechanics/equilibrium.h"

#include "base/vector.h"
#include "solve/multigrid.h"
#include "solve/newton.h"

#include <stdlib.h>

/* Each link that broke since the coarse spaces were made slows every solve a little. They are made
 * anew once these delays, in links times solves, have cost about as much as that does. */
enum { REBUILD_DEBT = 400, MOST_DOWNDATES = 2000 };

typedef struct {
    pt_equation base;
    pt_statics *statics;
    pt_multigrid *multigrid;
} force_balance;

typedef struct {
    pt_equilibrium base;
    force_balance equation;
    pt_newton *newton;
    bool built;
    pt_index stale_links, debt, downdates;
} krylov_solver;

void pt_statics_residual(const pt_statics *statics, const double *displacement, double *residual) {
    pt_bonds *bonds = statics->stiffness.bonds;
    pt_deformation deformation = statics->deformation;
    deformation.displacement = displacement;
    pt_stiffness_gradient(&statics->stiffness, &deformation, residual);
    if (statics->load)
        pt_vector_combine(bonds->mesh->node_count * bonds->mesh->dimension, 1, residual, -1,
                          statics->load, residual);
    pt_supports_zero_fixed(statics->stiffness.supports, residual);
}

static void residual(pt_equation *equation, const double *x, double *f) {
    pt_statics_residual(((force_balance *)equation)->statics, x, f);
}

static void tangent(pt_equation *equation, const double *v, double *product) {
    const pt_stiffness *stiffness = &((force_balance *)equation)->statics->stiffness;
    pt_stiffness_gradient(stiffness, &(pt_deformation){.displacement = v}, product);
    pt_supports_zero_fixed(stiffness->supports, product);
}

static void precondition(pt_equation *equation, const double *r, double *z) {
    pt_multigrid_apply(((force_balance *)equation)->multigrid, r, z);
}

static pt_status solve(pt_equilibrium *base, double tolerance, double *displacement,
                       double *reached) {
    krylov_solver *self = (krylov_solver *)base;
    self->debt += self->stale_links;
    self->downdates = 0;
    if (!self->built || self->debt > REBUILD_DEBT) {
        PT_TRY(pt_multigrid_build(self->equation.multigrid));
        self->equation.statics->counters.preconditioner_setups++;
        self->built = true;
        self->stale_links = self->debt = 0;
    }
    PT_TRY(pt_multigrid_refresh(self->equation.multigrid));
    return pt_newton_solve(self->newton, tolerance, displacement, reached);
}

static void soften(pt_equilibrium *base, pt_index node, const pt_bond *bond, double stiffness) {
    krylov_solver *self = (krylov_solver *)base;
    self->built = self->built && ++self->downdates <= MOST_DOWNDATES;
    if (!self->built)
        return;
    pt_spike v;
    pt_stiffness_of_bond(node, bond, stiffness, &v);
    pt_multigrid_downdate(self->equation.multigrid, &v);
    self->stale_links += pt_stiffness_is_link(&self->equation.statics->stiffness, node, bond);
}

static void reset(pt_equilibrium *base) {
    ((krylov_solver *)base)->built = false;
}

static void destroy(pt_equilibrium *base) {
    krylov_solver *self = (krylov_solver *)base;
    pt_newton_destroy(self->newton);
    pt_multigrid_destroy(self->equation.multigrid);

    free(self);
}

pt_status pt_equilibrium_create(pt_statics *statics, pt_equilibrium **created) {
    krylov_solver *self = calloc(1, sizeof *self);
    *created = (pt_equilibrium *)self;
    if (!self)
        return pt_out_of_memory();
    self->base = (pt_equilibrium){solve, soften, reset, destroy};
    const pt_bonds *bonds = statics->stiffness.bonds;
    const pt_index unknowns = bonds->mesh->node_count * bonds->mesh->dimension;

    self->equation = (force_balance){
        .base = {unknowns, true, statics->stiffness.weight, residual, tangent, precondition},
        .statics = statics};
    PT_TRY(pt_multigrid_create(&statics->stiffness.system, &self->equation.multigrid));
    return pt_newton_create(&self->equation.base, &statics->counters, &self->newton);
}
