/* Static equilibrium for a given set of bonds. */
#ifndef PT_MECHANICS_EQUILIBRIUM_H
#define PT_MECHANICS_EQUILIBRIUM_H

#include "mechanics/pair_operator.h"
#include "solve/counters.h"

/* What a solver works on. */
typedef struct {
    const pt_mesh *mesh;         /* borrowed */
    const pt_supports *supports; /* borrowed */
    pt_stiffness stiffness;
    pt_pair_operator pairs;
    pt_deformation deformation;       /* the thermal strain and the mirrors' shifts */
    const double *load;               /* may be NULL */
    const pt_deformation *linearised; /* if not NULL, the equation is its tangent there */
    double leeway; /* the relative error in bending that a trial solve may leave; else 0 */
    pt_counters counters;
    /* If the load drove a mechanism in the last solve, the displacement before it; else NULL. */
    const double *before_runaway;
    pt_status buckling; /* not PT_OK once a step has ended in an unstable equilibrium */
} pt_statics;

/* The force that is out of balance, with its sign turned: ∂energy/∂u − load, and 0 where u is
 * fixed. */
void pt_statics_residual(const pt_statics *statics, const double *displacement, double *residual);

/* The first member of each solver's own struct. */
typedef struct pt_equilibrium pt_equilibrium;
struct pt_equilibrium {
    /* Brings the residual over the node stiffness within `tolerance`, and gives it in `reached`. */
    pt_status (*solve)(pt_equilibrium *self, double tolerance, double *displacement,
                       double *reached);
    /* A bond of this stiffness has broken. */
    void (*soften)(pt_equilibrium *self, pt_index node, const pt_bond *bond, double stiffness);
    /* The tangent has changed in some other way. */
    void (*reset)(pt_equilibrium *self);
    void (*destroy)(pt_equilibrium *self);
    /* For a solid that is not linear: see pt_stability_test. May be NULL. */
    pt_status (*test_stability)(pt_equilibrium *self, double tolerance, pt_status *verdict);
};

/* Newton–Krylov with multigrid. Borrows `statics`. */
pt_status pt_equilibrium_create(pt_statics *statics, pt_equilibrium **created);

#endif
