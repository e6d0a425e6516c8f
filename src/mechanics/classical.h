/* Finite elements for the stiffness that the bonds do not supply, without any matrix. */
#ifndef PT_MECHANICS_CLASSICAL_H
#define PT_MECHANICS_CLASSICAL_H

#include "bonds/bonds.h"
#include "matter/matter.h"
#include "solve/system.h"

typedef struct {
    double weight; /* the volume, times the classical share of the stiffness */
    double value[PT_CELL_NODES], gradient[PT_CELL_NODES][PT_AXES];
} pt_classical_point;

typedef struct {
    const pt_matter *matter; /* borrowed */
    pt_list elements;        /* those with a classical share */
    pt_node *place;          /* of each element of the mesh in that list, or PT_NONE */
    struct {
        double shear, lame, expansion;
    } constants[PT_MOST_MATERIALS];
    pt_index *first_point;
    pt_classical_point *points;
    double (*forces)[PT_CELL_NODES][PT_AXES], *energies; /* by listed element */
} pt_classical;

pt_status pt_classical_init(pt_arena *arena, const pt_matter *matter, pt_classical *classical);

/* Adds to `gradient` unless that is NULL, and returns the energy of this rank's elements. */
double pt_classical_add_gradient(const pt_classical *classical, const pt_deformation *deformation,
                                 double *gradient);

/* A node's entries of the tangent, one for each node of each of its elements. */
int pt_classical_row(const pt_classical *classical, pt_index node, pt_entry *entries);

bool pt_classical_touches(const pt_classical *classical, pt_index node);

#endif
