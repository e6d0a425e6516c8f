/* The elastic body: the peridynamic solid, finite elements where that does not supply all of the
 * stiffness, and the contact of its crack faces. */
#ifndef PT_MECHANICS_STIFFNESS_H
#define PT_MECHANICS_STIFFNESS_H

#include "contact/contact.h"
#include "elements/classical.h"
#include "models/solid.h"

typedef struct {
    const pt_mesh *mesh; /* borrowed */
    pt_solid *solid;     /* borrowed */
    pt_bonds *bonds;     /* borrowed; those between the nodes */
    pt_classical classical;
    pt_contact *contact; /* owned by the mechanics; NULL for none */
    double *energies;    /* of the solid's points, from the last pt_stiffness_energy */
} pt_stiffness;

pt_status pt_stiffness_init(pt_arena *arena, const pt_material_map *materials, pt_solid *solid,
                            pt_stiffness *stiffness);

double pt_stiffness_energy(const pt_stiffness *stiffness, const pt_deformation *deformation);

/* ∂energy/∂u at all unknowns */
void pt_stiffness_gradient(const pt_stiffness *stiffness, const pt_deformation *deformation,
                           double *gradient);

/* The change of the gradient along `variation`. Unless the body is linear, `at` must be the
 * deformation of the last gradient. */
void pt_stiffness_tangent(const pt_stiffness *stiffness, const pt_deformation *at,
                          const pt_deformation *variation, double *product);

/* How far the edges of unbroken material turn or stretch between two displacements, at most. */
double pt_stiffness_distortion(const pt_stiffness *stiffness, const double *from, const double *to);

#endif
