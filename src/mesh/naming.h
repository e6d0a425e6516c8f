/* Gives an imported mesh the physical groups and sets of its file. */
#ifndef PT_MESH_NAMING_H
#define PT_MESH_NAMING_H

#include "mesh/file.h"

/* How a file's nodes became the mesh's. */
typedef struct {
    const pt_mesh_file *file;
    const pt_node *number; /* for each node of the file, its number in the mesh, or PT_NONE */
    double scale;
    const int *axes; /* the axis of the file that each of the mesh's is */
} pt_file_map;

pt_status pt_mesh_name_groups(pt_mesh *mesh, const pt_file_map *map);

#endif
