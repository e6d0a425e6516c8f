#include "mechanics/equilibrium.h"

#include "base/vector.h"
#include "mechanics/stability.h"
#include "mesh/quadrature.h"
#include "solve/multigrid.h"
#include "solve/newton.h"

#include <stdlib.h>

/* Each edge that broke since the multigrid was built slows every solve a little, and each patch of
 * contact that opened or closed does so more. It is built anew once these delays, in edges times
 * solves, have cost about as much as that does. */
enum { REBUILD_DEBT = 400, PATCH_DEBT = 10, MOST_DOWNDATES = 2000 };

typedef struct {
    pt_equation base;
    pt_statics *statics;
    pt_multigrid *multigrid;
    bool built;
    pt_index stale_links, debt;
    /* For a body that is not linear: where the tangent is taken, and the multigrid's pose. */
    pt_deformation at;
    double *last, *pose, *scratch;
} force_balance;

typedef struct {
    pt_equilibrium base;
    force_balance equation;
    pt_newton *newton;
    pt_arena arena;
    pt_index downdates;
    double *start, *motion, *force; /* of a solve, for a loaded body that is linear */
    double slenderness;             /* the tether's share of the stiffness in bending */
    double *step;                   /* of a refinement; NULL unless the body is slender */
} krylov_solver;

void pt_statics_residual(const pt_statics *statics, const double *displacement, double *residual) {
    pt_bonds *bonds = statics->stiffness.bonds;
    pt_deformation deformation = statics->deformation;
    deformation.displacement = displacement;
    pt_stiffness_gradient(&statics->stiffness, &deformation, residual);
    if (statics->load)
        pt_vector_combine(bonds->mesh->node_count * bonds->mesh->dimension, 1, residual, -1,
                          statics->load, residual);
    pt_supports_zero_fixed(statics->supports, residual);
}

static void residual(pt_equation *equation, const double *x, double *f) {
    force_balance *self = (force_balance *)equation;
    pt_statics statics = *self->statics;
    if (!self->last) {
        pt_statics_residual(&statics, x, f);
        return;
    }
    pt_deformation variation = {.displacement = self->scratch};
    for (int face = 0; statics.linearised && face < PT_FACES; face++) {
        variation.face_shift[face] =
            statics.deformation.face_shift[face] - statics.linearised->face_shift[face];
        statics.deformation.face_shift[face] = statics.linearised->face_shift[face];
    }
    pt_vector_copy(equation->size, statics.linearised ? statics.linearised->displacement : x,
                   self->last);
    pt_statics_residual(&statics, self->last, f);
    self->at = statics.deformation;
    self->at.displacement = self->last;
    if (!statics.linearised)
        return;
    double *change = &self->scratch[equation->size];
    pt_vector_combine(equation->size, 1, x, -1, self->last, self->scratch);
    pt_stiffness_tangent(&statics.stiffness, &self->at, &variation, change);
    pt_supports_zero_fixed(statics.supports, change);
    pt_vector_combine(equation->size, 1, f, 1, change, f);
}

static void tangent(pt_equation *equation, const double *v, double *product) {
    const force_balance *self = (force_balance *)equation;
    pt_stiffness_tangent(&self->statics->stiffness, &self->at, &(pt_deformation){.displacement = v},
                         product);
    pt_supports_zero_fixed(self->statics->supports, product);
}

