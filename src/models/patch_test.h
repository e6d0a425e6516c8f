/* The patch test on the finished bonds: under each uniform strain their nodal forces are compared
 * with those of the classical solid that they stand for. */
#ifndef PT_MODELS_PATCH_TEST_H
#define PT_MODELS_PATCH_TEST_H

#include "models/solid.h"

/* The error above which the test has failed. */
#define PT_PATCH_TOLERANCE 0.02

typedef enum {
    /* A node's spurious force, over the force that the strain puts on its cross section. */
    PT_PATCH_FORCE,
    /* The strain that those forces cause nearby, in the energy norm, over the uniform one. It takes
     * ten times as long. */
    PT_PATCH_STRAIN,
} pt_patch_measure;

/* A node fails if both its error and the mean over its horizon exceed the tolerance, so that one
 * poor element among sound ones does not count. */
typedef struct {
    pt_list failed;
    pt_index failed_count; /* on all ranks; the list has only this one's own */
    double worst[PT_AXES];
    double error; /* that mean */
} pt_patch_result;

/* On a whole body, before any bond is cut. */
pt_status pt_patch_test(pt_arena *arena, const pt_material_map *materials, pt_solid *solid,
                        pt_patch_measure measure, pt_patch_result *result);

#endif
