/* The terms of correspondence theory's energy.
 *
 * Strain jumps at an interface, so no one gradient can stand for a family that lies across it. Each
 * domain (a connected piece of one elastic material) is therefore a body of its own, tied to its
 * neighbours at the nodes that they share. A node has a term for each domain that it is in, over
 * its bonds to the nodes of that domain. */
#ifndef PT_MODELS_TERMS_H
#define PT_MODELS_TERMS_H

#include "bonds/bonds.h"
#include "materials/anisotropy.h"
#include "materials/material_map.h"

typedef struct {
    pt_node domain; /* counted from 1; 0 for an unused place */
    bool near_interface;
    pt_kernel kernel;    /* with the node's horizon */
    double volume;       /* V, the node's within the domain */
    pt_moduli stiffness; /* C */
    pt_tensor expansion; /* A, the free strain per degree */
    /* See gradient_fit.h. */
    pt_tensor shape;                    /* K₀ */
    double multiplier[PT_AXES];         /* λ */
    double bias[PT_VOIGT][PT_AXES];     /* B */
    double inverse[PT_VOIGT][PT_VOIGT]; /* G⁻¹ */
} pt_term;

/* Node i has the places items[i * per_node ..], of which the first is always used. */
typedef struct {
    pt_term *items;
    int per_node;
} pt_terms;

/* Fills zeroed terms, but for what gradient_fit.h adds. `of_element` gets each element's domain. */
pt_status pt_terms_make(const pt_material_map *materials, const pt_bonds *bonds, pt_terms terms,
                        pt_node *of_element);

/* NULL if the node is not in the domain. */
static inline pt_term *pt_terms_find(pt_terms terms, pt_index node, pt_node domain) {
    for (int k = 0; k < terms.per_node; k++)
        if (terms.items[node * terms.per_node + k].domain == domain)
            return &terms.items[node * terms.per_node + k];
    return NULL;
}

/* The weight k of a bond between two terms; only its ratios within a term count. Near an interface
 * the bonds' stiffnesses mix the moduli of both sides, so there it is the kernel's. */
static inline double pt_term_weight(const pt_term *own, const pt_term *far, const pt_bond *bond) {
    if (!own->near_interface)
        return bond->stiffness;
    const double share = 2 * bond->length / (own->kernel.horizon + far->kernel.horizon);
    return far->volume * fmax(0, own->kernel.kind->shape(share, own->kernel.length));
}

#endif