static pt_status prepare(pt_equation *equation) {
    force_balance *self = (force_balance *)equation;
    const double allowed = 0.03;
    if (pt_solid_rotates(self->statics->stiffness.solid) &&
        pt_stiffness_distortion(&self->statics->stiffness, self->pose, self->last) > allowed) {
        pt_vector_copy(equation->size, self->last, self->pose);
        self->statics->pairs.pose = self->at;
        self->statics->pairs.pose.displacement = self->pose;
        self->statics->pairs.pose.free_strain = NULL;
        self->built = false;
    }
    const pt_part *part = self->statics->mesh->part;
    self->debt += (pt_index)pt_part_sum(part, (double)self->stale_links);
    const pt_contact *contact = self->statics->stiffness.contact;
    pt_springs *springs = &self->statics->pairs.springs;
    const pt_index stale = pt_springs_count_stale(springs, contact);
    self->debt += PATCH_DEBT * stale;
    if (!pt_part_any(part, !self->built) && (stale == 0 || springs->closed_count > 0) &&
        self->debt <= REBUILD_DEBT)
        return pt_multigrid_refresh(self->multigrid);
    self->statics->counters.preconditioner_setups++;
    self->stale_links = self->debt = 0;
    PT_TRY(pt_springs_take(contact, springs));
    const pt_status status = pt_multigrid_build(self->multigrid);
    self->built = status.code == PT_OK;
    return status;
}

static void precondition(pt_equation *equation, const double *r, double *z) {
    force_balance *self = (force_balance *)equation;
    pt_multigrid_apply(self->multigrid, r, z);
    /* An iteration passes over the bonds three times, at two multiplications a component. */
    self->statics->counters.work +=
        6.0 * (double)equation->size * self->statics->stiffness.bonds->largest_family +
        pt_multigrid_count_work(self->multigrid);
}

/* A part that hangs by a hinge, or by bonds across its load, has no equilibrium. The solver moves
 * it until the tether T takes the load f. Such a motion d has d·Kd < d·Td ≈ d·f for each Newton
 * step. */
static bool has_run_away(krylov_solver *self, const double *end) {
    const double most_steps = 32, least_share = 0.25, least_reach = 1e6;
    pt_equation *equation = &self->equation.base;
    const pt_statics *statics = self->equation.statics;
    const pt_mesh *mesh = statics->mesh;
    const int d = mesh->dimension;
    pt_vector_combine(equation->size, 1, end, -1, self->start, self->motion);
    pt_vector_divide(equation->size, self->motion, equation->weight, self->force);
    const double tethered = PT_TETHER * pt_mesh_dot(mesh, d, self->motion, self->force),
                 work = pt_mesh_dot(mesh, d, self->motion, statics->load);
    if (!(tethered > least_share * work && tethered < most_steps * work))
        return false;
    /* A falling fragment also drifts, but only by what rounding leaves of its load. */
    const double gross_load =
                     pt_vector_largest(equation->size, statics->supports->load, equation->weight),
                 reach = pt_vector_largest(equation->size, self->motion, NULL);
    if (pt_part_max(mesh->part, reach) < least_reach * pt_part_max(mesh->part, gross_load))
        return false;
    tangent(equation, self->motion, self->force);
    return pt_mesh_dot(mesh, d, self->motion, self->force) < tethered;
}

/* A solve that runs away counts as done, for the caller to judge. */
static pt_status watch_solve(krylov_solver *self, pt_status status, double *displacement) {
    if (!self->start)
        return status;
    const double *end = status.code == PT_OK ? displacement : pt_newton_last_iterate(self->newton);
    if (!has_run_away(self, end))
        return status;
    if (end != displacement)
        pt_vector_copy(self->equation.base.size, end, displacement);
    self->equation.statics->before_runaway = self->start;
    return pt_ok();
}

/* Rounding excuses a residual of about a third of the tether's force, which must therefore be
 * small beside the body's own. */
static pt_status check_rounding(krylov_solver *self) {
    const double allowed = 0.03;
    pt_equation *equation = &self->equation.base;
    const pt_mesh *mesh = self->equation.statics->mesh;
    pt_vector_divide(equation->size, self->motion, equation->weight, self->force);
    const double tethered =
        PT_TETHER * pt_mesh_dot(mesh, mesh->dimension, self->motion, self->force);
    tangent(equation, self->motion, self->force);
    return tethered > allowed * pt_mesh_dot(mesh, mesh->dimension, self->motion, self->force)
               ? pt_fail(PT_FAILED, "The stiffness is lost in rounding.")
               : pt_ok();
}

