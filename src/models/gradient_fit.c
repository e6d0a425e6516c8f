#include "models/gradient_fit.h"

#include "base/dense.h"
#include "base/vector.h"
#include "mesh/quadrature.h"

#include <float.h>
#include <string.h>

/* To converge takes about n² / 20 with n cells across, which would outweigh the run itself. */
enum { MOST_ITERATIONS = 400 };

/* Its rows are the places of the terms. An unused one has no family. */
typedef struct {
    const pt_mesh *mesh;
    pt_terms terms;
    pt_index count;
    const pt_node *domain_of_element;
    double (*position)[PT_AXES];
    pt_lists families;
    double *weights;     /* V k / tr K of each bond */
    pt_tensor *inverses; /* of Σ weight ξ⊗ξ */
    double *scale;       /* 1 / about the diagonal of the operator */
} problem;

bool pt_shape_tensor_invert(int dimension, const pt_tensor *shape, const pt_tensor *whole,
                            pt_tensor *inverse) {
    const double least_share = 1e-9;
    double packed[PT_AXES * PT_AXES], inverted[PT_AXES * PT_AXES], unit = 0, determinants[2];
    for (int a = 0; a < dimension; a++)
        unit += whole->at[a][a];
    for (int k = 0; k < 2; k++) {
        for (int v = 0; v < dimension * dimension; v++)
            packed[v] = (k ? shape : whole)->at[v / dimension][v % dimension] / unit;
        determinants[k] = pt_dense_invert(dimension, packed, inverted);
    }
    const bool spans = determinants[1] > fmax(least_share * determinants[0], 1e3 * DBL_EPSILON);
    for (int v = 0; v < dimension * dimension; v++)
        inverse->at[v / dimension][v % dimension] = spans ? inverted[v] / unit : 0;
    return spans;
}

static void tabulate_term(problem *p, pt_index i, int size, const pt_bond *family) {
    pt_term *term = &p->terms.items[i];
    const pt_index first = p->families.start[i];
    pt_index end = first;
    double trace = 0, sum = 0;
    for (const pt_bond *bond = family; term->domain && bond < family + size; bond++) {
        const pt_term *far = pt_terms_find(p->terms, bond->other, term->domain);
        if (!far)
            continue;
        p->families.items[end] = (pt_node)(far - p->terms.items);
        p->weights[end] = pt_term_weight(term, far, bond);
        const double moment = p->weights[end++] * bond->length * bond->length;
        trace += moment;
        for (int v = 0; v < PT_AXES * PT_AXES; v++)
            term->shape.at[v / PT_AXES][v % PT_AXES] +=
                moment * bond->direction[v / PT_AXES] * bond->direction[v % PT_AXES];
    }
    p->families.start[i + 1] = end;
    if (!(trace > 0))
        return;
    pt_shape_tensor_invert(p->mesh->dimension, &term->shape, &term->shape, &p->inverses[i]);
    for (int v = 0; v < PT_AXES * PT_AXES; v++)
        p->inverses[i].at[v / PT_AXES][v % PT_AXES] *= trace / term->volume;
    for (pt_index k = first; k < end; k++)
        sum += p->weights[k] = term->volume * (p->weights[k] / trace);
    p->scale[i] = 1 / sum;
}

/* The share of a quadratic field that a family is trusted to find. One with no more bonds than the
 * fit has unknowns would take any deformation for quadratic, and so gets none. */
static double trusted_share(const problem *p, pt_index i) {
    const int d = p->mesh->dimension;
    double sum = 0, squares = 0;
    for (pt_index k = p->families.start[i]; k < p->families.start[i + 1]; k++) {
        const double moment =
            p->weights[k] * pow(pt_distance(p->position[p->families.items[k]], p->position[i]), 2);
        sum += moment;
        squares += moment * moment;
    }
    const double enough = 1.5, count = sum * sum / squares;
    return fmax(0, fmin(1, (count / (d + pt_voigt_count(d)) - 1) / (enough - 1)));
}

/* The ridge leaves out what a family cannot tell from a linear field, as where it has only two
 * rows. It is halved for the mixed monomials, so that it does not depend on the axes. */
