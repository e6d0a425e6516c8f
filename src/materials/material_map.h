/* What the body is made of, and which part of it is peridynamic. */
#ifndef PT_MATERIALS_MATERIAL_MAP_H
#define PT_MATERIALS_MATERIAL_MAP_H

#include "materials/elasticity.h"
#include "mesh/region.h"

typedef struct {
    int dimension;
    pt_tensor axes;               /* rows are the material's axes */
    double conductivity[PT_AXES]; /* k0 along them */
    double thresholds[2];
    const struct pt_law *law; /* set only for a law that has data of its own */
} pt_law_constants;

typedef struct {
    const char *name; /* NULL for the one that fills what the others leave */
    pt_region region;
    pt_elasticity solid;
    double density, specific_heat;
    pt_law_constants conduction;
    double fracture_energy, critical_stretch; /* 0 if not given */
} pt_material;

static inline double pt_material_capacity(const pt_material *material) {
    return material->density * material->specific_heat;
}

enum { PT_MOST_MATERIALS = UINT8_MAX };

typedef struct {
    pt_arena arena;
    const pt_mesh *mesh; /* borrowed */
    int count;
    const pt_material *items; /* borrowed */
    uint8_t *of_element;      /* NULL if there is one material */
    /* The morphing function at the nodes: the share of the stiffness that bonds supply. It is
     * negative at nodes that have none, and NULL if all of the body is peridynamic. */
    double *bonded;
    /* Where bonds cannot pass the patch test, elements substitute for them. This is the part of
     * their share that the bonds keep, by node; NULL if they keep all of it. */
    double *fitted;
} pt_material_map;

/* Later materials take elements from earlier ones. Release the arena in any event. */
pt_status pt_material_map_init(const pt_mesh *mesh, int count, const pt_material *items,
                               pt_material_map *materials);

/* Keeps bonds to the nodes where `where` holds. Their share rises smoothly from 0 at the rim of
 * that region to 1 over two horizons; `horizon` is a length, or if that is 0, `ratio` node
 * spacings. */
pt_status pt_material_map_morph(pt_material_map *materials, const pt_expression *where,
                                double horizon, double ratio);

/* Bonds keep this share of their stiffness at least, since they still decide where the body breaks.
 */
#define PT_TRACE_SHARE 1e-6

/* Lets elements substitute for the bonds at these nodes, and at those of earlier calls. The bonds
 * regain their share over two of their `horizons`, which are by node. */
pt_status pt_material_map_substitute(pt_material_map *materials, pt_list nodes,
                                     const double *horizons);

/* Whether substitute elements carry most of the load at a node. */
static inline bool pt_material_is_substituted(const pt_material_map *materials, pt_index node) {
    return materials->fitted && materials->fitted[node] < 0.5;
}

static inline int pt_material_index(const pt_material_map *materials, pt_index element) {
    return materials->of_element ? materials->of_element[element] : 0;
}

static inline const pt_material *pt_material_in(const pt_material_map *materials,
                                                pt_index element) {
    return &materials->items[pt_material_index(materials, element)];
}

/* On an interface, one of the materials that meet there. */
static inline const pt_material *pt_material_at(const pt_material_map *materials, pt_index node) {
    return materials->of_element
               ? pt_material_in(
                     materials,
                     materials->mesh->incidence.items[materials->mesh->incidence.start[node]])
               : materials->items;
}

/* The share of an element's stiffness that can break, and the share that bonds supply. */
double pt_material_peridynamic_share(const pt_material_map *materials, pt_index element);
double pt_material_bonded_share(const pt_material_map *materials, pt_index element);

/* sum[i] = ∫ N_i property dV */
void pt_material_map_lump(const pt_material_map *materials, double (*property)(const pt_material *),
                          double *sum);

#endif
