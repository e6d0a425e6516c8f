#include "bonds/bonds.h"

#include <stdlib.h>

void pt_bonds_destroy(pt_bonds *bonds) {
    if (!bonds)
        return;
    pt_arena_release(&bonds->arena);
    free(bonds);
}

double pt_bond_elongation(const pt_mesh *mesh, pt_index node, const pt_bond *bond,
                          const pt_deformation *deformation) {
    double elongation = 0;
    for (int a = 0; a < mesh->dimension; a++) {
        const double *u = &deformation->displacement[a * mesh->node_count];
        elongation += bond->direction[a] * (pt_image_displacement(bond->image[a], a, u[bond->other],
                                                                  deformation->face_shift) -
                                            u[node]);
    }
    const double *free_strain = deformation->free_strain;
    if (free_strain)
        elongation -= bond->length * (free_strain[node] + free_strain[bond->other]) / 2;
    return elongation;
}
