/* Coarse spaces that respect cracks.
 *
 * The basis is the multilinear hat functions of a lattice laid over the points. A hat that a crack
 * runs through is split into one function for each side, so that coarse levels can open the crack
 * and move a fragment rigidly. Two kinds of point are copied to the next level unchanged: those of
 * a graded mesh that are too far apart for the lattice, and those without links, each of which
 * would otherwise become several functions. */
#ifndef PT_SOLVE_COARSEN_H
#define PT_SOLVE_COARSEN_H

#include "solve/sparse.h"

typedef struct {
    pt_index count;
    double (*position)[PT_AXES];
    double *preferred_spacing; /* the preferred lattice spacing at each point; NULL on a grid */
    pt_sparse links;
    /* If the points are split among the ranks: the split, and the rising keys that name them on
     * all. Only owned points then have links. */
    const pt_part *part;
    const double *keys;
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

/* The transfer is taken from `arena` and the coarse cloud from `scratch`. Of a split cloud this
 * gives the pieces of the functions that one rank sees; share.h joins them. */
pt_status pt_coarsen(pt_arena *arena, pt_arena *scratch, const pt_cloud *fine,
                     const pt_lattice *lattice, pt_transfer *transfer, pt_cloud *coarse);

#endif