static pt_status balance(krylov_solver *self, double tolerance, double *displacement,
                         double *reached) {
    const bool contact = self->equation.statics->stiffness.contact &&
                         self->equation.statics->stiffness.contact->patches.count > 0;
    self->downdates = 0;
    self->equation.base.linear =
        (!self->equation.last && !contact) || self->equation.statics->linearised;
    self->equation.statics->before_runaway = NULL;
    if (self->start)
        pt_vector_copy(self->equation.base.size, displacement, self->start);
    pt_status status = watch_solve(
        self, pt_newton_solve(self->newton, tolerance, displacement, reached), displacement);
    /* For a solid that is not linear the step is cut instead. */
    if (status.code == PT_OK || self->equation.last || !isfinite(*reached))
        return status;
    if (contact)
        return pt_fail(PT_FAILED,
                       "no equilibrium was found. If a load lifts a part off the crack faces that "
                       "it rests on, nothing holds it: support it, prescribe a displacement, or "
                       "use mechanics = dynamic. %s",
                       status.message);
    status = watch_solve(self, pt_newton_retry(self->newton, tolerance, displacement, reached),
                         displacement);
    if (status.code == PT_OK && self->start && !self->equation.statics->before_runaway)
        status = check_rounding(self);
    if (status.code != PT_FAILED)
        return status;
    return pt_fail(PT_FAILED,
                   "no equilibrium was found. The likely cause is very flat elements or a very "
                   "slender body: use squarer elements, a plane mesh for a sheet loaded in its "
                   "plane, or a looser [solver] tolerance. %s",
                   status.message);
}

static const double bending_accuracy = 1e-5;

/* The tether's share of the stiffness in bending is about (L / h)² (L / H)² times its own factor,
 * for a length L and a depth H = 2 volume / surface. */
static double find_slenderness(const pt_mesh *mesh) {
    double surface = 0, squared_length = 0;
    for (pt_index f = 0; f < mesh->facets.count; f++)
        surface += pt_mesh_owns_cell(mesh, &mesh->facets, f) ? pt_facet_area(mesh, f) : 0;
    for (int a = 0; a < mesh->dimension; a++)
        squared_length += pow(mesh->whole.box.size[a], 2);
    const double depth =
        2 * mesh->whole.volume / mesh->grid.thickness / pt_part_sum(mesh->part, surface);
    return PT_TETHER * pow(squared_length / (mesh->cell * depth), 2);
}

/* A slender body bends far under a residual that passes any tolerance, and each step falls short by
 * the tether's share. So steps are taken until they no longer move it. */
static pt_status refine(krylov_solver *self, double tolerance, double *displacement,
                        double *reached) {
    const int most_steps = 100, steps_for_a_rate = 10;
    const pt_index size = self->equation.base.size;
    const pt_part *part = self->equation.statics->mesh->part;
    double first_move = 0;
    for (int k = 0; k < most_steps; k++) {
        pt_vector_copy(size, displacement, self->step);
        const pt_status status = pt_newton_refine(self->newton, tolerance, displacement, reached);
        if (status.code == PT_FAILED)
            break;
        PT_TRY(status);
        pt_vector_combine(size, 1, displacement, -1, self->step, self->step);
        const double move = pt_part_max(part, pt_vector_largest(size, self->step, NULL)),
                     reach = pt_part_max(part, pt_vector_largest(size, displacement, NULL)),
                     allowed = fmax(tolerance, bending_accuracy * reach);
        if (move <= allowed)
            return pt_ok();
        first_move = k == 0 ? move : first_move;
        /* The moves shrink ever more slowly, and the reach grows by at most their sum. */
        if (k >= steps_for_a_rate && first_move * pow(move / first_move, (double)most_steps / k) >
                                         allowed + bending_accuracy * most_steps * move)
            break;
    }
    return pt_fail(PT_FAILED,
                   "no equilibrium was found: the body is so slender that its stiffness in bending "
                   "is lost in rounding. Model a shorter piece of it, or use larger cells");
}

