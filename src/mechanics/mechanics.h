/* Quasi-static fracture: solve, break the worst bonds, and solve again until none breaks. */
#ifndef PT_MECHANICS_MECHANICS_H
#define PT_MECHANICS_MECHANICS_H

#include "mechanics/equilibrium.h"
#include "mechanics/failure.h"
#include "mechanics/pieces.h"

typedef struct {
    pt_arena arena;
    pt_bonds *bonds; /* borrowed */
    pt_supports supports;
    pt_statics statics;
    pt_failure failure; /* of the bonds that carry the load */
    pt_failure shadow;  /* under Gauss quadrature, of the nodal ones */
    double *expansion;  /* the free strain per degree at each node */
    pt_pieces pieces;
    pt_index pieces_age;    /* the count of breaks that `pieces` stands for */
    pt_index total_breaks;  /* since the start, without pre-cracks */
    pt_equilibrium *solver; /* owned; made by the first step unless one was put here */
    /* The state after the last step that succeeded */
    double *displacement, *free_strain, *warming;
    pt_deformation deformation;
    double fracture_energy;
    /* The step in hand */
    double *trial, *trial_free_strain, *load, *scratch;
    double load_scale; /* the largest load so far, over the node stiffness */
} pt_mechanics;

/* Borrows all arguments. */
pt_status pt_mechanics_create(const pt_case *problem, const pt_matter *matter, pt_bonds *bonds,
                              pt_gauss_bonds *gauss, const pt_selection *selections,
                              double critical_stretch, pt_mechanics **created);
void pt_mechanics_destroy(pt_mechanics *mechanics);

/* `warming` is the temperature less the reference. A step that fails changes no bond. */
pt_status pt_mechanics_advance(pt_mechanics *mechanics, double time, const double *warming);

#endif
