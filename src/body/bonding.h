/* The bonds of a case, in the form that suits it. */
#ifndef PT_BODY_BONDING_H
#define PT_BODY_BONDING_H

#include "case/case.h"
#include "models/solid.h"

/* The critical stretch of the weakest material at the case's typical horizon; 0 if none breaks. */
typedef struct {
    pt_bonds *bonds;
    pt_gauss_bonds *gauss; /* NULL under nodal quadrature */
    pt_solid *solid;
    double critical_stretch;
} pt_bonding;

/* Cuts the pre-cracks too. Release it in any event. */
pt_status pt_bonding_make(const pt_case *problem, pt_material_map *materials,
                          const pt_selection *selections, pt_warnings *warnings,
                          pt_bonding *bonding);

/* What one rank needs of it, on its part of the mesh. */
pt_status pt_bonding_restrict(const pt_bonding *whole, const pt_mesh *part, pt_bonding *bonding);
void pt_bonding_release(pt_bonding *bonding);

#endif
