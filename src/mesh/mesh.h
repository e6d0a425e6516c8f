/* The one mesh that carries temperature and displacement.
 *
 * A field of vectors is stored axis by axis: component a of node i is at [a * node_count + i]. */
#ifndef PT_MESH_MESH_H
#define PT_MESH_MESH_H

#include "base/arena.h"
#include "base/text.h"
#include "mesh/grid.h"
#include "mesh/shape.h"
#include "parallel/part.h"

typedef struct {
    pt_index count;
    const pt_shape *shape; /* the shape with the most nodes, which sets the stride of `nodes` */
    uint8_t *kinds;        /* pt_shape_kind of each cell; NULL if all have `shape` */
    pt_node *nodes;
} pt_cells;

/* Row i lists items[start[i] .. start[i + 1]). */
typedef struct {
    pt_index *start;
    pt_node *items;
} pt_lists;

typedef struct {
    pt_index count;
    pt_node *items;
} pt_list;

/* A cell of a group that is neither an element nor a facet of the mesh. */
typedef struct {
    double centre[PT_AXES];
    bool stray; /* has a node that belongs to no element; if false, the cell lies inside the body */
    bool midside; /* it is stray because that is a mid-side node of a second-order element */
} pt_loose_cell;

/* The last three are the sets of an Abaqus file. */
typedef enum {
    PT_GROUP_PHYSICAL, /* or built in */
    PT_GROUP_NODE_SET, /* also has the facets and elements of which it holds all nodes */
    PT_GROUP_ELEMENT_SET,
    PT_GROUP_FACE_SET
} pt_group_kind;

/* A physical group or set of the file, a face of the box, or the whole surface. Its lists may have
 * repeats. Two groups may share a name or, if their dimensions differ, a number. */
typedef struct {
    int dimension;
    pt_group_kind kind;
    pt_index number; /* the Gmsh physical number, or a set's position; 0 for a built-in group */
    bool unnamed;    /* its name is its number */
    pt_list nodes, facets, elements; /* `nodes` lists the nodes of its loose cells */
    pt_index loose_count;
    pt_loose_cell *loose;
} pt_group;

/* Shape functions at one place of a cell. */
typedef struct {
    double position[PT_AXES];
    double weight; /* the volume or area that a Gauss point stands for, with the thickness */
    double value[PT_CELL_NODES];
    double gradient[PT_CELL_NODES][PT_AXES];
} pt_point;

typedef struct {
    pt_arena arena;
    int dimension;
    const pt_part *part; /* NULL unless this is one rank's part of the mesh */
    struct {
        pt_grid box;
        pt_index node_count, element_count;
        double volume;
    } whole;
    int offset[PT_AXES]; /* for a rank's part of a grid, its offset in the whole grid, in cells */
    bool is_grid;
    pt_grid grid; /* for an unstructured mesh: its bounding box, whose cells are the search bins */
    pt_index node_count;
    double (*position)[PT_AXES];
    double *volume; /* ∫ N dV of each node */
    double *size;   /* the spacing of the nodes around each node; NULL on a grid */
    double cell;    /* the spacing in the fine part of the mesh */
    bool *on_surface;
    pt_cells elements, facets; /* the facets are the surface */
    int8_t *facet_face;        /* the face of the box that a facet lies in, or PT_NONE */
    /* How the file was read. */
    struct {
        bool second_order;  /* its elements were, and are taken by their corners */
        int normal;         /* of a plane mesh: the file's axis that was dropped */
        double level;       /* the coordinate along it */
        const char *unread; /* the keywords that were passed over, or NULL */
    } source;
    pt_words group_names;
    pt_group *groups;
    pt_lists incidence, facet_incidence; /* the elements and the facets of each node */
    pt_lists neighbours, bins;           /* not on a grid */
    pt_point gauss[PT_CELL_POINTS];      /* of element 0; on a grid the others are its translates */
} pt_mesh;

/* Like every create, this leaves an object to destroy even when it fails. */
pt_status pt_mesh_create(const pt_grid *grid, pt_mesh **created);
void pt_mesh_destroy(pt_mesh *mesh);

static inline const pt_shape *pt_cells_shape(const pt_cells *cells, pt_index cell) {
    return cells->kinds ? &pt_shapes[cells->kinds[cell]] : cells->shape;
}

static inline int pt_cells_size(const pt_cells *cells, pt_index cell) {
    return pt_cells_shape(cells, cell)->node_count;
}

static inline const pt_node *pt_cells_nodes(const pt_cells *cells, pt_index cell) {
    return &cells->nodes[cell * cells->shape->node_count];
}

/* Which of the cell's nodes `node` is, or PT_NONE. */
static inline int pt_cells_corner(const pt_cells *cells, pt_index cell, pt_index node) {
    const pt_node *nodes = pt_cells_nodes(cells, cell);
    int corner = pt_cells_size(cells, cell) - 1;
    while (corner >= 0 && nodes[corner] != node)
        corner--;
    return corner;
}

/* A cell other than `except` that has all of these nodes, or PT_NONE. */
pt_index pt_cells_find(const pt_cells *cells, pt_lists incidence, int count, const pt_node *nodes,
                       pt_index except);

static inline double pt_mesh_size(const pt_mesh *mesh, pt_index node) {
    return mesh->size ? mesh->size[node] : mesh->cell;
}

/* A cell belongs to the rank of its first node. */
static inline bool pt_mesh_owns_cell(const pt_mesh *mesh, const pt_cells *cells, pt_index cell) {
    return pt_part_owns(mesh->part, pt_cells_nodes(cells, cell)[0]);
}

/* Whether a node is on a face of the whole mesh's box. */
static inline bool pt_mesh_on_face(const pt_mesh *mesh, pt_index node, int face) {
    return fabs(mesh->position[node][face / 2] - pt_grid_face(&mesh->whole.box, face)) <
           1e-6 * mesh->cell;
}

/* About how many cells the body is across. */
static inline double pt_mesh_cells_across(const pt_mesh *mesh) {
    return pow((double)mesh->whole.node_count, 1.0 / mesh->dimension);
}

/* Σ x y over the whole mesh; `y` may be NULL for 1. */
static inline double pt_mesh_dot(const pt_mesh *mesh, int components, const double *x,
                                 const double *y) {
    return pt_part_dot(mesh->part, mesh->node_count, components, x, y);
}

/* The nodes that share an edge with this one. */
enum { PT_MOST_NEIGHBOURS = 64 };
int pt_mesh_neighbours(const pt_mesh *mesh, pt_index node, pt_node neighbours[PT_MOST_NEIGHBOURS]);

/* The largest total number of corners of the elements around one node. */
int pt_mesh_most_corners(const pt_mesh *mesh);

/* False if there is no memory. */
bool pt_list_add(pt_arena *arena, pt_list *list, pt_index item);

/* "(x, y)" or "(x, y, z)", for messages. */
typedef struct {
    char text[80];
} pt_place;
pt_place pt_mesh_place(const pt_mesh *mesh, const double position[PT_AXES]);

#endif
