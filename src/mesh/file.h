/* What a mesh file holds, whatever its format. import.h makes a mesh of it. */
#ifndef PT_MESH_FILE_H
#define PT_MESH_FILE_H

#include "base/warnings.h"
#include "mesh/mesh.h"

typedef struct {
    pt_index tag;
    double position[PT_AXES];
    bool midside; /* some element of second order has it, but not as a corner */
} pt_file_node;

/* An element of any dimension, by its corners, listed once for each physical group that it is
 * in. */
typedef struct {
    pt_index tag, physical; /* `physical` is 0 if it is in no physical group */
    pt_origin origin;
    pt_shape_kind kind;
    bool second_order;
    pt_node nodes[PT_CELL_NODES]; /* positions in the list of nodes */
} pt_file_element;

typedef struct {
    pt_index dimension, physical;
    const char *name;
} pt_file_name;

/* A set of an Abaqus file. In a set of faces, an element of the body stands for those of its faces
 * that lie in the surface. */
typedef struct {
    const char *name;
    pt_group_kind kind;
    pt_list members; /* positions in the list of nodes or of elements, without repeats */
} pt_file_set;

typedef struct {
    const char *path;
    pt_index node_count, element_count, name_count, set_count;
    pt_file_node *nodes;
    pt_file_element *elements;
    pt_file_name *names;
    pt_file_set *sets;
    pt_words unread;        /* the keywords that were passed over */
    pt_origin plane_strain; /* of elements that are declared so; without a file if none are */
} pt_mesh_file;

typedef struct {
    const char *path;
    const char *bytes; /* ends with an added NUL */
    size_t length;
    pt_warnings *warnings; /* may be NULL */
    /* Reads a file that this one includes; NULL to refuse those. */
    pt_status (*read)(pt_arena *arena, const char *path, char **bytes, size_t *length);
} pt_mesh_input;

/* Tells the format by the contents. One that is not read is named in the refusal. */
pt_status pt_mesh_file_parse(pt_arena *arena, pt_mesh_input input, pt_mesh_file *file);

#endif
