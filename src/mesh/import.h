/* A mesh from the contents of a file. */
#ifndef PT_MESH_IMPORT_H
#define PT_MESH_IMPORT_H

#include "mesh/file.h"

/* Keeps the elements of the highest dimension and their nodes, orients them positively, and
 * renumbers them for cache locality. A mesh that is a box of equal cells becomes a grid. A plane
 * mesh keeps the two axes that it spans, in their order. */
pt_status pt_mesh_import(const pt_mesh_file *file, double scale, double thickness,
                         pt_mesh **created);

#endif
