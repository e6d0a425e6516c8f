/* Coarse spaces that know about cracks.
 *
 * The basis is the multilinear hat functions of a lattice laid over the points. A hat that a crack
 * runs through is split into one function for each side, so that coarse levels can open the crack
 * and move a fragment rigidly. In a graded mesh, points too far apart for the lattice pass to the
 * next level as they are; so do points without links, which would otherwise multiply. */
#ifndef PT_SOLVE_COARSEN_H
#define PT_SOLVE_COARSEN_H

#include "solve/sparse.h"

typedef struct {
    pt_index count;
    double (*position)[PT_AXES];
    double *wish; /* the lattice spacing that suits each point; NULL if any does */
    pt_sparse links;
} pt_cloud;

typedef struct {
    int dimension;
    double origin[PT_AXES], size[PT_AXES], spacing[PT_AXES];
} pt_lattice;

/* Widens the spacing by whole factors to about `length`, on the axes that have room for that. */
pt_lattice pt_lattice_widen(const pt_lattice *lattice, double length);

/* The least spacing among the axes that can still be widened; infinite if there is none. */
double pt_lattice_finest(const pt_lattice *lattice);

typedef struct {
    pt_sparse prolongation, restriction; /* P, by fine points, and its transpose */
} pt_transfer;

/* The transfer is taken from `arena` and the coarse cloud from `scratch`. */
pt_status pt_coarsen(pt_arena *arena, pt_arena *scratch, const pt_cloud *fine,
                     const pt_lattice *lattice, pt_transfer *transfer, pt_cloud *coarse);

#endif
