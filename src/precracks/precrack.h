/* Cracks that are there from the start. */
#ifndef PT_PRECRACKS_PRECRACK_H
#define PT_PRECRACKS_PRECRACK_H

#include "base/expression.h"
#include "base/warnings.h"
#include "bonds/bonds.h"

typedef struct {
    const char *name;
    pt_origin origin;
    int point_count;
    double (*points)[PT_AXES];        /* a polyline, or in a solid a flat polygon */
    const pt_expression *conductance; /* NULL if the conductivity law holds for it */
} pt_precrack;

/* The unit normal of a polygon, or of two points in a plane; NaN if they span nothing. */
void pt_precrack_normal(int count, double (*points)[PT_AXES], double normal[PT_AXES]);

/* Breaks every bond that crosses the crack. A node exactly on it goes to one side. */
pt_status pt_precrack_cut(const pt_precrack *crack, pt_bonds *bonds);

/* How many of the broken bonds cross the crack, without those to images. */
pt_status pt_precrack_count_bonds(const pt_precrack *crack, const pt_bonds *bonds,
                                  pt_index *cut_bonds);

/* Warns of each crack, or stretch of one, that parts no material. The mesh has bonds where `bonded`
 * holds, or everywhere if it is NULL. */
pt_status pt_precracks_review(int count, const pt_precrack *cracks, const pt_mesh *mesh,
                              const pt_expression *bonded, pt_warnings *warnings);

/* A node's position, moved by a hair off any crack that runs through it, to the side that it went
 * to. Formulas that jump at the crack then take the right branch. `bonds` may be NULL. */
void pt_precrack_place_node(const pt_bonds *bonds, const pt_mesh *mesh, pt_index node,
                            double position[PT_AXES]);

/* How many flat pieces of these cracks a bond crosses. For the last of them, gives the place and
 * the unit normal, on the side of the bond's far end. */
int pt_precracks_cross(int count, const pt_precrack *cracks, const pt_mesh *mesh, pt_index node,
                       const pt_bond *bond, double crossing[PT_AXES], double normal[PT_AXES]);

#endif
