#include "solve/integrator.h"

#include "base/vector.h"
#include "solve/sundials.h"

#include <cvode/cvode.h>
#include <float.h>
#include <stdlib.h>

enum { MOST_KRYLOV_ITERATIONS = 200, MOST_STEPS = 200000 };

struct pt_integrator {
    pt_sundials sundials;
    pt_ode *ode;
    pt_counters *counters;
    void *cvode; /* SUNDIALS' own handle */
    /* The time at which CVODE's clock reads 0. Times near 0 have the precision to resolve a sudden
     * load, however late it comes. */
    double origin;
    pt_status failure;                                   /* of a callback */
    long steps, nonlinear_iterations, linear_iterations; /* CVODE's counts when last read */
};

static int outcome(pt_integrator *integrator, pt_status status) {
    if (status.code == PT_OK)
        return 0;
    integrator->failure = status;
    return -1;
}

static int rate(sunrealtype time, N_Vector y, N_Vector slope, void *data) {
    pt_integrator *integrator = data;
    double *field = pt_sundials_target(&integrator->sundials, slope);
    const pt_status status =
        integrator->ode->rate(integrator->ode, integrator->origin + time,
                              pt_sundials_spread(&integrator->sundials, y), field);
    pt_sundials_gather(&integrator->sundials, field, slope);
    return outcome(integrator, status);
}

static int apply(const pt_integrator *integrator, void (*map)(pt_ode *, const double *, double *),
                 N_Vector argument, N_Vector result) {
    double *field = pt_sundials_target(&integrator->sundials, result);
    map(integrator->ode, pt_sundials_spread(&integrator->sundials, argument), field);
    pt_sundials_gather(&integrator->sundials, field, result);
    return 0;
}

static int tangent(N_Vector v, N_Vector product, sunrealtype time, N_Vector y, N_Vector slope,
                   void *data, N_Vector scratch) {
    (void)time, (void)y, (void)slope, (void)scratch;
    pt_ode *ode = ((pt_integrator *)data)->ode;
    return apply(data, ode->tangent, v, product);
}

static int error_weights(N_Vector y, N_Vector weights, void *data) {
    pt_ode *ode = ((pt_integrator *)data)->ode;
    return apply(data, ode->error_weights, y, weights);
}

static int prepare(sunrealtype time, N_Vector y, N_Vector slope, sunbooleantype may_reuse,
                   sunbooleantype *fresh, sunrealtype gamma, void *data) {
    (void)time, (void)y, (void)slope, (void)may_reuse;
    pt_integrator *integrator = data;
    *fresh = SUNTRUE;
    return outcome(integrator, integrator->ode->prepare(integrator->ode, gamma));
}

static int precondition(sunrealtype time, N_Vector y, N_Vector slope, N_Vector r, N_Vector z,
                        sunrealtype gamma, sunrealtype delta, int side, void *data) {
    (void)time, (void)y, (void)slope, (void)gamma, (void)delta, (void)side;
    pt_ode *ode = ((pt_integrator *)data)->ode;
    return apply(data, ode->precondition, r, z);
}

pt_status pt_integrator_create(const pt_mesh *mesh, pt_ode *ode, pt_counters *counters,
                               pt_integrator **created) {
    pt_integrator *integrator = *created = calloc(1, sizeof *integrator);
    if (!integrator)
        return pt_out_of_memory();
    integrator->ode = ode;
    integrator->counters = counters;
    pt_sundials *sundials = &integrator->sundials;
    PT_TRY(pt_sundials_open(sundials, mesh, 1));
    PT_TRY(pt_sundials_add_krylov(sundials, ode->unsymmetric, MOST_KRYLOV_ITERATIONS));
    void *cvode = integrator->cvode = CVodeCreate(CV_BDF, sundials->context);
    if (!cvode || CVodeInit(cvode, rate, 0, sundials->unknowns) != 0 ||
        CVodeSetUserData(cvode, integrator) != 0 ||
        CVodeSetLinearSolver(cvode, sundials->krylov, NULL) != 0)
        return pt_out_of_memory();
#if SUNDIALS_VERSION_MAJOR < 7
    CVodeSetErrHandlerFn(cvode, pt_sundials_note, sundials);
#endif
    CVodeWFtolerances(cvode, error_weights);
    CVodeSetJacTimes(cvode, NULL, tangent);
    CVodeSetPreconditioner(cvode, prepare, precondition);
    CVodeSetMaxNumSteps(cvode, MOST_STEPS);
    CVodeSetMaxHnilWarns(cvode, -1);
    /* A load that jumps in time needs many cuts of the step. */
    CVodeSetMaxErrTestFails(cvode, 50);
    return pt_ok();
}

