/* Bending of thin parts, under a model whose energy overstates it. */
#ifndef PT_MODELS_THIN_H
#define PT_MODELS_THIN_H

#include "models/solid.h"

/* Marks the nodes of a whole body where it is not much over two horizons thick. */
pt_status pt_thin_nodes_mark(const pt_bonds *bonds, bool *thin);

typedef struct {
    double energy, largest; /* of this rank's thin, undamaged nodes; and of the worst of them */
    pt_index worst;
} pt_bending_excess;

pt_bending_excess pt_bending_excess_measure(pt_solid *solid, const pt_deformation *deformation);

#endif
