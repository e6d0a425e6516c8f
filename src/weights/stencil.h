/* The family that every node of a grid shares. */
#ifndef PT_WEIGHTS_STENCIL_H
#define PT_WEIGHTS_STENCIL_H

#include "mesh/mesh.h"
#include "weights/kernel.h"
#include "weights/moment_fit.h"

#include <stdlib.h>

typedef struct {
    pt_kernel kernel;
    /* If not 0, the horizon is this many local element sizes, and the kernel's horizon is a typical
     * value. */
    double ratio;
    pt_elasticity solid;
    bool fit_moments, correct_surface;
    bool plain_weights;    /* uncorrected kernel weights, for a model that corrects them itself */
    bool nonlinear_passes; /* whether the vector loops need room for a variation (jobs.h) */
    bool weightless;       /* the bonds only carry damage, and have no operator */
    bool mirror[PT_FACES]; /* faces behind which the body continues as its mirror image */
    /* The same for the whole body, where `mirror` is for this rank's part. */
    bool whole_mirror[PT_FACES];
    pt_origin origin; /* of the horizon, for messages */
} pt_bond_settings;

typedef struct {
    int count;
    pt_stencil_bond *bonds;
    /* Bonds are sorted by the bit set of the axes on which they have a component. Set s has the
     * bonds from set_end[s − 1] to set_end[s]. */
    int set_end[1 << PT_AXES];
    int reach[PT_AXES]; /* the largest offsets */
    int *slots;         /* by offset; see pt_stencil_slot */
} pt_stencil;

pt_status pt_stencil_build(pt_arena *arena, const pt_grid *grid, const pt_bond_settings *settings,
                           pt_stencil *stencil);

/* Which bond has this offset, or PT_NONE. */
static inline int pt_stencil_slot(const pt_stencil *stencil, const int offset[PT_AXES]) {
    int index = 0;
    for (int a = PT_AXES - 1; a >= 0; a--) {
        if (abs(offset[a]) > stencil->reach[a])
            return PT_NONE;
        index = index * (2 * stencil->reach[a] + 1) + offset[a] + stencil->reach[a];
    }
    return stencil->slots[index];
}

#endif
