/* The breaking of a solid's bonds under a criterion, and the record of those that a step broke. */
#ifndef PT_FRACTURE_FAILURE_H
#define PT_FRACTURE_FAILURE_H

#include "elements/classical.h"
#include "fracture/parameters.h"
#include "fracture/stretch.h"
#include "models/solid.h"

typedef struct {
    pt_node node;
    pt_bond bond;
    double stiffness;     /* that the body lost with it */
    double force, energy; /* that it held */
} pt_break;

typedef struct {
    pt_arena arena;
    pt_fracture parameters;
    const pt_mesh *mesh;      /* borrowed; of the solid's points */
    pt_solid *solid;          /* borrowed */
    pt_bonds *bonds;          /* borrowed; the solid's */
    double critical_stretch;  /* the nominal one; 0 if bonds never break */
    pt_stretch_state stretch; /* zero under another criterion */
    struct pt_fronts *fronts; /* NULL under another criterion */
    double overload;          /* the largest at the last scan */
    pt_status trouble;        /* of the last scan */
    pt_status unresolved;     /* not PT_OK once a crack was too short for its cells */
    pt_index break_count;     /* in the step in hand */
    pt_break *breaks;
    pt_list ends; /* scratch */
} pt_failure;

/* What a criterion may read of the body. All of it is borrowed, and the supports are selected. */
typedef struct {
    const pt_material_map *materials;
    const pt_supports *supports;
    const pt_classical *classical;
    const pt_factors *factors;
} pt_fracture_body;

pt_status pt_failure_init(const pt_fracture *parameters, const pt_fracture_body *body,
                          pt_solid *solid, double critical_stretch, pt_failure *failure);
void pt_failure_release(pt_failure *failure);

/* These call the criterion (criterion.h), unless bonds never break. */
pt_status pt_failure_begin_step(pt_failure *failure, double time);
double pt_failure_scan(pt_failure *failure, const pt_deformation *deformation);
pt_status pt_failure_break(pt_failure *failure, const pt_deformation *deformation,
                           double threshold);
bool pt_failure_allows_local_solves(const pt_failure *failure);
double pt_failure_rescan(pt_failure *failure, const pt_deformation *deformation, pt_list moved);
pt_status pt_failure_break_near(pt_failure *failure, const pt_deformation *deformation,
                                double threshold);

/* For dynamics: breaks every overloaded bond, and gives the solid's gradient without them. */
pt_status pt_failure_break_in_motion(pt_failure *failure, const pt_deformation *deformation,
                                     double *gradient);

/* Breaks an intact bond, and adds it to the record. */
pt_status pt_failure_break_bond(pt_failure *failure, const pt_deformation *deformation,
                                pt_index node, const pt_bond *bond);

/* How many bonds the records of all ranks have, from the `first` of each on. */
pt_index pt_failure_count(const pt_failure *failure, pt_index first);

/* Mends the bonds of the record, but for the first `kept`. */
void pt_failure_undo(pt_failure *failure, pt_index kept);

/* The largest at the last scan, on all ranks. */
double pt_failure_last_overload(const pt_failure *failure);

/* After a step that failed. */
void pt_failure_undo_step(pt_failure *failure);

/* The cracks whose lines are known exactly. */
pt_given_cracks pt_failure_known_cracks(pt_failure *failure);

#endif
