#include "models/gradient_fit.h"

#include "base/dense.h"
#include "base/vector.h"
#include "mesh/quadrature.h"

#include <float.h>

enum { MOST_ITERATIONS = 400 };

typedef struct {
    const pt_mesh *mesh;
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

static pt_status tabulate(pt_arena *arena, const pt_bonds *bonds, problem *p, pt_tensor *shapes) {
    const pt_mesh *mesh = p->mesh;
    pt_bond *family = pt_bonds_new_family(bonds, arena);
    p->families = (pt_lists){PT_NEW(arena, pt_index, mesh->node_count + 1),
                             PT_NEW(arena, pt_node, 2 * bonds->count)};
    p->weights = PT_NEW(arena, double, 2 * bonds->count);
    p->inverses = PT_NEW(arena, pt_tensor, mesh->node_count);
    p->scale = PT_NEW(arena, double, mesh->node_count);
    PT_TRY(pt_arena_status(arena));
    for (pt_index i = 0; i < mesh->node_count; i++) {
        const int size = pt_bonds_family(bonds, i, family);
        double trace = 0;
        for (const pt_bond *bond = family; bond < family + size; bond++) {
            const double moment = bond->stiffness * bond->length * bond->length;
            trace += moment;
            for (int v = 0; v < PT_AXES * PT_AXES; v++)
                shapes[i].at[v / PT_AXES][v % PT_AXES] +=
                    moment * bond->direction[v / PT_AXES] * bond->direction[v % PT_AXES];
        }
        pt_shape_tensor_invert(mesh->dimension, &shapes[i], &shapes[i], &p->inverses[i]);
        for (int v = 0; v < PT_AXES * PT_AXES; v++)
            p->inverses[i].at[v / PT_AXES][v % PT_AXES] *= trace / mesh->volume[i];
        const pt_index first = p->families.start[i];
        p->families.start[i + 1] = first + size;
        for (int b = 0; b < size; b++) {
            p->families.items[first + b] = family[b].other;
            p->scale[i] += p->weights[first + b] = mesh->volume[i] * (family[b].stiffness / trace);
        }
        p->scale[i] = 1 / p->scale[i];
    }
    return pt_ok();
}

/* Adds one node's part of ∂(Σ V H̃)/∂v to `sum`: of the correction for these multipliers, or if they
 * are NULL, of H. */
static inline __attribute__((always_inline)) void add_node(int d, const problem *p, pt_index i,
                                                           const double *multipliers, double *sum) {
    double(*position)[PT_AXES] = p->mesh->position, moment[PT_AXES][PT_AXES] = {0},
    slope[PT_AXES][PT_AXES] = {0}, own[PT_AXES] = {0};
    const pt_index first = p->families.start[i], end = p->families.start[i + 1];
    for (pt_index k = first; multipliers && k < end; k++) {
        const pt_index j = p->families.items[k];
        for (int a = 0; a < d; a++)
            for (int b = 0; b < d; b++)
                moment[a][b] += p->weights[k] * (multipliers[j * d + a] - multipliers[i * d + a]) *
                                (position[j][b] - position[i][b]);
    }
    for (int a = 0; a < d; a++) {
        moment[a][a] -= multipliers ? 0 : p->mesh->volume[i];
        for (int b = 0; b < d; b++)
            slope[a][b] = pt_dot(moment[a], p->inverses[i].at[b]);
    }
    for (pt_index k = first; k < end; k++) {
        const pt_index j = p->families.items[k];
        for (int a = 0; a < d; a++) {
            double residual = multipliers ? multipliers[j * d + a] - multipliers[i * d + a] : 0;
            for (int b = 0; b < d; b++)
                residual -= slope[a][b] * (position[j][b] - position[i][b]);
            sum[j * d + a] += p->weights[k] * residual;
            own[a] += p->weights[k] * residual;
        }
    }
    for (int a = 0; a < d; a++)
        sum[i * d + a] -= own[a];
}

static void apply(const problem *p, const double *multipliers, double *product) {
    const pt_mesh *mesh = p->mesh;
    pt_vector_fill(mesh->node_count * mesh->dimension, 0, product);
    for (pt_index i = 0; i < mesh->node_count; i++)
        if (!multipliers)
            add_node(mesh->dimension, p, i, NULL, product);
        else if (mesh->dimension == 2)
            add_node(2, p, i, multipliers, product);
        else
            add_node(3, p, i, multipliers, product);
}

/* ∫ ∇N dV, less what the uncorrected gradients give. */
static void find_miss(const problem *p, double *miss) {
    const pt_mesh *mesh = p->mesh;
    const int d = mesh->dimension;
    apply(p, NULL, miss);
    pt_vector_scale(mesh->node_count * d, -1, miss, miss);
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
        for (const pt_point *point = points; point < points + count; point++)
            for (int v = 0; v < count * d; v++)
                miss[(pt_index)nodes[v / d] * d + v % d] +=
                    point->weight * point->gradient[v / d][v % d];
    }
}

/* Leaves the preconditioned miss in `step`, and returns the error. */
static double precondition(const problem *p, const double *miss, double *step) {
    const pt_mesh *mesh = p->mesh;
    double error = 0;
    for (pt_index i = 0; i < mesh->node_count; i++)
        for (pt_index k = i * mesh->dimension; k < (i + 1) * mesh->dimension; k++) {
            step[k] = p->scale[i] * miss[k];
            error = fmax(error, fabs(miss[k]) * pt_mesh_size(mesh, i) / mesh->volume[i]);
        }
    return error;
}

/* By conjugate gradients. The operator is like a biharmonic one, but the miss has no smooth part.
 */
static pt_status solve(pt_arena *arena, const problem *p, pt_gradient_fit *fit) {
    const double tolerance = 1e-6;
    const pt_index size = p->mesh->node_count * p->mesh->dimension;
    double *miss = PT_NEW(arena, double, size), *direction = PT_NEW(arena, double, size),
           *product = PT_NEW(arena, double, size);
    PT_TRY(pt_arena_status(arena));
    find_miss(p, miss);
    fit->error = precondition(p, miss, direction);
    double square = pt_vector_dot(size, miss, direction);
    for (int k = 0; k < MOST_ITERATIONS && fit->error > tolerance; k++) {
        apply(p, direction, product);
        const double step = square / pt_vector_dot(size, direction, product), before = square;
        if (!(step > 0 && isfinite(step)))
            break;
        pt_vector_combine(size, 1, fit->multipliers, step, direction, fit->multipliers);
        pt_vector_combine(size, 1, miss, -step, product, miss);
        fit->error = precondition(p, miss, product);
        square = pt_vector_dot(size, miss, product);
        pt_vector_combine(size, 1, product, square / before, direction, direction);
    }
    return pt_ok();
}

pt_status pt_gradient_fit_make(pt_arena *arena, const pt_bonds *bonds, pt_gradient_fit *fit) {
    const pt_mesh *mesh = bonds->mesh;
    *fit = (pt_gradient_fit){PT_NEW(arena, pt_tensor, mesh->node_count),
                             PT_NEW(arena, double, mesh->node_count * mesh->dimension)};
    problem p = {mesh};
    PT_TRY(tabulate(arena, bonds, &p, fit->shapes));
    return bonds->settings.correct_surface ? solve(arena, &p, fit) : pt_ok();
}
