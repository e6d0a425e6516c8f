#include "weights/moment_fit.h"

#include "base/dense.h"

enum { MOMENTS = 6, MOST_ITERATIONS = 200 };

static const int pairs[MOMENTS][2] = {{0, 0}, {1, 1}, {0, 1}, {2, 2}, {0, 2}, {1, 2}};

static double feature(const pt_stencil_bond *bond, int moment) {
    const double product = bond->direction[pairs[moment][0]] * bond->direction[pairs[moment][1]];
    return product * product;
}

/* Factors of the form exp(λ · feature) minimise the relative entropy; Newton's method finds λ. */
bool pt_stencil_fit(int dimension, double shear, int count, pt_stencil_bond *bonds) {
    const int size = dimension * (dimension + 1) / 2;
    const double tolerance = 1e-13, longest_step = 2;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        double miss[MOMENTS] = {0}, slope[MOMENTS * MOMENTS] = {0}, step[MOMENTS];
        for (int m = 0; m < size; m++)
            miss[m] = pairs[m][0] == pairs[m][1] ? 3 : 1;
        for (int k = 0; k < count; k++) {
            const double share = bonds[k].weight * bonds[k].length * bonds[k].length / (2 * shear);
            for (int m = 0; m < size; m++) {
                miss[m] -= share * feature(&bonds[k], m);
                for (int n = 0; n < size; n++)
                    slope[m * size + n] += share * feature(&bonds[k], m) * feature(&bonds[k], n);
            }
        }
        double worst = 0, length = 0;
        for (int m = 0; m < size; m++)
            worst += fabs(miss[m]);
        if (!isfinite(worst))
            return false;
        if (worst < tolerance * sqrt(count))
            return true;
        pt_dense_solve(size, slope, miss, tolerance, step);
        for (int m = 0; m < size; m++)
            length = fmax(length, fabs(step[m]));
        for (int k = 0; k < count; k++)
            for (int m = 0; m < size; m++)
                bonds[k].weight *=
                    exp(step[m] * feature(&bonds[k], m) / fmax(1, length / longest_step));
    }
    return false;
}
