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
    PT_JOB_PEAK,       /* only pt_pass.peak */
} pt_job;

typedef struct {
    const double *displacement;
    const double *free_strain;        /* thermal strain of each node, or NULL */
    const double *temperature_change; /* the cause of that strain, or NULL */
    double face_shift[PT_FACES];      /* how far each mirror has moved along its axis */
} pt_deformation;

/* One pass over all bonds. */
typedef struct {
    pt_job job;
    const pt_deformation *deformation;
    double *result;
    /* 1/√(critical stretch) of each node, or NULL. If given, the pass also fills `peak` with each
     * node's largest stretch · critical_ratio · inverse_root_i · inverse_root_j. */
    const double *inverse_root;
    double *peak;
    bool finite; /* finite kinematics: deformed lengths and directions */
    /* Under finite kinematics, if set, the pass gives the derivative of the gradient or dilatation
     * in this direction. */
    const pt_deformation *variation;
    bool material_only; /* omits the geometric stiffness */
} pt_pass;

typedef enum { PT_PORTABLE, PT_AVX2, PT_AVX512 } pt_instructions;

/* The widest set that both this build and this processor have. */
pt_instructions pt_instructions_best(void);

#endif
