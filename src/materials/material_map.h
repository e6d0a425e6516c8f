/* The material map: what each element is made of, and which part of the body is peridynamic. */
#ifndef PT_MATERIALS_MATERIAL_MAP_H
#define PT_MATERIALS_MATERIAL_MAP_H

#include "materials/dependence.h"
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
    const char *name; /* NULL for the default material, which fills the remaining elements */
    pt_region region;
    pt_elasticity solid;
    double density, specific_heat;
    pt_law_constants conduction;
    double fracture_energy, critical_stretch, tensile_strength; /* 0 if not given */
    pt_dependence dependences[PT_PROPERTIES];
} pt_material;

static inline double pt_material_capacity(const pt_material *material) {
    return material->density * material->specific_heat;
}

static inline bool pt_materials_vary(int count, const pt_material *items, pt_property property) {
    for (int m = 0; m < count; m++)
        if (items[m].dependences[property].formulas[0])
            return true;
    return false;
}

enum { PT_MOST_MATERIALS = UINT8_MAX };

typedef struct {
    pt_arena arena;
    const pt_mesh *mesh; /* borrowed */
    int count;
    const pt_material *items; /* borrowed */
    uint8_t *of_element;      /* NULL if there is one material */
    /* The morphing function at the nodes: the share of the stiffness that bonds supply. It is
     * negative at nodes without bonds. NULL if the whole body is peridynamic. */
    double *bonded;
    /* Where bonds cannot pass the patch test, finite elements substitute for them. By node, the
     * fraction of `bonded` that the bonds still supply; NULL if it is 1 everywhere. */
    double *fitted;
} pt_material_map;

/* Where regions overlap, the later material wins. Release the arena even after a failure. */
pt_status pt_material_map_init(const pt_mesh *mesh, int count, const pt_material *items,
                               pt_material_map *materials);

/* Restricts bonds to the nodes where `where` holds. Their share of the stiffness rises smoothly
 * from 0 at the rim of that region to 1 over two horizons. The horizon is the length `horizon` or,
 * if that is 0, `ratio` node spacings. */
pt_status pt_material_map_morph(pt_material_map *materials, const pt_expression *where,
                                double horizon, double ratio);

/* The least share of stiffness that substituted bonds keep, since they still decide where the body
 * breaks. */
#define PT_TRACE_SHARE 1e-6

/* Substitutes finite elements for the bonds at these nodes, in addition to those of earlier calls.
 * The bonds' share recovers over two horizons; `horizons` is by node. */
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

/* The share of an element's stiffness that can break, and the share that bonds supply, which is
 * less where elements substitute for them. */
double pt_material_peridynamic_share(const pt_material_map *materials, pt_index element);
double pt_material_bonded_share(const pt_material_map *materials, pt_index element);

/* sum[i] = ∫ N_i property dV */
void pt_material_map_lump(const pt_material_map *materials, double (*property)(const pt_material *),
                          double *sum);

#endif