void pt_integrator_destroy(pt_integrator *integrator) {
    if (!integrator)
        return;
    CVodeFree(&integrator->cvode);
    pt_sundials_close(&integrator->sundials);
    free(integrator);
}

void pt_integrator_restart(pt_integrator *integrator, double time, const double *y) {
    pt_sundials_gather(&integrator->sundials, y, integrator->sundials.unknowns);
    integrator->origin = integrator->ode->depends_on_time ? time : 0;
    CVodeReInit(integrator->cvode, time - integrator->origin, integrator->sundials.unknowns);
    integrator->steps = integrator->nonlinear_iterations = integrator->linear_iterations = 0;
}

static void tally(pt_integrator *integrator, int (*read)(void *, long *), long *last,
                  pt_index *total) {
    long count = 0;
    read(integrator->cvode, &count);
    *total += count - *last;
    *last = count;
}

/* CVODE takes the same steps whether it returns after each or not. */
static int take_steps(pt_integrator *integrator, double stop, sunrealtype *reached) {
    N_Vector unknowns = integrator->sundials.unknowns;
    pt_ode *ode = integrator->ode;
    CVodeSetStopTime(integrator->cvode, stop);
    if (!ode->observe)
        return CVode(integrator->cvode, stop, unknowns, reached, CV_NORMAL);
    int flag = CV_SUCCESS;
    for (int step = 0; flag == CV_SUCCESS && step < MOST_STEPS; step++) {
        flag = CVode(integrator->cvode, stop, unknowns, reached, CV_ONE_STEP);
        if (flag >= 0 && outcome(integrator, ode->observe(ode, integrator->origin + *reached,
                                                          pt_sundials_spread(&integrator->sundials,
                                                                             unknowns))) != 0)
            return CV_RHSFUNC_FAIL;
    }
    return flag;
}

pt_status pt_integrator_advance(pt_integrator *integrator, double time, double *y) {
    N_Vector unknowns = integrator->sundials.unknowns;
    pt_counters *counters = integrator->counters;
    sunrealtype reached = 0;
    integrator->failure = pt_ok();
    const int flag = take_steps(integrator, time - integrator->origin, &reached);
    reached += integrator->origin;
    counters->solves++;
    tally(integrator, CVodeGetNumSteps, &integrator->steps, &counters->time_steps);
    tally(integrator, CVodeGetNumNonlinSolvIters, &integrator->nonlinear_iterations,
          &counters->nonlinear_iterations);
    tally(integrator, CVodeGetNumLinIters, &integrator->linear_iterations,
          &counters->linear_iterations);
    PT_TRY(integrator->failure);
    if (flag < 0 || fabs(reached - time) > 100 * DBL_EPSILON * time ||
        !isfinite(N_VMaxNorm(unknowns)))
        return pt_fail(PT_FAILED, "CVODE stopped at t = %g: %s", reached,
                       flag == CV_SUCCESS ? "it took too many steps"
                                          : integrator->sundials.complaint);
    pt_vector_copy(integrator->ode->size, pt_sundials_spread(&integrator->sundials, unknowns), y);
    return pt_ok();
}
