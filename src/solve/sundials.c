#include "solve/sundials.h"

#include "base/vector.h"

#include <stdio.h>
#include <sunlinsol/sunlinsol_pcg.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

static void linear_sum(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y, N_Vector z) {
    pt_vector_combine(NV_LENGTH_S(z), a, NV_DATA_S(x), b, NV_DATA_S(y), NV_DATA_S(z));
}

static void fill(sunrealtype value, N_Vector z) {
    pt_vector_fill(NV_LENGTH_S(z), value, NV_DATA_S(z));
}

static void multiply(N_Vector x, N_Vector y, N_Vector z) {
    pt_vector_multiply(NV_LENGTH_S(z), NV_DATA_S(x), NV_DATA_S(y), NV_DATA_S(z));
}

static void divide(N_Vector x, N_Vector y, N_Vector z) {
    pt_vector_divide(NV_LENGTH_S(z), NV_DATA_S(x), NV_DATA_S(y), NV_DATA_S(z));
}

static void scale(sunrealtype a, N_Vector x, N_Vector z) {
    pt_vector_scale(NV_LENGTH_S(z), a, NV_DATA_S(x), NV_DATA_S(z));
}

static void absolute(N_Vector x, N_Vector z) {
    const double *in = NV_DATA_S(x);
    double *out = NV_DATA_S(z);
    const pt_index length = NV_LENGTH_S(z);
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        out[i] = fabs(in[i]);
}

static void invert(N_Vector x, N_Vector z) {
    const double *in = NV_DATA_S(x);
    double *out = NV_DATA_S(z);
    const pt_index length = NV_LENGTH_S(z);
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        out[i] = 1 / in[i];
}

static sunrealtype dot(N_Vector x, N_Vector y) {
    return pt_vector_dot(NV_LENGTH_S(x), NV_DATA_S(x), NV_DATA_S(y));
}

static sunrealtype max_norm(N_Vector x) {
    return pt_vector_largest(NV_LENGTH_S(x), NV_DATA_S(x), NULL);
}

static sunrealtype weighted_norm(N_Vector x, N_Vector weight) {
    return sqrt(pt_vector_weighted_square(NV_LENGTH_S(x), NV_DATA_S(x), NV_DATA_S(weight)));
}

static sunrealtype weighted_mean_norm(N_Vector x, N_Vector weight) {
    return weighted_norm(x, weight) / sqrt((double)NV_LENGTH_S(x));
}

static sunrealtype minimum(N_Vector x) {
    const double *values = NV_DATA_S(x);
    const pt_index length = NV_LENGTH_S(x);
    double least = INFINITY;
#pragma omp simd reduction(min : least)
    for (pt_index i = 0; i < length; i++)
        least = values[i] < least ? values[i] : least;
    return least;
}

/* Distributions ship the serial vector unoptimised, and it has no threads. */
static void replace_operations(N_Vector_Ops operations) {
    operations->nvlinearsum = linear_sum;
    operations->nvconst = fill;
    operations->nvprod = multiply;
    operations->nvdiv = divide;
    operations->nvscale = scale;
    operations->nvabs = absolute;
    operations->nvinv = invert;
    operations->nvdotprod = dot;
    operations->nvmaxnorm = max_norm;
    operations->nvwl2norm = weighted_norm;
    operations->nvwrmsnorm = weighted_mean_norm;
    operations->nvmin = minimum;
}

void pt_sundials_note(int code, const char *module, const char *function, char *message,
                      void *sundials) {
    (void)code, (void)module, (void)function;
    pt_sundials *self = sundials;
    snprintf(self->complaint, sizeof self->complaint, "%s", message);
}

#if SUNDIALS_VERSION_MAJOR >= 7
static void note_error(int line, const char *function, const char *file, const char *message,
                       SUNErrCode code, void *sundials, SUNContext context) {
    (void)line, (void)context;
    pt_sundials_note(code, file, function, (char *)(message ? message : ""), sundials);
}
#endif

pt_status pt_sundials_open(pt_sundials *sundials, pt_index size, int most_iterations) {
    if (SUNContext_Create(SUN_COMM_NULL, &sundials->context) != 0)
        return pt_out_of_memory();
#if SUNDIALS_VERSION_MAJOR >= 7
    SUNContext_ClearErrHandlers(sundials->context);
    SUNContext_PushErrHandler(sundials->context, note_error, sundials);
#endif
    sundials->unknowns = N_VNew_Serial((sunindextype)size, sundials->context);
    if (!sundials->unknowns)
        return pt_out_of_memory();
    replace_operations(sundials->unknowns->ops);
    N_VConst(0, sundials->unknowns);
    sundials->krylov =
        SUNLinSol_PCG(sundials->unknowns, SUN_PREC_RIGHT, most_iterations, sundials->context);
    return sundials->krylov ? pt_ok() : pt_out_of_memory();
}

void pt_sundials_close(pt_sundials *sundials) {
    if (sundials->krylov)
        SUNLinSolFree(sundials->krylov);
    if (sundials->unknowns)
        N_VDestroy(sundials->unknowns);
    if (sundials->context)
        SUNContext_Free(&sundials->context);
}
