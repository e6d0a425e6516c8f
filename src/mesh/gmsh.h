/* Parses Gmsh files, versions 2.2 and 4.1, text and binary. */
#ifndef PT_MESH_GMSH_H
#define PT_MESH_GMSH_H

#include "mesh/file.h"

bool pt_gmsh_is_binary(const char *bytes);

/* Both take a binary file, or decoded text. */
bool pt_gmsh_recognise(const char *bytes);
pt_status pt_gmsh_parse(pt_arena *arena, pt_mesh_input input, pt_mesh_file *file);

#endif
