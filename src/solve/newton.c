#include "solve/newton.h"

#include "base/vector.h"
#include "solve/descent.h"

#include <float.h>
#include <kinsol/kinsol.h>
#include <stdlib.h>

typedef struct {
    int strategy, most_steps, most_krylov_iterations;
    /* The largest factor by which round-off may raise the tolerance. Without a cap, a diverging x
     * would make any residual acceptable. */
    double most_slack;
    bool forced; /* to take a step even from a residual within the tolerance */
} effort;

static const effort linear = {KIN_NONE, 8, 1000, 1e5}, persistent = {KIN_NONE, 3, 20000, INFINITY},
                    full_steps = {KIN_NONE, 25, 250, 1e5},
                    line_search = {KIN_LINESEARCH, 25, 250, 1e5},
                    refining = {KIN_NONE, 3, 1000, 1e5, true};

/* The round-off in weight · F, relative to the largest x. */
static const double rounding = 16 * DBL_EPSILON;

struct pt_newton {
    pt_sundials sundials;
    pt_equation *equation;
    pt_counters *counters;
    void *kinsol; /* SUNDIALS' own handle */
    N_Vector weight, first_residual;
    pt_descent descent; /* unless the equation is unsymmetric */
    bool first_call, forced;
    double tolerance, loosest; /* round-off may raise `tolerance` up to `loosest` */
    double norm, largest_norm; /* of the last residual, and the largest in this solve */
    pt_status failure;         /* of a callback */
};

static double largest(const pt_newton *newton, N_Vector v, N_Vector weight) {
    return pt_part_max(newton->sundials.mesh->part,
                       pt_vector_largest(pt_sundials_length(v), pt_sundials_data(v),
                                         weight ? pt_sundials_data(weight) : NULL));
}

static void evaluate(pt_newton *newton, N_Vector x, N_Vector f) {
    const pt_sundials *sundials = &newton->sundials;
    double *field = pt_sundials_target(sundials, f);
    newton->equation->residual(newton->equation, pt_sundials_spread(sundials, x), field);
    pt_sundials_gather(sundials, field, f);
    newton->norm = largest(newton, f, newton->weight);
    newton->tolerance =
        fmax(newton->tolerance, fmin(rounding * largest(newton, x, NULL), newton->loosest));
}

static int residual(N_Vector x, N_Vector f, void *data) {
    pt_newton *newton = data;
    if (newton->first_call)
        N_VScale(1, newton->first_residual, f);
    else
        evaluate(newton, x, f);
    const bool forced = newton->forced && newton->first_call;
    newton->first_call = false;
    KINSetFuncNormTol(newton->kinsol, forced ? newton->norm : newton->tolerance);

    /* The forcing term η. A linear problem is solved to the final tolerance in one step, and no
     * step is solved beyond it. Otherwise η is proportional to the residual, which keeps the
     * convergence quadratic. */
    newton->largest_norm = fmax(newton->largest_norm, newton->norm);
    const double forcing =
        newton->equation->linear ? 1e-12 : fmax(1e-9, 1e-5 * newton->norm / newton->largest_norm);
    newton->descent.target = fmax(0.9 * newton->tolerance, forcing * newton->norm);
    if (forced)
        newton->descent.target = fmin(newton->descent.target, 1e-2 * newton->norm);
    /* GMRES measures by the 2-norm, and so needs a wider margin. */
    KINSetEtaConstValue(newton->kinsol,
                        fmax(forcing, fmin(0.5 * newton->tolerance / newton->norm, 0.5)));
    return isfinite(newton->norm) ? 0 : 1;
}

static int tangent(N_Vector v, N_Vector product, N_Vector x, sunbooleantype *new_x, void *data) {
    (void)x;
    const pt_newton *newton = data;
    const pt_sundials *sundials = &newton->sundials;
    *new_x = SUNFALSE;
    double *field = pt_sundials_target(sundials, product), *out = pt_sundials_data(product);
    newton->equation->tangent(newton->equation, pt_sundials_spread(sundials, v), field);
    pt_sundials_gather(sundials, field, product);
    pt_vector_shift_and_dot(pt_sundials_length(v), PT_TETHER, pt_sundials_data(newton->weight),
                            pt_sundials_data(v), out);
    return 0;
}

