/* Loads that are too narrow for the Gauss points of their cells. */
#ifndef PT_BODY_NARROW_H
#define PT_BODY_NARROW_H

#include "case/case.h"

/* Warns of each load whose total over the mesh is far from what a finer quadrature gives. */
pt_status pt_narrow_loads_check(const pt_case *problem, const pt_mesh *mesh,
                                const pt_selection *selections, pt_warnings *warnings);

#endif