static void fit_curvature(const problem *p, pt_index i) {
    const double ridge = 1e-4;
    const int d = p->mesh->dimension == 2 ? 2 : 3, count = pt_voigt_count(d);
    pt_term *term = &p->terms.items[i];
    double third[PT_VOIGT][PT_AXES] = {0}, fourth[PT_VOIGT][PT_VOIGT] = {0}, q[PT_VOIGT] = {0},
           bond[PT_AXES], trace = 0;
    for (pt_index k = p->families.start[i]; k < p->families.start[i + 1]; k++) {
        pt_subtract(p->position[p->families.items[k]], p->position[i], bond);
        pt_term_monomials(d, term, 1, bond, q);
        trace += p->weights[k] * pow(pt_dot(bond, bond), 2);
        for (int m = 0; m < count; m++) {
            for (int a = 0; a < d; a++)
                third[m][a] += p->weights[k] * q[m] * bond[a];
            for (int n = 0; n < count; n++)
                fourth[m][n] += p->weights[k] * q[m] * q[n];
        }
    }
    if (!(trace > 0))
        return;
    for (int m = 0; m < count; m++)
        pt_tensor_apply(&p->inverses[i], third[m], term->bias[m]);
    const double share = trusted_share(p, i);
    for (int column = 0; column < count; column++) {
        double matrix[PT_VOIGT * PT_VOIGT] = {0}, right[PT_VOIGT] = {0};
        for (int m = 0; m < count; m++)
            for (int n = 0; n < count; n++)
                matrix[m * count + n] = (fourth[m][n] - pt_dot(term->bias[m], third[n])) / trace;
        for (int a = 0; a < d; a++)
            for (int b = a; b < d; b++)
                matrix[pt_voigt_index(a, b) * (count + 1)] += a == b ? ridge : ridge / 2;
        right[column] = share * term->volume / trace;
        pt_dense_solve_definite(count, matrix, right, term->inverse[column]);
    }
}

static pt_status tabulate(pt_arena *arena, const pt_bonds *bonds, problem *p) {
    const pt_index entries = 2 * bonds->count * p->terms.per_node;
    pt_bond *family = pt_bonds_new_family(bonds, arena);
    p->families =
        (pt_lists){PT_NEW(arena, pt_index, p->count + 1), PT_NEW(arena, pt_node, entries)};
    p->position = pt_arena_allocate(arena, p->count, sizeof *p->position);
    p->weights = PT_NEW(arena, double, entries);
    p->inverses = PT_NEW(arena, pt_tensor, p->count);
    p->scale = PT_NEW(arena, double, p->count);
    PT_TRY(pt_arena_status(arena));
    for (pt_index node = 0; node < p->mesh->node_count; node++) {
        const int size = pt_bonds_family(bonds, node, family);
        for (pt_index i = node * p->terms.per_node; i < (node + 1) * p->terms.per_node; i++) {
            memcpy(p->position[i], p->mesh->position[node], sizeof p->position[i]);
            tabulate_term(p, i, size, family);
        }
    }
    for (pt_index i = 0; i < p->count; i++)
        fit_curvature(p, i);
    return pt_ok();
}

/* What H̃ takes of a bond's z, over k / tr K: through these multipliers, or if they are NULL,
 * through Q. */
static inline __attribute__((always_inline)) void
correction_of(int d, const problem *p, pt_index i, pt_index j, const double *multipliers,
              double bond[PT_AXES], double correction[PT_AXES]) {
    for (int a = 0; a < d; a++) {
        bond[a] = p->position[j][a] - p->position[i][a];
        correction[a] = multipliers ? multipliers[j * d + a] - multipliers[i * d + a] : 0;
    }
    if (multipliers)
        return;
    const pt_term *term = &p->terms.items[i];
    double q[PT_VOIGT] = {0};
    pt_term_monomials(d, term, 1, bond, q);
    for (int m = 0; m < pt_voigt_count(d); m++)
        for (int n = 0; n < pt_voigt_count(d); n++)
            for (int a = 0; a < d; a++)
                correction[a] -= term->bias[m][a] * term->inverse[m][n] * q[n];
}

/* Adds one term's part of ∂(Σ V H̃)/∂v to `sum`: of the correction for these multipliers, or if they
 * are NULL, of the rest of H̃. */