static void note_residual(pt_newton *newton) {
    pt_counters *counters = newton->counters;
    if (counters->residual_count < PT_RESIDUALS_KEPT)
        counters->residuals[counters->residual_count++] = newton->norm;
}

static int prepare(N_Vector x, N_Vector x_scale, N_Vector f, N_Vector f_scale, void *data) {
    (void)x, (void)x_scale, (void)f, (void)f_scale;
    pt_newton *newton = data;
    note_residual(newton);
    if (newton->equation->prepare)
        newton->failure = newton->equation->prepare(newton->equation);
    return newton->failure.code == PT_OK ? 0 : -1;
}

static int precondition(N_Vector x, N_Vector x_scale, N_Vector f, N_Vector f_scale, N_Vector v,
                        void *data) {
    (void)x, (void)x_scale, (void)f, (void)f_scale;
    pt_newton *newton = data;
    /* KINSOL has copied the first residual by now, so that vector can trade its values with v. */
    double *given = pt_sundials_data(v);
    N_VSetArrayPointer(pt_sundials_data(newton->first_residual), v);
    N_VSetArrayPointer(given, newton->first_residual);
    double *field = pt_sundials_target(&newton->sundials, v);
    newton->equation->precondition(
        newton->equation, pt_sundials_spread(&newton->sundials, newton->first_residual), field);
    pt_sundials_gather(&newton->sundials, field, v);
    return 0;
}

pt_status pt_newton_create(const pt_mesh *mesh, pt_equation *equation, pt_counters *counters,
                           pt_newton **created) {
    pt_newton *newton = *created = calloc(1, sizeof *newton);
    if (!newton)
        return pt_out_of_memory();
    newton->equation = equation;
    newton->counters = counters;
    pt_sundials *sundials = &newton->sundials;
    PT_TRY(pt_sundials_open(sundials, mesh, (int)(equation->size / mesh->node_count)));
    newton->weight = mesh->part ? N_VClone(sundials->unknowns) : N_VCloneEmpty(sundials->unknowns);
    newton->first_residual = N_VClone(sundials->unknowns);
    if (equation->unsymmetric)
        PT_TRY(pt_sundials_add_krylov(sundials, true, linear.most_krylov_iterations));
    else {
        newton->descent = (pt_descent){sundials, equation, newton->weight,
                                       N_VClone(sundials->unknowns), newton->first_residual};
        sundials->krylov = newton->descent.direction ? pt_descent_solver(&newton->descent) : NULL;
    }
    void *kinsol = newton->kinsol = KINCreate(sundials->context);
    if (!newton->weight || !sundials->krylov || !newton->first_residual || !kinsol ||
        KINInit(kinsol, residual, sundials->unknowns) != 0 || KINSetUserData(kinsol, newton) != 0 ||
        KINSetLinearSolver(kinsol, sundials->krylov, NULL) != 0)
        return pt_out_of_memory();

#if SUNDIALS_VERSION_MAJOR < 7
    KINSetErrHandlerFn(kinsol, pt_sundials_note, sundials);
#endif

    KINSetJacTimesVecFn(kinsol, tangent);
    KINSetPreconditioner(kinsol, prepare, precondition);
    KINSetMaxSetupCalls(kinsol, 1);
    KINSetEtaForm(kinsol, KIN_ETACONSTANT);
    KINSetNoMinEps(kinsol, SUNTRUE);
    KINSetMaxNewtonStep(kinsol, sqrt(DBL_MAX));
    KINSetScaledStepTol(kinsol, DBL_MIN);

    return pt_ok();
}

