/* Names the formats that are not read, with a way to convert each. */
#ifndef PT_MESH_FOREIGN_H
#define PT_MESH_FOREIGN_H

#include "mesh/file.h"

pt_status pt_foreign_refuse(pt_mesh_input input);

#endif
