/* Where a crack starts, by Leguillon's coupled criterion. A crack of length l appears along a line
 * if the stress across the line reaches the tensile strength all along it, and if the energy that
 * it releases reaches G l. That energy comes from the stress on the line, by the weight function of
 * an edge crack or of a centre crack, so the mesh need not resolve the crack. */
#ifndef PT_FRACTURE_NUCLEATION_H
#define PT_FRACTURE_NUCLEATION_H

#include "fracture/fronts.h"

/* The most overloaded line. Its overload is exact only from 1 up. All ranks call it together. */
pt_status pt_nucleation_find(const pt_fronts *fronts, const pt_deformation *deformation,
                             pt_nucleus *worst);

#endif
