/* The conductivity of the damaged body at the Gauss points of its elements. */
#ifndef PT_DAMAGE_CONDUCTIVITY_H
#define PT_DAMAGE_CONDUCTIVITY_H

#include "damage/gaps.h"
#include "damage/law.h"

typedef struct {
    const pt_law *law;
    const pt_damage *damage; /* borrowed */
    /* Under Gauss quadrature each point has its own damage; otherwise these are NULL. */
    const pt_damage *at_points;
    const pt_index *first_point;
    pt_gaps *gaps;             /* borrowed */
    const double *temperature; /* borrowed; at the end of the last step */
} pt_conductivity;

/* A gap's part in the conductivity at the Gauss points of an element; see gaps.h. */
typedef struct {
    pt_gap_side gap;
    double transfer; /* h */
    struct {
        double weight, cost, area;  /* the volume, ∇χ · k ∇χ, and a */
        double flux[PT_CELL_NODES]; /* ∇N · k ∇χ */
    } points[PT_CELL_POINTS];
} pt_gap_terms;

/* Gives those of an element's gaps, and returns their count. */
int pt_conductivity_find_gaps(const pt_conductivity *conductivity, pt_index element,
                              pt_gap_terms gaps[PT_CELL_NODES]);

/* Whether k can change with the temperature, the opening or the time, and not only with the damage:
 * anywhere, and in this element. */
bool pt_conductivity_is_live(const pt_conductivity *conductivity);
bool pt_conductivity_is_live_in(const pt_conductivity *conductivity, pt_index element);

/* Gives an element's quadrature points with the nominal k at each, and returns their count. */
int pt_conductivity_evaluate(const pt_conductivity *conductivity, pt_index element,
                             pt_point points[PT_CELL_POINTS], pt_tensor k[PT_CELL_POINTS]);

/* Means over an element of k and of the flux −k ∇T. */
void pt_conductivity_average(const pt_conductivity *conductivity, pt_index element,
                             const double *temperature, pt_tensor *k, double flux[PT_AXES]);

#endif
