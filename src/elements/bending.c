#include "elements/bending.h"

#include "base/dense.h"
#include "mesh/quadrature.h"

/* Mode m displaces along axis m % d, and is quadratic along the local axis m / d. Its gradient is
 * taken with the Jacobian at the centre, so that it integrates to zero. */
static void mode_gradients(const pt_mesh *mesh, pt_index element, const pt_point *points,
                           double gradients[PT_CELL_POINTS][PT_AXES][PT_AXES]) {
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    pt_point centre;
    pt_cell_point(mesh, &mesh->elements, element, (double[]){0.5, 0.5, 0.5}, &centre);
    for (int r = 0; r < mesh->dimension; r++) {
        double slope[PT_AXES] = {0};
        for (int n = 0; n < shape->node_count; n++)
            for (int a = 0; a < PT_AXES; a++)
                slope[a] += pt_shape_corner(shape, n)[r] * centre.gradient[n][a];
        for (int p = 0; p < shape->node_count; p++)
            for (int a = 0; a < PT_AXES; a++)
                gradients[p][r][a] = (pt_shape_corner(shape, p)[r] - 0.5) * slope[a] /
                                     sqrt(pt_dot(slope, slope)) * centre.weight / points[p].weight;
    }
}

void pt_bending_make(const pt_mesh *mesh, pt_index element, const pt_elasticity *solid,
                     pt_bending *bending) {
    const int d = mesh->dimension, modes = d * d;
    const double shear = pt_elasticity_shear(solid), lame = pt_elasticity_lame(solid),
                 push = (d * lame + 2 * shear) * pt_elasticity_free_strain(solid);
    pt_point points[PT_CELL_POINTS];
    const int count = pt_element_gauss_points(mesh, element, points);
    double gradients[PT_CELL_POINTS][PT_AXES][PT_AXES] = {0},
           inner[PT_BENDING_MODES * PT_BENDING_MODES] = {0};
    mode_gradients(mesh, element, points, gradients);
    pt_bending coupling = {0};
    for (int p = 0; p < count; p++)
        for (int m = 0; m < modes; m++) {
            const double weight = points[p].weight, *own = gradients[p][m / d];
            for (int k = 0; k < modes; k++)
                inner[m * modes + k] += weight * pt_elasticity_tangent(shear, lame, own, m % d,
                                                                       gradients[p][k / d], k % d);
            for (int n = 0; n < count; n++) {
                coupling.temperature_change[m][n] -=
                    weight * push * own[m % d] * points[p].value[n];
                for (int b = 0; b < d; b++)
                    coupling.displacement[m][n][b] +=
                        weight *
                        pt_elasticity_tangent(shear, lame, own, m % d, points[p].gradient[n], b);
            }
        }
    /* The eigenvectors over the roots of their eigenvalues serve as L⁻¹. */
    double values[PT_BENDING_MODES], vectors[PT_BENDING_MODES * PT_BENDING_MODES];
    pt_dense_eigen(modes, inner, values, vectors);
    *bending = (pt_bending){0};
    for (int v = 0; v < modes * modes; v++) {
        const int k = v / modes, m = v % modes;
        const double factor = values[k] > 0 ? vectors[v] / sqrt(values[k]) : 0;
        for (int n = 0; n < count; n++) {
            bending->temperature_change[k][n] += factor * coupling.temperature_change[m][n];
            for (int b = 0; b < d; b++)
                bending->displacement[k][n][b] += factor * coupling.displacement[m][n][b];
        }
    }
}

double pt_bending_relieve(const pt_bending *bending, int dimension,
                          double displacement[PT_CELL_NODES][PT_AXES],
                          const double temperature_change[PT_CELL_NODES],
                          double forces[PT_CELL_NODES][PT_AXES]) {
    const int count = 1 << dimension;
    double energy = 0;
    for (int m = 0; m < dimension * dimension; m++) {
        double amplitude = 0;
        for (int n = 0; n < count; n++) {
            amplitude += bending->temperature_change[m][n] * temperature_change[n];
            for (int a = 0; a < dimension; a++)
                amplitude += bending->displacement[m][n][a] * displacement[n][a];
        }
        energy += amplitude * amplitude / 2;
        for (int n = 0; n < count; n++)
            for (int a = 0; a < dimension; a++)
                forces[n][a] -= amplitude * bending->displacement[m][n][a];
    }
    return energy;
}

double pt_bending_tangent(const pt_bending *bending, int i, int a, int j, int b) {
    double sum = 0;
    for (int m = 0; m < PT_BENDING_MODES; m++)
        sum += bending->displacement[m][i][a] * bending->displacement[m][j][b];
    return sum;
}
