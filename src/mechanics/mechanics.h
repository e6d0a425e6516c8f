/* The state of the moving body, and the steppers that advance it. */
#ifndef PT_MECHANICS_MECHANICS_H
#define PT_MECHANICS_MECHANICS_H

#include "fracture/failure.h"
#include "mechanics/equilibrium.h"
#include "mechanics/local_solve.h"
#include "mechanics/parameters.h"
#include "mechanics/pieces.h"

typedef struct {
    pt_arena arena;
    pt_mechanics_parameters parameters;
    const pt_mesh *mesh;              /* borrowed */
    const pt_material_map *materials; /* borrowed */
    pt_solid *solid;                  /* borrowed */
    pt_bonds *bonds;                  /* borrowed */
    pt_factors factors; /* of the properties, at the temperature of the step in hand */
    pt_supports supports;
    pt_statics statics;
    pt_failure failure;           /* of the bonds that carry the load */
    pt_index total_breaks;        /* since the start, without pre-cracks */
    double *expansion;            /* the free strain per degree at each node */
    double (*thin_axes)[PT_AXES]; /* across the body where it is thin, by node; made when first
                                     needed */

    /* The state after the last step that succeeded */
    double time;
    double *displacement, *velocity, *free_strain, *temperature_change; /* no velocity in statics */
    pt_deformation deformation;
    double fracture_energy, kinetic_energy, work;

    /* The step in hand */
    double released; /* the energy of this rank's substitute elements that cracked */
    double *trial, *trial_free_strain, *trial_temperature_change, *load, *scratch;

    struct {
        pt_equilibrium *solver; /* owned; made by the first step unless one was put here */
        bool made_solver;
        pt_failure shadow;    /* under Gauss quadrature, of the nodal bonds */
        pt_local_solve local; /* empty if the model has no use for one */
        pt_pieces pieces;
        pt_pieces stacks;    /* with contact, the pieces that touch taken as one */
        pt_index pieces_age; /* the count of breaks that `pieces` stands for */
        double load_scale;   /* the largest load so far, over the node stiffness */
        double *anchor;      /* where a part of a cut step starts */
        double *last_load;   /* of the last step, under finite kinematics */
    } quasi_static;

    struct {
        double *inverse_mass; /* by node */
        double *velocity;     /* of the step in hand */
        double stable_step;   /* with the nominal modulus */
    } motion;
} pt_mechanics;

/* Borrows all arguments but `parameters`. */
pt_status pt_mechanics_create(const pt_mechanics_parameters *parameters,
                              const pt_material_map *materials, pt_solid *solid,
                              const pt_selection *selections, pt_mechanics **created);
void pt_mechanics_destroy(pt_mechanics *mechanics);

/* Gives the properties their values at this temperature, for the steps to come. */
pt_status pt_mechanics_follow_temperature(pt_mechanics *mechanics, const double *temperature,
                                          double time);

/* `temperature_change` is the temperature less the reference, as pt_factors_expand scales it. */
pt_status pt_mechanics_start(pt_mechanics *mechanics, const double *temperature_change);

/* The next step then depends on the state alone. */
void pt_mechanics_reset_solver(pt_mechanics *mechanics);

/* Warns of what the last step did that its mesh or its kinematics cannot resolve. */
void pt_mechanics_watch(pt_mechanics *mechanics, pt_warnings *warnings);

/* A step that fails changes no bond and none of the state. */
pt_status pt_mechanics_advance(pt_mechanics *mechanics, double time,
                               const double *temperature_change);

#endif
