/* The geometry of given cracks. */
#ifndef PT_PRECRACKS_PIECE_H
#define PT_PRECRACKS_PIECE_H

#include "precracks/precrack.h"

/* In cells. A crack is moved by the nudge in a direction that no row of nodes has, and is drawn out
 * by the overshoot all round, so that rounding never decides whether a bond is cut. */
#define PT_CRACK_NUDGE                                                                             \
    { 0.4142135e-6, 0.9101797e-6, 0.2679491e-6 }
#define PT_CRACK_OVERSHOOT 1e-4

/* A flat piece of the crack: a polygon, or in a plane one segment of the polyline. */
typedef struct {
    int dimension, count;
    double (*points)[PT_AXES];
    double normal[PT_AXES], low[PT_AXES], high[PT_AXES];
    double cell;
    bool open_end[2];
} pt_crack_piece;

int pt_precrack_count_pieces(const pt_precrack *crack, const pt_mesh *mesh);

pt_crack_piece pt_precrack_piece(const pt_precrack *crack, const pt_mesh *mesh, int index);

/* A bond to an image is folded at the mirrors, so each reflection of it has a part in the body. */
bool pt_crack_piece_cuts(const pt_mesh *mesh, const pt_crack_piece *p, pt_index node,
                         const pt_bond *bond);

bool pt_crack_piece_in_surface(const pt_mesh *mesh, const pt_crack_piece *p);

bool pt_crack_piece_near(const pt_crack_piece *p, const double point[PT_AXES], double reach);

/* Whether a facet at the node lies in the plane of the piece. */
bool pt_crack_piece_has_lip(const pt_mesh *mesh, const pt_crack_piece *p, pt_index node);

bool pt_crack_piece_on_lip(const pt_mesh *mesh, const pt_crack_piece *p, pt_index node);

#endif
