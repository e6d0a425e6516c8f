/* Where on the whole mesh the conditions and probes of a case lie. */
#ifndef PT_BODY_PLACEMENT_H
#define PT_BODY_PLACEMENT_H

#include "body/body.h"

/* Fills in the selections and probes of a body that has its mesh and materials. Warns of a mesh
 * whose parts are not joined, and of whatever in the case finds no place on it. */
pt_status pt_placement_make(const pt_case *problem, pt_warnings *warnings, pt_body *body);

#endif
