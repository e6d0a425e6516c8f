/* Parses the mesh and the sets of an Abaqus or CalculiX input file. */
#ifndef PT_MESH_ABAQUS_H
#define PT_MESH_ABAQUS_H

#include "mesh/file.h"

/* Both take decoded text. */
bool pt_abaqus_recognise(const char *text);
pt_status pt_abaqus_parse(pt_arena *arena, pt_mesh_input input, pt_mesh_file *file);

#endif
