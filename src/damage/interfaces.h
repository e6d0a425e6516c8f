/* Surfaces inside the body that resist heat or give it off. Their nodes are shared, and have the
 * temperature of one side: that towards the interface's centre. In the elements on the other side
 * the temperature jumps, as it does across a crack. */
#ifndef PT_DAMAGE_INTERFACES_H
#define PT_DAMAGE_INTERFACES_H

#include "mesh/region.h"

typedef struct {
    const char *name;
    pt_origin origin;
    pt_region region;
    const pt_expression *conductance, *source; /* either may be NULL */
} pt_interface;

/* The nodes of an element that have the temperature of one other side. */
typedef struct {
    unsigned nodes; /* a bit for each */
    const pt_interface *interface;
    /* Its length makes ∫ ∇χ · normal the area that the element stands for, even where that is
     * curved. It is zero where the two sides only touch in a junction. */
    double normal[PT_AXES], area;
} pt_foreign_side;

/* What an element has of the interfaces with a conductance. */
typedef struct {
    unsigned foreign; /* a bit for each node on any of the sides */
    int side_count;   /* more than one only where interfaces meet */
    pt_foreign_side sides[PT_CELL_NODES];
} pt_parted_element;

/* A node's share of a Gauss point of an interface with a source. */
typedef struct {
    pt_node node;
    const pt_expression *source;
    double area, position[PT_AXES];
} pt_source_point;

typedef struct {
    int count;
    const pt_interface *items; /* borrowed */
    pt_node *place; /* by element, in `parted`, or PT_NONE; NULL if none has a conductance */
    pt_index parted_count, point_count;
    pt_parted_element *parted;
    pt_source_point *points;
} pt_interfaces;

/* Whether the element's corner has the temperature of another side. */
static inline bool pt_interfaces_is_foreign(const pt_interfaces *interfaces, pt_index element,
                                            int corner) {
    return interfaces->place && interfaces->place[element] != PT_NONE &&
           (interfaces->parted[interfaces->place[element]].foreign >> corner & 1);
}

/* The node that takes what an element or a facet lumps at a corner, such as its heat capacity: the
 * corner's own, or if that is foreign, the nearest that is not. */
pt_node pt_interfaces_find_bearer(const pt_interfaces *interfaces, const pt_mesh *mesh,
                                  const pt_cells *cells, pt_index cell, int corner);

/* On a whole mesh; or if none has a conductance, on a part of a grid. Refuses an interface that has
 * no face inside the body. */
pt_status pt_interfaces_place(pt_arena *arena, const pt_mesh *mesh, int count,
                              const pt_interface *items, pt_interfaces *interfaces);

pt_status pt_interfaces_restrict(pt_arena *arena, const pt_interfaces *whole,
                                 const pt_mesh *whole_mesh, const pt_mesh *part,
                                 pt_interfaces *interfaces);

#endif
