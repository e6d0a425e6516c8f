/* The bond operator written the slow and obvious way. Every fast form is tested against it. */
#ifndef PT_MODELS_REFERENCE_H
#define PT_MODELS_REFERENCE_H

#include "bonds/bonds.h"

typedef struct {
    double gradient[PT_AXES], energy, dilatation, peak;
} pt_reference_result;

/* What each job must give at one node. `inverse_root` may be NULL; `family` is scratch. */
pt_reference_result pt_reference_evaluate(const pt_bonds *bonds, pt_index node,
                                          const pt_deformation *deformation,
                                          const double *inverse_root, pt_bond *family);

#endif
