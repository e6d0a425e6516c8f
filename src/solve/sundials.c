#include "solve/sundials.h"

#include "base/vector.h"

#include <stdio.h>
#include <sunlinsol/sunlinsol_pcg.h>
#include <sunlinsol/sunlinsol_spgmr.h>

enum { GMRES_VECTORS = 30 };

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

static bool is_parallel(N_Vector v) {
    return N_VGetVectorID(v) == SUNDIALS_NVEC_PARALLEL;
}

pt_index pt_sundials_length(N_Vector v) {
#ifdef HAVE_MPI
    if (is_parallel(v))
        return NV_LOCLENGTH_P(v);
#endif
    return NV_LENGTH_S(v);
}

static double across_ranks(N_Vector v, pt_reduction reduction, double value) {
    if (is_parallel(v))
        pt_communicator_reduce(reduction, 1, &value);
    return value;
}

const double *pt_sundials_spread(const pt_sundials *sundials, N_Vector v) {
    const pt_part *part = sundials->mesh->part;
    const double *values = pt_sundials_data(v);
    if (!part)
        return values;
    for (int c = 0; c < sundials->components; c++)
        for (pt_index node = 0; node < part->count; node++)
            if (part->owned[node])
                sundials->fields[0][c * part->count + node] = *values++;
    pt_part_exchange(part, sundials->components, sundials->fields[0]);
    return sundials->fields[0];
}

double *pt_sundials_target(const pt_sundials *sundials, N_Vector v) {
    return sundials->mesh->part ? sundials->fields[1] : pt_sundials_data(v);
}

void pt_sundials_gather(const pt_sundials *sundials, const double *field, N_Vector v) {
    const pt_part *part = sundials->mesh->part;
    double *values = pt_sundials_data(v);
    if (!part && values != field)
        pt_vector_copy(pt_sundials_length(v), field, values);
    for (int c = 0; part && c < sundials->components; c++)
        for (pt_index node = 0; node < part->count; node++)
            if (part->owned[node])
                *values++ = field[c * part->count + node];
}

static void linear_sum(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y, N_Vector z) {
    pt_vector_combine(pt_sundials_length(z), a, pt_sundials_data(x), b, pt_sundials_data(y),
                      pt_sundials_data(z));
}

static void fill(sunrealtype value, N_Vector z) {
    pt_vector_fill(pt_sundials_length(z), value, pt_sundials_data(z));
}

static void multiply(N_Vector x, N_Vector y, N_Vector z) {
    pt_vector_multiply(pt_sundials_length(z), pt_sundials_data(x), pt_sundials_data(y),
                       pt_sundials_data(z));
}

static void divide(N_Vector x, N_Vector y, N_Vector z) {
    pt_vector_divide(pt_sundials_length(z), pt_sundials_data(x), pt_sundials_data(y),
                     pt_sundials_data(z));
}

static void scale(sunrealtype a, N_Vector x, N_Vector z) {
    pt_vector_scale(pt_sundials_length(z), a, pt_sundials_data(x), pt_sundials_data(z));
}

static void absolute(N_Vector x, N_Vector z) {
    const double *in = pt_sundials_data(x);
    double *out = pt_sundials_data(z);
    const pt_index length = pt_sundials_length(z);
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        out[i] = fabs(in[i]);
}

static void invert(N_Vector x, N_Vector z) {
    const double *in = pt_sundials_data(x);
    double *out = pt_sundials_data(z);
    const pt_index length = pt_sundials_length(z);
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        out[i] = 1 / in[i];
}

static sunrealtype dot(N_Vector x, N_Vector y) {
    return across_ranks(
        x, PT_SUM, pt_vector_dot(pt_sundials_length(x), pt_sundials_data(x), pt_sundials_data(y)));
}

static sunrealtype max_norm(N_Vector x) {
    return across_ranks(x, PT_MAX,
                        pt_vector_largest(pt_sundials_length(x), pt_sundials_data(x), NULL));
}

static sunrealtype weighted_norm(N_Vector x, N_Vector weight) {
    return sqrt(across_ranks(x, PT_SUM,
                             pt_vector_weighted_square(pt_sundials_length(x), pt_sundials_data(x),
                                                       pt_sundials_data(weight))));
}

static sunrealtype weighted_mean_norm(N_Vector x, N_Vector weight) {
    return weighted_norm(x, weight) / sqrt((double)N_VGetLength(x));
}

static sunrealtype minimum(N_Vector x) {
    const double *values = pt_sundials_data(x);
    const pt_index length = pt_sundials_length(x);
    double least = INFINITY;
#pragma omp simd reduction(min : least)
    for (pt_index i = 0; i < length; i++)
        least = values[i] < least ? values[i] : least;
    return -across_ranks(x, PT_MAX, -least);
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

static N_Vector new_vector(const pt_sundials *sundials) {
    const pt_mesh *mesh = sundials->mesh;
    const sunindextype length = (sunindextype)(mesh->whole.node_count * sundials->components);
#ifdef HAVE_MPI
    if (mesh->part)
        return N_VNew_Parallel(MPI_COMM_WORLD,
                               (sunindextype)(mesh->part->owned_count * sundials->components),
                               length, sundials->context);
#endif
    return N_VNew_Serial(length, sundials->context);
}

pt_status pt_sundials_open(pt_sundials *sundials, const pt_mesh *mesh, int components) {
    sundials->mesh = mesh;
    sundials->components = components;
    for (int k = 0; mesh->part && k < PT_COUNT(sundials->fields); k++)
        sundials->fields[k] = PT_NEW(&sundials->arena, double, mesh->node_count *components);
    PT_TRY(pt_arena_status(&sundials->arena));
    if (SUNContext_Create(SUN_COMM_NULL, &sundials->context) != 0)
        return pt_out_of_memory();
#if SUNDIALS_VERSION_MAJOR >= 7
    SUNContext_ClearErrHandlers(sundials->context);
    SUNContext_PushErrHandler(sundials->context, note_error, sundials);
#endif
    sundials->unknowns = new_vector(sundials);
    if (!sundials->unknowns)
        return pt_out_of_memory();
    replace_operations(sundials->unknowns->ops);
    N_VConst(0, sundials->unknowns);
    return pt_ok();
}

pt_status pt_sundials_add_krylov(pt_sundials *sundials, bool unsymmetric, int most_iterations) {
    sundials->krylov =
        unsymmetric
            ? SUNLinSol_SPGMR(sundials->unknowns, SUN_PREC_RIGHT, GMRES_VECTORS, sundials->context)
            : SUNLinSol_PCG(sundials->unknowns, SUN_PREC_RIGHT, most_iterations, sundials->context);
    if (!sundials->krylov)
        return pt_out_of_memory();
    pt_sundials_limit(sundials, most_iterations);
    return pt_ok();
}

void pt_sundials_limit(pt_sundials *sundials, int most_iterations) {
    if (SUNLinSolGetID(sundials->krylov) == SUNLINEARSOLVER_SPGMR)
        SUNLinSol_SPGMRSetMaxRestarts(sundials->krylov, most_iterations / GMRES_VECTORS);
    else
        SUNLinSol_PCGSetMaxl(sundials->krylov, most_iterations);
}

void pt_sundials_close(pt_sundials *sundials) {
    if (sundials->krylov)
        SUNLinSolFree(sundials->krylov);
    if (sundials->unknowns)
        N_VDestroy(sundials->unknowns);
    if (sundials->context)
        SUNContext_Free(&sundials->context);
    pt_arena_release(&sundials->arena);
}
