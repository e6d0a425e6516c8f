/* Material models: pure functions from the deformation of one family to its energy and forces. They
 * know nothing of storage, threads or solvers.
 *
 * A new model is a file in theories/ and a row in model.c; see CONTRIBUTING.md. */
#ifndef PT_MODELS_MODEL_H
#define PT_MODELS_MODEL_H

#include "materials/material_map.h"
#include "models/kinematics.h"

typedef struct pt_model pt_model;

/* The intact bonds of one node, and how they have moved. */
typedef struct {
    const pt_model *model;
    int dimension, size;
    pt_index node;
    const pt_bond *bonds;
    const pt_bond_motion *motion;
    /* Of all nodes */
    const double *constants;          /* in sets of `constant_count`, from the model's `prepare` */
    const double *temperature_change; /* NULL for none */
    int constant_sets;                /* how many sets of constants each node has */
} pt_family;

/* One bond's value of the force state T = ∂W/∂η: `tension` along its direction, plus `vector`. An
 * ordinary model has only the first. It comes zeroed. */
typedef struct {
    double tension, vector[PT_AXES];
} pt_bond_force;

/* What `prepare` sees: the whole body, before any bond is cut. */
typedef struct {
    const pt_material_map *materials;
    const pt_bonds *bonds;
    const pt_node *node_of; /* the nearest node, if the bonds are between Gauss points */
    double *constants;      /* to fill in */
    int constant_sets;      /* of each node */
    double patch_error;     /* to set, by a model that makes its own surface correction */
} pt_model_setup;

typedef struct {
    /* The node's energy W. The body's is the sum over its nodes. */
    double (*energy)(const pt_family *family);
    void (*force)(const pt_family *family, pt_bond_force *force);
    /* The change of the force state when `family` moves on by `variation`. */
    void (*tangent)(const pt_family *family, const pt_family *variation, pt_bond_force *change);
    int constant_count;
    pt_status (*prepare)(pt_model_setup *setup); /* NULL if there are no constants */
    bool constants_by_material; /* a node has room for a set for each material that meets there */
    /* About how much more W is than a bent continuum would hold; may be NULL. */
    double (*bending_excess)(const pt_family *family);
} pt_family_law;

/* The simpler kind of model, in which each bond acts alone. */
typedef struct {
    double stiffness, length, elongation; /* k, r and r s */
} pt_pair;

typedef struct {
    double (*energy)(pt_pair bond);
    double (*force)(pt_pair bond);   /* ∂energy/∂elongation */
    double (*tangent)(pt_pair bond); /* ∂force/∂elongation */
} pt_bond_law;

/* Sums a row's bond law over the family. */
extern const pt_family_law pt_pairwise;

struct pt_model {
    const char *name;
    const pt_family_law *family;
    pt_bond_law bond; /* only with pt_pairwise */
    struct {
        bool load_steps;  /* it is not linear, so statics follows its tangent in parts of a step */
        bool own_weights; /* it corrects the kernel's plain weights itself */
        bool gradients;   /* it fits a gradient to each material's part of a family */
    } needs;
    struct {
        bool any_poisson, anisotropy;
        bool finite_kinematics, gauss_quadrature;
        bool mirrors;      /* and with them the grid form */
        bool elements;     /* linear isotropic elements may share its load */
        bool local_solves; /* its tangent is that of the linear pairs, and its constant, if any,
                              state theory's */
        bool tracked_tips; /* the front criterion knows its stiffness */
        bool step_bound;   /* the pairs bound its stable time step, which need not be measured */
    } allows;
    /* Faster loops for the same sums, or NULL. They are tested against the general backend. */
    const struct pt_backend *accelerator;
};

/* The table, whose first row is the default; NULL past its end. */
const pt_model *pt_model_get(int row);

#endif
