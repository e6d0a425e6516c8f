#include "solve/descent.h"

#include "base/vector.h"

static void apply(const pt_descent *self, void (*map)(pt_equation *, const double *, double *),
                  N_Vector argument, N_Vector result) {
    double *field = pt_sundials_target(self->sundials, result);
    map(self->equation, pt_sundials_spread(self->sundials, argument), field);
    pt_sundials_gather(self->sundials, field, result);
}

/* product = (J + the tether) v. Gives v · product. */
static double multiply(const pt_descent *self, N_Vector v, N_Vector product) {
    apply(self, self->equation->tangent, v, product);
    return pt_part_sum(self->sundials->mesh->part,
                       pt_vector_shift_and_dot(pt_sundials_length(v), PT_TETHER,
                                               pt_sundials_data(self->weight), pt_sundials_data(v),
                                               pt_sundials_data(product)));
}

/* Starts from x = 0, and turns the right-hand side into the residual. */
static int solve(SUNLinearSolver solver, SUNMatrix matrix, N_Vector x, N_Vector r,
                 sunrealtype tolerance) {
    (void)matrix, (void)tolerance;
    pt_descent *self = solver->content;
    N_Vector p = self->direction, q = self->work;
    const double first = N_VWL2Norm(r, self->weight);
    double norm = 0, rz = 0;
    self->iterations = 0;
    do {
        const double before = rz;
        N_Vector z = self->iterations++ ? q : p;
        apply(self, self->equation->precondition, r, z);
        rz = N_VDotProd(r, z);
        if (z != p)
            N_VLinearSum(1, z, rz / before, p, p);
        const double step = rz / multiply(self, p, q);
        norm = pt_part_max(self->sundials->mesh->part,
                           pt_vector_descend(pt_sundials_length(x), step, pt_sundials_data(p),
                                             pt_sundials_data(q), pt_sundials_data(self->weight),
                                             pt_sundials_data(x), pt_sundials_data(r)));
    } while (norm > self->target && isfinite(norm) && self->iterations < self->most_iterations);
    const int outcome = norm <= self->target                  ? 0
                        : N_VWL2Norm(r, self->weight) < first ? SUNLS_RES_REDUCED
                                                              : SUNLS_CONV_FAIL;
    if (self->leaves_product)
        multiply(self, x, r);
    return outcome;
}

static SUNLinearSolver_Type type_of(SUNLinearSolver solver) {
    (void)solver;
    return SUNLINEARSOLVER_ITERATIVE;
}

/* The equation is called directly, which saves KINSOL's copies. */
static int ignore_product(SUNLinearSolver solver, void *data, SUNATimesFn product) {
    (void)solver, (void)data, (void)product;
    return 0;
}

static int ignore_scales(SUNLinearSolver solver, N_Vector left, N_Vector right) {
    (void)solver, (void)left, (void)right;
    return 0;
}

static int take_preconditioner(SUNLinearSolver solver, void *data, SUNPSetupFn prepare,
                               SUNPSolveFn precondition) {
    (void)precondition;
    pt_descent *self = solver->content;
    self->prepare = prepare;
    self->prepare_data = data;
    return 0;
}

static int set_up(SUNLinearSolver solver, SUNMatrix matrix) {
    (void)matrix;
    const pt_descent *self = solver->content;
    return self->prepare(self->prepare_data) == 0 ? 0 : SUNLS_PSET_FAIL_UNREC;
}

static int count_iterations(SUNLinearSolver solver) {
    return ((const pt_descent *)solver->content)->iterations;
}

static int release(SUNLinearSolver solver) {
    SUNLinSolFreeEmpty(solver);
    return 0;
}

SUNLinearSolver pt_descent_solver(pt_descent *descent) {
    SUNLinearSolver solver = SUNLinSolNewEmpty(descent->sundials->context);
    if (!solver)
        return NULL;
    solver->content = descent;
    solver->ops->gettype = type_of;
    solver->ops->setatimes = ignore_product;
    solver->ops->setscalingvectors = ignore_scales;
    solver->ops->setpreconditioner = take_preconditioner;
    solver->ops->setup = set_up;
    solver->ops->solve = solve;
    solver->ops->numiters = count_iterations;
    solver->ops->free = release;
    return solver;
}
