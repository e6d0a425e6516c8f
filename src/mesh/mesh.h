/* The one mesh that carries temperature and displacement.
 *
 * A field of vectors is stored axis by axis: component a of node i is at [a * node_count + i]. */
#ifndef PT_MESH_MESH_H
#define PT_MESH_MESH_H

#include "base/arena.h"
#include "base/text.h"
#include "mesh/shape.h"

/* A box of equal cells. Nodes and elements are numbered with x fastest. Unused axes have no cells.
 * Face 2a is the low end of axis a, and face 2a + 1 the high end. */
typedef struct {
    int dimension;
    int cells[PT_AXES];
    double origin[PT_AXES], size[PT_AXES];
    double thickness; /* 1 in 3D */
} pt_grid;

typedef struct {
    pt_index count;
    const pt_shape *shape;
    pt_node *nodes;
} pt_cells;

/* Shape functions at one place of a cell. */
typedef struct {
    double position[PT_AXES];
    double weight; /* the volume or area that a Gauss point stands for, with the thickness */
    double value[PT_CELL_NODES];
    double gradient[PT_CELL_NODES][PT_AXES]; /* in elements only */
} pt_point;

typedef struct {
    pt_arena arena;
    int dimension;
    pt_grid grid;
    pt_index node_count;
    double (*position)[PT_AXES];
    double *volume; /* ∫ N dV of each node */
    bool *on_surface;
    pt_cells elements, facets;
    int *facet_group;          /* an index into `groups` */
    pt_words groups;           /* names of parts of the surface */
    pt_index *incidence_start; /* node i is in elements incidence[start[i] .. start[i + 1]) */
    pt_node *incidence;
    pt_point gauss[PT_CELL_POINTS]; /* of element 0; the others are its translates */
} pt_mesh;

/* Like every create, this leaves an object to destroy even when it fails. */
pt_status pt_mesh_create(const pt_grid *grid, pt_mesh **created);
void pt_mesh_destroy(pt_mesh *mesh);

static inline const pt_node *pt_cells_nodes(const pt_cells *cells, pt_index cell) {
    return &cells->nodes[cell * cells->shape->node_count];
}

/* Which of the cell's nodes `node` is. */
static inline int pt_cells_corner(const pt_cells *cells, pt_index cell, pt_index node) {
    const pt_node *nodes = pt_cells_nodes(cells, cell);
    int corner = 0;
    while (nodes[corner] != node)
        corner++;
    return corner;
}

static inline double pt_grid_spacing(const pt_grid *grid, int axis) {
    return axis < grid->dimension ? grid->size[axis] / grid->cells[axis] : 1;
}

double pt_grid_largest_spacing(const pt_grid *grid);
double pt_grid_smallest_spacing(const pt_grid *grid);

static inline pt_index pt_grid_node(const pt_grid *grid, const int place[PT_AXES]) {
    return place[0] + (grid->cells[0] + 1) * (place[1] + (pt_index)(grid->cells[1] + 1) * place[2]);
}

static inline void pt_grid_place(const pt_grid *grid, pt_index node, int place[PT_AXES]) {
    const int row = (int)node / (grid->cells[0] + 1);
    place[0] = (int)node % (grid->cells[0] + 1);
    place[1] = row % (grid->cells[1] + 1);
    place[2] = row / (grid->cells[1] + 1);
}

static inline bool pt_grid_on_face(const pt_grid *grid, pt_index node, int face) {
    int place[PT_AXES];
    pt_grid_place(grid, node, place);
    return place[face / 2] == face % 2 * grid->cells[face / 2];
}

/* The nodes that share an edge with this one. */
enum { PT_MOST_NEIGHBOURS = PT_FACES };
int pt_mesh_neighbours(const pt_mesh *mesh, pt_index node, pt_node neighbours[PT_MOST_NEIGHBOURS]);

/* Whether a position is in the box or within `slack` cells of it. */
bool pt_grid_contains(const pt_grid *grid, const double position[PT_AXES], double slack);

#endif
