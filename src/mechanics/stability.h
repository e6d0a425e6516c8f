/* Whether an equilibrium is stable: whether its tangent K is positive. */
#ifndef PT_MECHANICS_STABILITY_H
#define PT_MECHANICS_STABILITY_H

#include "loading/supports.h"
#include "mechanics/stiffness.h"
#include "solve/newton.h"

/* `equation` has its tangent at `displacement`, which was solved to `tolerance`. If some motion v
 * has v·Kv < 0, `verdict` fails and says where. Rigid motions that nothing holds do not count, nor
 * do those of the debris in a crack. */
pt_status pt_stability_test(const pt_stiffness *stiffness, const pt_supports *supports,
                            const double *displacement, pt_equation *equation, double tolerance,
                            pt_status *verdict);

/* From −½ to ½: a hash of the position, so that it is the same on any number of ranks. */
double pt_irregular_value(const pt_mesh *mesh, pt_index unknown);

#endif
