/* A mesh from a Gmsh file. */
#ifndef PT_MESH_IMPORT_H
#define PT_MESH_IMPORT_H

#include "mesh/gmsh.h"
#include "mesh/mesh.h"

/* Keeps the elements of the highest dimension and their nodes, orients them positively, and
 * renumbers them for cache locality. A mesh that is a box of equal cells becomes a grid. */
pt_status pt_mesh_import(const pt_gmsh *file, double scale, double thickness, pt_mesh **created);

#endif
