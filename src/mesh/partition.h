/* Which rank owns each node of a mesh that is no grid. */
#ifndef PT_MESH_PARTITION_H
#define PT_MESH_PARTITION_H

#include "mesh/mesh.h"

/* By METIS if this build has it, and otherwise in equal ranges of the node numbers, which follow a
 * space-filling curve. Every rank finds the same. */
pt_status pt_mesh_partition(const pt_mesh *mesh, int ranks, int *owner);

#endif
