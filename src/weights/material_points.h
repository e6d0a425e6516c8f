/* The material points that the list form bonds together: the nodes, or the Gauss points. */
#ifndef PT_WEIGHTS_MATERIAL_POINTS_H
#define PT_WEIGHTS_MATERIAL_POINTS_H

#include "materials/material_map.h"
#include "weights/stencil.h"

typedef struct {
    const pt_material_map *materials; /* borrowed */
    const pt_mesh *mesh; /* positions, volumes and neighbours; for nodal points, the mesh itself */
    const pt_node *node_of; /* the nearest node of each point; NULL for nodal points */
    double *horizon;
    double *share;            /* the morphing function; negative where there are no bonds */
    double *shear;            /* ∫ N μ dV, of the stiffness that bonds supply */
    double (*area)[PT_AXES];  /* ∫ μ ∇N dV likewise; see patch.h */
    double (*inset)[PT_AXES]; /* the position, moved slightly into the body */
    int *material;            /* PT_NONE on an interface */
} pt_material_points;

static inline pt_index pt_material_points_node(const pt_material_points *points, pt_index point) {
    return points->node_of ? points->node_of[point] : point;
}

/* At a node among cells of this size, whose longest edge is `edge`. It covers that, since a crack
 * across an edge is detected by its broken bond. */
double pt_horizon_choose(const pt_bond_settings *settings, double size, double edge);

pt_status pt_material_points_at_nodes(pt_arena *arena, const pt_material_map *materials,
                                      const pt_bond_settings *settings, pt_material_points *points);

/* The Gauss points as a mesh without elements. Point `first[e] + n` is the one near node n of
 * element e. */
typedef struct {
    pt_mesh *points; /* owned */
    pt_index *first;
    pt_node *node_of;
} pt_gauss_cloud;

pt_status pt_gauss_cloud_create(const pt_mesh *mesh, pt_gauss_cloud *cloud);

/* Derives the material points at the Gauss points from those at the nodes. */
pt_status pt_material_points_at_gauss_points(pt_arena *arena, const pt_material_points *nodal,
                                             const pt_gauss_cloud *cloud,
                                             pt_material_points *points);

#endif