void pt_newton_destroy(pt_newton *newton) {
    if (!newton)
        return;
    KINFree(&newton->kinsol);
    N_Vector vectors[] = {newton->weight, newton->descent.direction, newton->first_residual};
    for (int k = 0; k < PT_COUNT(vectors); k++)
        if (vectors[k])
            N_VDestroy(vectors[k]);
    pt_sundials_close(&newton->sundials);
    free(newton);
}

static pt_status attempt(pt_newton *newton, effort limits, double tolerance, double *x,
                         double *reached) {
    const pt_equation *equation = newton->equation;
    N_Vector unknowns = newton->sundials.unknowns;
    if (!newton->sundials.mesh->part)
        N_VSetArrayPointer((double *)equation->weight, newton->weight);
    pt_sundials_gather(&newton->sundials, equation->weight, newton->weight);
    pt_sundials_gather(&newton->sundials, x, unknowns);
    newton->tolerance = fmax(tolerance, rounding * largest(newton, unknowns, NULL));
    newton->loosest = limits.most_slack * newton->tolerance;
    evaluate(newton, unknowns, newton->first_residual);
    *reached = newton->norm;
    if (!isfinite(newton->norm))
        return pt_fail(PT_FAILED, "the residual is not a finite number");
    if (newton->norm <= (limits.forced ? 0 : newton->tolerance))
        return pt_ok();

    newton->first_call = true;
    newton->forced = limits.forced;
    newton->largest_norm = 0;
    newton->failure = pt_ok();
    newton->counters->residual_count = 0;
    KINSetNumMaxIters(newton->kinsol, limits.most_steps);
    if (equation->unsymmetric)
        pt_sundials_limit(&newton->sundials, limits.most_krylov_iterations);
    newton->descent.most_iterations = limits.most_krylov_iterations;
    newton->descent.leaves_product = limits.strategy == KIN_LINESEARCH;
    newton->sundials.complaint[0] = '\0';
    /* Steps have no limits here, so any scale will do for x. */
    const int flag =
        KINSol(newton->kinsol, unknowns, limits.strategy, newton->weight, newton->weight);
    long steps = 0, iterations = 0;
    KINGetNumNonlinSolvIters(newton->kinsol, &steps);
    KINGetNumLinIters(newton->kinsol, &iterations);
    note_residual(newton);
    PT_TRY(newton->failure);
    newton->counters->solves++;
    newton->counters->nonlinear_iterations += steps;
    newton->counters->linear_iterations += iterations;

    /* KINSOL can report success without a small residual. */
    if (flag < 0 || !(newton->norm <= newton->tolerance))
        return pt_fail(PT_FAILED,
                       "KINSOL did not converge: the residual is %.3g, for a tolerance of %.3g, "
                       "after %ld Newton and %ld Krylov iterations. %s",
                       newton->norm, newton->tolerance, steps, iterations,
                       newton->sundials.complaint);
    *reached = newton->norm;
    pt_vector_copy(equation->size, pt_sundials_spread(&newton->sundials, unknowns), x);
    return pt_ok();
}

/* Full Newton steps are tried first. When a slender body bends, the residual rises on the way to
 * the solution, and a line search would take tiny steps. */
pt_status pt_newton_solve(pt_newton *newton, double tolerance, double *x, double *reached) {
    if (newton->equation->linear)
        return attempt(newton, linear, tolerance, x, reached);
    const pt_status status = attempt(newton, full_steps, tolerance, x, reached);
    return status.code == PT_OK ? status : attempt(newton, line_search, tolerance, x, reached);
}

pt_status pt_newton_retry(pt_newton *newton, double tolerance, double *x, double *reached) {
    return attempt(newton, persistent, tolerance, x, reached);
}

pt_status pt_newton_refine(pt_newton *newton, double tolerance, double *x, double *reached) {
    return attempt(newton, refining, tolerance, x, reached);
}

const double *pt_newton_last_iterate(const pt_newton *newton) {
    return pt_sundials_spread(&newton->sundials, newton->sundials.unknowns);
}