static pt_status solve(pt_equilibrium *base, double tolerance, double *displacement,
                       double *reached) {
    krylov_solver *self = (krylov_solver *)base;
    const pt_statics *statics = self->equation.statics;
    PT_TRY(balance(self, tolerance, displacement, reached));
    if (!self->step || statics->before_runaway)
        return pt_ok();
    if (self->slenderness > statics->leeway)
        return refine(self, tolerance, displacement, reached);
    /* However small its residual, this must not pass for a full solve. */
    *reached = fmax(*reached, tolerance);
    return pt_ok();
}

/* Leaves the multigrid's books as they are, so that later solves give the same bits. */
static pt_status test_stability(pt_equilibrium *base, double tolerance, pt_status *verdict) {
    force_balance *equation = &((krylov_solver *)base)->equation;
    const pt_statics *statics = equation->statics;
    if (pt_part_any(statics->mesh->part, !equation->built))
        PT_TRY(pt_multigrid_build(equation->multigrid));
    residual(&equation->base, statics->deformation.displacement, equation->scratch);
    return pt_stability_test(&statics->stiffness, statics->supports,
                             statics->deformation.displacement, &equation->base, tolerance,
                             verdict);
}

static void soften(pt_equilibrium *base, pt_index node, const pt_bond *bond, double stiffness) {
    krylov_solver *self = (krylov_solver *)base;
    self->equation.built = self->equation.built && ++self->downdates <= MOST_DOWNDATES;
    if (!self->equation.built)
        return;
    pt_sparse_vector v;
    pt_pair_operator_of_bond(&self->equation.statics->pairs, node, bond, stiffness, &v);
    pt_multigrid_downdate(self->equation.multigrid, &v);
    self->equation.stale_links +=
        pt_bonds_owns(self->equation.statics->stiffness.bonds, node, bond->other) &&
        !bond->mirrored &&
        pt_bonds_is_edge(self->equation.statics->stiffness.bonds, node, bond->other);
}

static void reset(pt_equilibrium *base) {
    ((krylov_solver *)base)->equation.built = false;
}

static void destroy(pt_equilibrium *base) {
    krylov_solver *self = (krylov_solver *)base;
    pt_newton_destroy(self->newton);
    pt_multigrid_destroy(self->equation.multigrid);

    pt_arena_release(&self->arena);
    free(self);
}

pt_status pt_equilibrium_create(pt_statics *statics, pt_equilibrium **created) {
    krylov_solver *self = calloc(1, sizeof *self);
    *created = (pt_equilibrium *)self;
    if (!self)
        return pt_out_of_memory();
    self->base = (pt_equilibrium){solve, soften, reset, destroy, test_stability};
    const pt_bonds *bonds = statics->stiffness.bonds;
    const pt_index unknowns = bonds->mesh->node_count * bonds->mesh->dimension;

    self->equation = (force_balance){
        .base = {unknowns, true, statics->pairs.weight, residual, tangent, precondition, prepare},
        .statics = statics};
    if (!pt_solid_is_linear(statics->stiffness.solid)) {
        self->equation.last = PT_NEW(&self->arena, double, unknowns);
        self->equation.pose = PT_NEW(&self->arena, double, unknowns);
        self->equation.scratch = PT_NEW(&self->arena, double, 2 * unknowns);
    } else if (statics->load) {
        self->start = PT_NEW(&self->arena, double, unknowns);
        self->motion = PT_NEW(&self->arena, double, unknowns);
        self->force = PT_NEW(&self->arena, double, unknowns);
    }
    self->slenderness = find_slenderness(bonds->mesh);
    self->step =
        self->slenderness > bending_accuracy ? PT_NEW(&self->arena, double, unknowns) : NULL;
    PT_TRY(pt_arena_status(&self->arena));
    PT_TRY(pt_multigrid_create(&statics->pairs.system, &self->equation.multigrid));
    return pt_newton_create(bonds->mesh, &self->equation.base, &statics->counters, &self->newton);
}
