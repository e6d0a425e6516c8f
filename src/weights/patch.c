#include "weights/patch.h"

#include "base/dense.h"

static const int powers[PT_CUBICS][PT_AXES] = {{3, 0, 0}, {0, 3, 0}, {2, 1, 0}, {1, 2, 0},
                                               {0, 0, 3}, {2, 0, 1}, {0, 2, 1}, {1, 0, 2},
                                               {0, 1, 2}, {1, 1, 1}};

const int *pt_cubic_powers(int component) {
    return powers[component];
}

void pt_patch_begin(int dimension, const double area[PT_AXES], pt_patch *patch) {
    *patch = (pt_patch){.size = pt_cubic_count(dimension)};
    pt_patch_target(area, patch->miss);
}

double pt_patch_error(const pt_patch *patch) {
    double squares = 0;
    for (int c = 0; c < patch->size; c++)
        squares += patch->miss[c] * patch->miss[c];
    return patch->scale > 0 ? sqrt(squares) / patch->scale : 0;
}

void pt_patch_step(pt_patch *patch, double step[PT_CUBICS]) {
    /* At a sharp corner the condition can hold only in the limit. The ridge term keeps the bond
     * stiffnesses there from being driven to zero. */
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
