/* The part of the body that a condition or a material applies to. */
#ifndef PT_MESH_REGION_H
#define PT_MESH_REGION_H

#include "base/expression.h"
#include "mesh/groups.h"

typedef struct {
    pt_words on;                /* groups of the mesh; empty for the whole body */
    const pt_expression *where; /* restricts the region to where this is nonzero; may be NULL */
    pt_origin origin;
} pt_region;

/* The bit of `normals` for a facet that is normal to no axis. The lower bits are the axes. */
enum { PT_SLANTED = 1 << PT_AXES };

/* A region resolved on a mesh. If `where` depends on time, the lists hold all candidates, to be
 * tested at each time. */
typedef struct {
    const pt_mesh *mesh;
    const pt_expression *moving; /* `where`, if it depends on time */
    pt_list nodes, facets;
    bool has_facets;            /* on any rank */
    pt_index in_face[PT_FACES]; /* how many facets, on all ranks, lie in each face of the box */
    uint8_t *normals; /* by listed node: the axes that the named facets there are normal to */
} pt_selection;

/* Both refuse unknown groups, and are collective. */
pt_status pt_selection_make(pt_arena *arena, const pt_mesh *mesh, const pt_region *region,
                            pt_use use, pt_selection *selection);

/* Labels and counts the region's elements. `where` is tested at their centres. */
pt_status pt_region_label_elements(const pt_mesh *mesh, const pt_region *region, uint8_t label,
                                   uint8_t *labels, pt_index *count);

/* Whether entry k of the list is selected at this time. `where` is tested at a facet's centre. */
bool pt_selection_has_node(const pt_selection *selection, pt_index k, double time);
bool pt_selection_has_facet(const pt_selection *selection, pt_index k, double time);

/* Gives a formula the outward normal of a facet; or at a node, the mean over the selected facets
 * there, or over all if none is selected. Inside the body that is zero. */
void pt_facet_face(const pt_mesh *mesh, pt_index facet, const pt_expression *f);
void pt_selection_face_node(const pt_selection *selection, pt_index node, const pt_expression *f);

/* load[i] += ∫ N_i f dA over the selected facets */
pt_status pt_selection_integrate(const pt_selection *selection, const pt_expression *f, double time,
                                 double *load);

#endif
