/* Parses Gmsh files, versions 2.2 and 4.1, text and binary. import.h makes a mesh of the result. */
#ifndef PT_MESH_GMSH_H
#define PT_MESH_GMSH_H

#include "base/arena.h"
#include "mesh/shape.h"

typedef struct {
    pt_index tag;
    double position[PT_AXES];
} pt_gmsh_node;

/* An element of any dimension, listed once for each physical group that it is in. */
typedef struct {
    pt_index tag, physical; /* `physical` is 0 if it is in no physical group */
    int line;
    pt_shape_kind kind;
    pt_node nodes[PT_CELL_NODES]; /* positions in the list of nodes */
} pt_gmsh_element;

typedef struct {
    pt_index dimension, physical;
    const char *name;
} pt_gmsh_name;

typedef struct {
    const char *path;
    pt_index node_count, element_count, name_count;
    pt_gmsh_node *nodes;
    pt_gmsh_element *elements;
    pt_gmsh_name *names;
} pt_gmsh;

/* `bytes` ends with an added NUL. */
pt_status pt_gmsh_parse(pt_arena *arena, const char *path, const char *bytes, size_t length,
                        pt_gmsh *file);

#endif