static inline __attribute__((always_inline)) void add_term(int d, const problem *p, pt_index i,
                                                           const double *multipliers, double *sum) {
    double moment[PT_AXES][PT_AXES] = {0}, slope[PT_AXES][PT_AXES] = {0}, own[PT_AXES] = {0},
           bond[PT_AXES] = {0}, residual[PT_AXES];
    const pt_index first = p->families.start[i], end = p->families.start[i + 1];
    for (pt_index k = first; k < end; k++) {
        correction_of(d, p, i, p->families.items[k], multipliers, bond, residual);
        for (int a = 0; a < d; a++)
            for (int b = 0; b < d; b++)
                moment[a][b] += p->weights[k] * residual[a] * bond[b];
    }
    for (int a = 0; a < d; a++) {
        moment[a][a] -= multipliers ? 0 : p->terms.items[i].volume;
        for (int b = 0; b < d; b++)
            slope[a][b] = pt_dot(moment[a], p->inverses[i].at[b]);
    }
    for (pt_index k = first; k < end; k++) {
        const pt_index j = p->families.items[k];
        correction_of(d, p, i, j, multipliers, bond, residual);
        for (int a = 0; a < d; a++) {
            for (int b = 0; b < d; b++)
                residual[a] -= slope[a][b] * bond[b];
            sum[j * d + a] += p->weights[k] * residual[a];
            own[a] += p->weights[k] * residual[a];
        }
    }
    for (int a = 0; a < d; a++)
        sum[i * d + a] -= own[a];
}

static void apply(const problem *p, const double *multipliers, double *product) {
    const int d = p->mesh->dimension == 2 ? 2 : 3;
    pt_vector_fill(p->count * d, 0, product);
    for (pt_index i = 0; i < p->count; i++)
        if (!multipliers)
            add_term(d, p, i, NULL, product);
        else if (d == 2)
            add_term(2, p, i, multipliers, product);
        else
            add_term(3, p, i, multipliers, product);
}

/* ∫ ∇N dV, less what the gradients give without λ. */
static void find_miss(const problem *p, double *miss) {
    const pt_mesh *mesh = p->mesh;
    const int d = mesh->dimension;
    apply(p, NULL, miss);
    pt_vector_scale(p->count * d, -1, miss, miss);
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
        for (int n = 0; n < count; n++) {
            const pt_index i =
                pt_terms_find(p->terms, nodes[n], p->domain_of_element[element]) - p->terms.items;
            for (const pt_point *point = points; point < points + count; point++)
                for (int a = 0; a < d; a++)
                    miss[i * d + a] += point->weight * point->gradient[n][a];
        }
    }
}

/* Leaves the preconditioned miss in `step`, and returns the error. */
static double precondition(const problem *p, const double *miss, double *step) {
    const pt_mesh *mesh = p->mesh;
    double error = 0;
    for (pt_index i = 0; i < p->count; i++)
        for (pt_index k = i * mesh->dimension; k < (i + 1) * mesh->dimension; k++) {
            step[k] = p->scale[i] * miss[k];
            if (p->terms.items[i].domain)
                error = fmax(error, fabs(miss[k]) * pt_mesh_size(mesh, i / p->terms.per_node) /
                                        p->terms.items[i].volume);
        }
    return error;
}

/* By conjugate gradients. The operator is like a biharmonic one, but the miss has no smooth part.
 */
static pt_status solve(pt_arena *arena, const problem *p, double *error) {
    const double tolerance = 1e-6;
    const int d = p->mesh->dimension;
    const pt_index size = p->count * d;
    double *miss = PT_NEW(arena, double, size), *direction = PT_NEW(arena, double, size),
           *product = PT_NEW(arena, double, size), *multipliers = PT_NEW(arena, double, size);
    PT_TRY(pt_arena_status(arena));
    find_miss(p, miss);
    *error = precondition(p, miss, direction);
    double square = pt_vector_dot(size, miss, direction);
    for (int k = 0; *error > tolerance && k < MOST_ITERATIONS; k++) {
        apply(p, direction, product);
        const double step = square / pt_vector_dot(size, direction, product), before = square;
        if (!(step > 0 && isfinite(step)))
            break;
        pt_vector_combine(size, 1, multipliers, step, direction, multipliers);
        pt_vector_combine(size, 1, miss, -step, product, miss);
        *error = precondition(p, miss, product);
        square = pt_vector_dot(size, miss, product);
        pt_vector_combine(size, 1, product, square / before, direction, direction);
    }
    for (pt_index k = 0; k < size; k++)
        p->terms.items[k / d].multiplier[k % d] = multipliers[k];
    return pt_ok();
}

pt_status pt_gradient_fit(const pt_bonds *bonds, pt_terms terms, const pt_node *domain_of_element,
                          double *error) {
    problem p = {bonds->mesh, terms, bonds->mesh->node_count * terms.per_node, domain_of_element};
    pt_arena scratch = {0};
    pt_status status = tabulate(&scratch, bonds, &p);
    *error = 0;
    if (status.code == PT_OK && bonds->settings.correct_surface)
        status = solve(&scratch, &p, error);
    pt_arena_release(&scratch);
    return status;
}
