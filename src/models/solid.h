/* The peridynamic solid: a model and a kinematics, acting on a set of bonds.
 *
 * Under Gauss quadrature the bonds join Gauss points, and "points" below are those; otherwise they
 * are the nodes. */
#ifndef PT_MODELS_SOLID_H
#define PT_MODELS_SOLID_H

#include "materials/factors.h"
#include "models/gauss.h"
#include "models/model.h"

typedef struct pt_backend pt_backend;
typedef struct pt_family_room pt_family_room;
typedef struct pt_solid pt_solid;

struct pt_solid {
    pt_arena arena;
    const pt_model *model;
    const pt_kinematics *kinematics;
    const pt_backend *backend;
    pt_bonds *bonds; /* borrowed; those that carry the load */
    /* The solid of the bonds between nodes: this one, or under Gauss quadrature one that carries no
     * load and shows where the cracks are. */
    pt_solid *nodal;
    pt_gauss_bonds *gauss;       /* borrowed; NULL under nodal quadrature */
    const pt_node *node_of;      /* the nearest node of each point; likewise */
    const pt_index *first_point; /* of each element; likewise */
    double *constants;           /* of the model, by point */
    int constant_sets;           /* of each point */
    bool *thin;           /* by point, see thin.h; NULL unless the model has a bending excess */
    pt_tensor *expansion; /* by point; NULL unless the model allows anisotropy */
    double
        *excess; /* under state theory, `constants` times the weighted volume; made when needed */
    double patch_error; /* see pt_model_setup */
    /* Scratch: a room for each thread, and what the backend keeps. */
    int room_count;
    pt_family_room *rooms;
    double *scratch[2];
    pt_node *far_ends;
};

typedef struct {
    const pt_model *model;
    const pt_kinematics *kinematics;
    bool general; /* to leave the model's accelerator unused */
} pt_solid_choice;

/* Collective, and before any bond is cut. `gauss` may be NULL. */
pt_status pt_solid_create(pt_solid_choice choice, const pt_material_map *materials, pt_bonds *nodal,
                          pt_gauss_bonds *gauss, pt_solid **created);

/* The same solid on one rank's part of its bonds. */
pt_status pt_solid_restrict(const pt_solid *whole, pt_bonds *part, pt_solid **created);
void pt_solid_destroy(pt_solid *solid);

/* Follows a Young's modulus that has changed. The bonds must be nodal ones, in lists. */
pt_status pt_solid_scale(pt_solid *solid, const pt_factors *factors);

static inline bool pt_solid_is_nodal(const pt_solid *solid) {
    return solid->nodal == solid;
}

static inline bool pt_solid_rotates(const pt_solid *solid) {
    return solid->kinematics->large_rotations;
}

static inline bool pt_solid_is_linear(const pt_solid *solid) {
    return !solid->model->needs.load_steps && !pt_solid_rotates(solid);
}

/* These take a deformation of the nodes. */

/* The same deformation at the points. It lasts until the next call of any of these. */
pt_deformation pt_solid_at_points(pt_solid *solid, const pt_deformation *deformation);

/* Each point's share of the energy. */
void pt_solid_energy(pt_solid *solid, const pt_deformation *deformation, double *energy);

/* ∂energy/∂u: minus the force of the bonds on each node. */
void pt_solid_gradient(pt_solid *solid, const pt_deformation *deformation, double *gradient);

/* The change of the gradient along `variation`. Unless the solid is linear, `at` must be the
 * deformation of the last gradient. */
void pt_solid_tangent(pt_solid *solid, const pt_deformation *at, const pt_deformation *variation,
                      double *product);

/* ∂energy/∂shift of a mirror, which moves both the nodes on it and the images behind it. It adds
 * to `force`, for one node. */
void pt_solid_add_mirror_force(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                               int face, double *force);

/* These take a deformation of the points. */

void pt_solid_measure(const pt_solid *solid, const pt_deformation *deformation, pt_index node,
                      const pt_bond *bond, pt_bond_motion *motion);

static inline double pt_solid_elongation(const pt_solid *solid, const pt_deformation *deformation,
                                         pt_index node, const pt_bond *bond) {
    pt_bond_motion motion;
    pt_solid_measure(solid, deformation, node, bond, &motion);
    return motion.elongation;
}

/* A point's intact bonds, with the elongations at which a linear elastic solid would carry their
 * forces; for a linear model those are the true ones. It lasts until the next call of any of these.
 */
pt_family pt_solid_equivalent_family(pt_solid *solid, const pt_deformation *deformation,
                                     pt_index node);

/* Asks for each point's largest stretch over its bond's critical stretch, or 0; see pt_pass. */
typedef struct {
    const double *inverse_root; /* NULL for no search */
    double *peak;
} pt_peak_search;

/* Both in one pass. `gradient` may be NULL, and must be under Gauss quadrature. */
void pt_solid_gradient_and_peak(pt_solid *solid, const pt_deformation *deformation,
                                double *gradient, pt_peak_search search);

/* What the body loses with a bond. */
typedef struct {
    double stiffness; /* as pt_bond_form's `set` gives it */
    double force, energy;
} pt_release;

pt_release pt_solid_break(pt_solid *solid, const pt_deformation *deformation, pt_index node,
                          const pt_bond *bond);

/* Brings the last gradient up to date, after bonds between these nodes have broken. */
void pt_solid_correct_gradient(pt_solid *solid, const pt_deformation *deformation, pt_list nodes,
                               double *gradient);

#endif
