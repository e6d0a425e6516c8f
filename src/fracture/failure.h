/* When bonds break. A bond's overload is its stretch over its strength, which is the geometric
 * mean of the critical stretches at its ends. */
#ifndef PT_FRACTURE_FAILURE_H
#define PT_FRACTURE_FAILURE_H

#include "fracture/grading.h"
#include "fracture/parameters.h"
#include "fracture/symmetry.h"

typedef struct {
    pt_node node;
    pt_bond bond;
    double stiffness;     /* that the body lost with it */
    double force, energy; /* that it held */
} pt_break;

typedef struct {
    pt_arena arena;
    pt_fracture parameters;
    const pt_mesh *mesh;      /* borrowed */
    pt_bonds *bonds;          /* borrowed */
    double critical_stretch;  /* 0 if bonds never break */
    double *own_inverse_root; /* 1 / √(critical stretch) of each node */
    double *inverse_root;     /* the same times the grading's factor, which follows the cracks; or 0
                            where     fracture is kept out */
    pt_grading grading;
    pt_symmetry symmetry;
    double *peak;
    pt_list near; /* the nodes that were near to failing at the last scan or since */
    bool *is_near;
    pt_bond *family, *second_family;
    pt_index break_count; /* in the step in hand */
    pt_break *breaks;
} pt_failure;

/* `node_of` gives the nearest node if the bonds are between Gauss points. */
pt_status pt_failure_init(const pt_fracture *parameters, const pt_supports *supports,
                          const pt_material_map *materials, pt_bonds *bonds, const pt_node *node_of,
                          double critical_stretch, pt_failure *failure);
void pt_failure_release(pt_failure *failure);

/* Sets where bonds may break at this time, and their strengths for the supports and cracks that
 * there are. */
pt_status pt_failure_allow(pt_failure *failure, double time);

/* Completes the peaks that a pass over all bonds has left. */
void pt_failure_finish_peaks(pt_failure *failure, const pt_deformation *deformation);

/* The largest overload. */
double pt_failure_scan(pt_failure *failure, const pt_deformation *deformation);

/* The same after only these nodes have moved. It looks again at those that were near to failing. */
double pt_failure_rescan(pt_failure *failure, const pt_deformation *deformation, pt_list moved);

/* Breaks the bonds whose overload at the last scan reaches `threshold`, and lists them. */
pt_status pt_failure_break(pt_failure *failure, const pt_deformation *deformation,
                           double threshold);

/* The same among the nodes that a rescan knows. */
pt_status pt_failure_break_near(pt_failure *failure, const pt_deformation *deformation,
                                double threshold);

/* The bonds of the lists of all ranks, from the `first` of each on. */
pt_index pt_failure_count(const pt_failure *failure, pt_index first);

/* Mends the bonds of the list, but for the first `kept`. */
void pt_failure_undo(pt_failure *failure, pt_index kept);

#endif
