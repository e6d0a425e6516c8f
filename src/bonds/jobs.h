/* What the vector loops of both forms can do, and the instruction sets that they are built for. */
#ifndef PT_BONDS_JOBS_H
#define PT_BONDS_JOBS_H

#include "base/types.h"

/* With s the elongation and k the stiffness of each intact bond, a node gets: */
typedef enum {
    PT_JOB_GRADIENT,   /* −Σ k s e */
    PT_JOB_TANGENT,    /* the same without free strain, for small displacements */
    PT_JOB_ENERGY,     /* Σ k s² / 4 */
    PT_JOB_DILATATION, /* Σ k r s */
    PT_JOB_PEAK,       /* nothing but the peak */
} pt_job;

typedef struct {
    const double *displacement;
    const double *free_strain;        /* thermal strain of each node, or NULL */
    const double *temperature_change; /* that causes it, or NULL */
    double face_shift[PT_FACES];      /* how far each mirror has moved along its axis */
} pt_deformation;

/* One pass over all bonds. */
typedef struct {
    pt_job job;
    const pt_deformation *deformation;
    double *result;
    /* If given, the pass also finds each node's largest stretch · weakness · frailty_i · frailty_j.
     */
    const double *inverse_root;
    double *peak;
    bool finite; /* true lengths and directions */
    /* Under finite kinematics, asks for the change of the gradient or dilatation along this. */
    const pt_deformation *variation;
    bool material_only; /* leaves out the stiffness that a bond's force gives across it */
} pt_pass;

typedef enum { PT_PORTABLE, PT_AVX2, PT_AVX512 } pt_instructions;

/* The widest set that both this build and this processor have. */
pt_instructions pt_instructions_best(void);

#endif
