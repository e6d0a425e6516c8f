/* The part of the body that a condition applies to. */
#ifndef PT_MESH_REGION_H
#define PT_MESH_REGION_H

#include "base/expression.h"
#include "mesh/mesh.h"

typedef struct {
    pt_words on;                /* groups of the surface; none stands for the whole body */
    const pt_expression *where; /* narrows it to where this is not zero; may be NULL */
    pt_origin origin;
} pt_region;

/* A region on a mesh. The lists hold what `where` lets through at some time. */
typedef struct {
    const pt_mesh *mesh;
    const pt_expression *moving; /* `where`, if it depends on time */
    pt_index node_count, facet_count;
    pt_node *nodes, *facets;
} pt_selection;

/* Refuses unknown groups. */
pt_status pt_selection_make(pt_arena *arena, const pt_mesh *mesh, const pt_region *region,
                            pt_selection *selection);

/* Whether entry k of the list is selected at this time. A facet goes by its centre. */
bool pt_selection_has_node(const pt_selection *selection, pt_index k, double time);
bool pt_selection_has_facet(const pt_selection *selection, pt_index k, double time);

/* load[i] += ∫ N_i f dA over the selected facets */
pt_status pt_selection_integrate(const pt_selection *selection, const pt_expression *f, double time,
                                 double *load);

/* How many facets of a group are in the list. */
pt_index pt_selection_count_in_group(const pt_selection *selection, int group);

#endif
