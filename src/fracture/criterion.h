/* Fracture criteria: what decides which bonds break. A new one is a file and a row in criterion.c.
 *
 * A criterion speaks of the overload, which reaches 1 where the body fails. It breaks bonds through
 * pt_failure_break_bond. Its deformations are those of the solid's points. */
#ifndef PT_FRACTURE_CRITERION_H
#define PT_FRACTURE_CRITERION_H

#include "fracture/failure.h"

typedef struct {
    pt_status (*init)(pt_failure *failure, const pt_fracture_body *body);
    /* Before each step, for the supports and cracks that there are. */
    pt_status (*begin_step)(pt_failure *failure, double time);
    /* The largest overload, on all ranks. */
    double (*scan)(pt_failure *failure, const pt_deformation *deformation);
    /* Breaks what has an overload of `threshold` or more at the last scan. */
    pt_status (*break_over)(pt_failure *failure, const pt_deformation *deformation,
                            double threshold);
    /* The same two after a local solve has moved these nodes; NULL if it allows none. */
    double (*rescan)(pt_failure *failure, const pt_deformation *deformation, pt_list moved);
    pt_status (*break_near)(pt_failure *failure, const pt_deformation *deformation,
                            double threshold);
    /* For dynamics: a scan that also gives the solid's gradient; NULL if it allows no dynamics. */
    void (*scan_with_gradient)(pt_failure *failure, const pt_deformation *deformation,
                               double *gradient);
    /* Takes back what it keeps of a failed step besides the bonds; may be NULL. */
    void (*undo_step)(pt_failure *failure);
} pt_criterion_method;

typedef struct pt_criterion {
    const char *name;
    const pt_criterion_method *method;
    /* It follows tips in a linear plane body, by their K. It takes a fracture energy, with no
     * calibration, and perhaps a tensile strength. */
    bool tracks_tips;
} pt_criterion;

/* The table, whose first row is the default; NULL past its end. */
const pt_criterion *pt_criterion_get(int row);

extern const pt_criterion_method pt_stretch_method, pt_front_method;

#endif
