/* Prescribed displacements and loads, as nodal values at one time. */
#ifndef PT_LOADING_SUPPORTS_H
#define PT_LOADING_SUPPORTS_H

#include "bonds/jobs.h"
#include "loading/boundary.h"

/* The mechanical conditions of a case. All pointers are borrowed. */
typedef struct {
    int boundary_count;
    const pt_boundary *boundaries;
    const pt_expression *body_force[PT_AXES];
    bool dynamic;
    bool mirrors; /* whether the bonds can continue as mirror images behind a face */
} pt_loading;

/* Finds the faces of the box that act as mirrors: planes of symmetry, and rollers that give a whole
 * face one normal displacement and let it slide. `holder` gets each face's boundary, or PT_NONE. */
void pt_supports_find_mirrors(const pt_loading *loading, const pt_mesh *mesh,
                              const pt_selection *selections, int holder[PT_FACES]);

typedef struct {
    pt_loading loading;
    const pt_mesh *mesh;            /* borrowed */
    const pt_selection *selections; /* borrowed; by boundary */
    int mirror_holder[PT_FACES];
    double face_shift[PT_FACES];
    bool *fixed; /* by unknown */
    int *owner;  /* by unknown, the boundary that fixes it: a mirror, or else the last one listed */
    pt_index fixed_count, *fixed_unknowns;
    double *fixed_values; /* in the order of `fixed_unknowns` */
    bool selected, selection_moves, loads_known, loads_vary;
    bool loaded;             /* whether the case has any traction or body force */
    double *traction, *load; /* the forces of the tractions, and all forces; NULL unless loaded */
} pt_supports;

pt_status pt_supports_init(pt_arena *arena, const pt_loading *loading, const pt_mesh *mesh,
                           const pt_selection *selections, pt_supports *supports);

/* Chooses the fixed unknowns, and says whether they changed. */
bool pt_supports_select(pt_supports *supports, double time);

/* The first evaluates both the prescribed displacements and the loads; the other two evaluate one
 * each. */
pt_status pt_supports_evaluate(pt_supports *supports, double time);
pt_status pt_supports_evaluate_fixed(pt_supports *supports, double time);
pt_status pt_supports_evaluate_loads(pt_supports *supports, double time);

/* Interpolates the prescribed displacements and loads between an earlier state (`share` 0) and
 * their present values (`share` 1). */
void pt_supports_blend(pt_supports *supports, const pt_deformation *earlier,
                       const double *earlier_load, double share);

void pt_supports_impose(const pt_supports *supports, double *displacement);
void pt_supports_zero_fixed(const pt_supports *supports, double *field);

#endif
