/* What sums a model over all bonds. Every field here is by the points that the bonds join. */
#ifndef PT_MODELS_BACKEND_H
#define PT_MODELS_BACKEND_H

#include "models/solid.h"

struct pt_backend {
    /* Makes the scratch; and the constants, unless `setup` is NULL because they are there. */
    pt_status (*prepare)(pt_solid *solid, pt_model_setup *setup);
    void (*energy)(pt_solid *solid, const pt_deformation *deformation, double *energy);
    /* Either result may be absent. */
    void (*gradient)(pt_solid *solid, const pt_deformation *deformation, double *gradient,
                     pt_peak_search search);
    void (*tangent)(pt_solid *solid, const pt_deformation *at, const pt_deformation *variation,
                    double *product);
    pt_release (*break_bond)(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                             const pt_bond *bond);
    /* Corrects the last gradient at a node that has lost bonds since. May be NULL. */
    void (*correct_gradient)(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                             double *gradient);
};

/* Runs any model, on any form of bonds, with threads (general_backend.c). */
extern const pt_backend pt_general_backend;

/* Bond and state theory by the vector loops of bonds/ (vector_backend.c). */
extern const pt_backend pt_vector_backend;

/* Room for one family, as a model sees it. */
struct pt_family_room {
    pt_bond *bonds;
    pt_bond_motion *motion, *varied;
    pt_bond_force *force, *change;
};

/* Spells out a node's intact bonds in `room`. */
pt_family pt_solid_family(const pt_solid *solid, const pt_deformation *deformation, pt_index node,
                          const pt_family_room *room);

#endif
