#include "bonds/patch.h"

#include "base/dense.h"

#include <string.h>

static const int powers[PT_CUBICS][PT_AXES] = {{3, 0, 0}, {0, 3, 0}, {2, 1, 0}, {1, 2, 0},
                                               {0, 0, 3}, {2, 0, 1}, {0, 2, 1}, {1, 0, 2},
                                               {0, 1, 2}, {1, 1, 1}};

static const double root3 = 1.7320508075688772, root6 = 2.449489742783178;

const int *pt_cubic_powers(int component) {
    return powers[component];
}

void pt_cubic_of(const double e[PT_AXES], double cubic[PT_CUBICS]) {
    const double x = e[0], y = e[1], z = e[2];
    const double values[PT_CUBICS] = {x * x * x,         y * y * y,         root3 * x * x * y,
                                      root3 * x * y * y, z * z * z,         root3 * x * x * z,
                                      root3 * y * y * z, root3 * x * z * z, root3 * y * z * z,
                                      root6 * x * y * z};
    memcpy(cubic, values, sizeof values);
}

void pt_patch_begin(int dimension, const double area[PT_AXES], pt_patch *patch) {
    const double x = area[0], y = area[1], z = area[2];
    *patch = (pt_patch){.size = pt_cubic_count(dimension),
                        .miss = {3 * x, 3 * y, root3 * y, root3 * x, 3 * z, root3 * z, root3 * z,
                                 root3 * x, root3 * y, 0}};
}

void pt_patch_add(pt_patch *patch, double pull, const double *cubic, const double *response,
                  double share) {
    const int size = patch->size;
    patch->scale += pull;
    for (int c = 0; c < size; c++) {
        patch->miss[c] += pull * cubic[c];
        for (int d = 0; d < size; d++)
            patch->slope[c * size + d] += pull * share * response[c] * response[d];
    }
}

double pt_patch_error(const pt_patch *patch) {
    double squares = 0;
    for (int c = 0; c < patch->size; c++)
        squares += patch->miss[c] * patch->miss[c];
    return patch->scale > 0 ? sqrt(squares) / patch->scale : 0;
}

void pt_patch_step(pt_patch *patch, double step[PT_CUBICS]) {
    /* The ridge keeps a sharp corner, where the condition can hold only in the limit, from driving
     * its bonds to zero. */
    const double ridge = 1e-3, over_relaxation = 1.6, longest_step = 0.5;
    for (int c = 0; c < patch->size; c++)
        patch->slope[c * patch->size + c] += ridge * patch->scale;
    pt_dense_solve_definite(patch->size, patch->slope, patch->miss, step);
    double squares = 0;
    for (int c = 0; c < patch->size; c++)
        squares += step[c] * step[c];
    const double factor = -fmin(over_relaxation, longest_step / sqrt(squares));
    for (int c = 0; c < patch->size; c++)
        step[c] *= factor;
}
