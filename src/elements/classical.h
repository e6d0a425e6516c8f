/* Finite elements for the stiffness that the bonds do not supply, without any matrix.
 *
 * The share that peridynamic_where leaves to them never breaks. The share that they carry as
 * substitutes, where no bonds pass the patch test, is lost with the first bond along an edge. */
#ifndef PT_ELEMENTS_CLASSICAL_H
#define PT_ELEMENTS_CLASSICAL_H

#include "bonds/bonds.h"
#include "elements/bending.h"
#include "materials/material_map.h"
#include "solve/system.h"

typedef struct {
    double weight;
    double value[PT_CELL_NODES], gradient[PT_CELL_NODES][PT_AXES];
} pt_classical_point;

typedef struct {
    pt_node element;
    pt_node bending; /* its place among the incompatible modes, or PT_NONE */
    pt_index first_point;
    double lasting, substitute; /* the two shares of the stiffness */
    bool cracked;
} pt_classical_element;

typedef struct {
    const pt_material_map *materials; /* borrowed */
    const double *young;              /* borrowed: the factor on each element's modulus, or NULL */
    const double *corner_expansion;   /* see materials/factors.h; may be NULL */
    pt_index count;
    pt_classical_element *elements; /* those with a classical share */
    pt_node *place;                 /* of each element of the mesh in that list, or PT_NONE */
    struct {
        double shear, lame, expansion;
    } constants[PT_MOST_MATERIALS];
    pt_classical_point *points;
    pt_bending *bending;
    double (*forces)[PT_CELL_NODES][PT_AXES], *energies; /* by listed element */
} pt_classical;

pt_status pt_classical_init(pt_arena *arena, const pt_material_map *materials,
                            pt_classical *classical);

/* Catches up with the bonds, and says whether any substitute has cracked or been mended. Adds what
 * this rank's cracked ones held under `deformation` to `released`, unless both are NULL. */
bool pt_classical_follow(pt_classical *classical, const pt_bonds *bonds,
                         const pt_deformation *deformation, double *released);

/* Adds to `gradient` unless that is NULL, and returns the energy of this rank's elements. */
double pt_classical_add_gradient(const pt_classical *classical, const pt_deformation *deformation,
                                 double *gradient);

/* A node's entries of the tangent, one for each node of each of its elements. */
int pt_classical_row(const pt_classical *classical, pt_index node, pt_entry *entries);

/* Whether a node has lost all the substitute elements that carried its load. */
bool pt_classical_abandons(const pt_classical *classical, pt_index node);

/* Whether an element that cannot break holds the node. */
bool pt_classical_touches(const pt_classical *classical, pt_index node);

#endif
