/* The bonds of a case, in the form that suits it. */
#ifndef PT_BODY_BONDING_H
#define PT_BODY_BONDING_H

#include "case/case.h"
#include "models/gauss.h"

/* The critical stretch of the weakest material at the case's typical horizon; 0 if none breaks. */
typedef struct {
    pt_bonds *bonds;
    pt_gauss_bonds *gauss; /* NULL under nodal quadrature */
    double critical_stretch;
} pt_bonding;

/* Cuts the pre-cracks too. What it has made is the caller's to destroy in any event. */
pt_status pt_bonding_make(const pt_case *problem, pt_material_map *materials,
                          const pt_selection *selections, pt_warnings *warnings,
                          pt_bonding *bonding);

#endif
