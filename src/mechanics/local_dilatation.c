#include "mechanics/local_dilatation.h"

#include "base/vector.h"
#include "models/backend.h"

pt_status pt_local_dilatation_make(pt_arena *arena, pt_solid *solid, pt_list nodes,
                                   const pt_node *place, pt_local_dilatation *self) {
    if (!solid->constants)
        return pt_ok();
    self->solid = solid;
    self->nodes = nodes;
    self->place = place;
    if (!PT_RESERVE(arena, self->start, nodes.count + 1) ||
        !PT_RESERVE(arena, self->pressure, nodes.count + 1) ||
        !PT_RESERVE(arena, self->bonds, nodes.count * solid->bonds->largest_family + 1))
        return pt_out_of_memory();
    pt_bond *family = solid->rooms->bonds;
    for (pt_index k = 0, used = 0; k < nodes.count; self->start[++k] = used) {
        const int size = pt_part_owns(solid->bonds->mesh->part, nodes.items[k])
                             ? pt_bonds_family(solid->bonds, nodes.items[k], family)
                             : 0;
        for (const pt_bond *bond = family; bond < family + size; bond++) {
            pt_dilating_bond *kept = &self->bonds[used];
            kept->other = place[bond->other] - 1;
            for (int a = 0; a < PT_AXES; a++) {
                kept->pull[a] = bond->stiffness * bond->length * bond->direction[a];
                kept->far[a] = kept->pull[a] * bond->image[a].sign;
            }
            used += bond->intact;
        }
    }
    return pt_ok();
}

/* Adds `sign` times the gradient that the pressures give. */
static void press(const pt_local_dilatation *self, const pt_part *part, double sign,
                  double *gradient) {
    const int d = self->solid->bonds->mesh->dimension;
    pt_part_exchange_items(part, 1, self->pressure);
    for (pt_index k = 0; k < self->nodes.count; k++) {
        double sum[PT_AXES] = {0};
        for (const pt_dilating_bond *b = &self->bonds[self->start[k]];
             b < &self->bonds[self->start[k + 1]]; b++)
            for (int a = 0; a < PT_AXES; a++)
                sum[a] += b->pull[a] * (self->pressure[k] +
                                        (b->other == PT_NONE ? 0 : self->pressure[b->other]));
        for (int a = 0; a < d; a++)
            gradient[k * d + a] -= sign * sum[a];
    }
}

void pt_local_dilatation_apply(const pt_local_dilatation *self, const pt_part *part,
                               const double *x, double *product) {
    if (!self->start)
        return;
    const int d = self->solid->bonds->mesh->dimension;
    for (pt_index k = 0; k < self->nodes.count; k++) {
        double dilatation = 0;
        for (const pt_dilating_bond *b = &self->bonds[self->start[k]];
             b < &self->bonds[self->start[k + 1]]; b++)
            for (int a = 0; a < d; a++)
                dilatation += (b->other == PT_NONE ? 0 : b->far[a] * x[b->other * d + a]) -
                              b->pull[a] * x[k * d + a];
        self->pressure[k] = self->solid->constants[self->nodes.items[k]] * dilatation / 2;
    }
    press(self, part, 1, product);
}

static double pressure_at(const pt_local_dilatation *self, const pt_deformation *deformation,
                          pt_index node) {
    const pt_family family = pt_solid_family(self->solid, deformation, node, self->solid->rooms);
    double dilatation = 0;
    for (int b = 0; b < family.size; b++)
        dilatation +=
            family.bonds[b].stiffness * family.motion[b].elongation * family.bonds[b].length;
    return self->solid->constants[node] * dilatation / 2;
}

/* A bond lets go the pressure that it carried, and the bonds that are left feel its part of D go.
 */
void pt_local_dilatation_release(const pt_local_dilatation *self, const pt_part *part,
                                 const pt_deformation *deformation, pt_index count,
                                 const pt_break *breaks, double *forces) {
    if (!self->start)
        return;
    pt_vector_fill(self->nodes.count, 0, self->pressure);
    for (pt_index end = 0; end < 2 * count; end++) {
        const pt_break *b = &breaks[end / 2];
        const pt_node node = end % 2 ? b->bond.other : b->node;
        if (pt_break_is_placed(b, self->place))
            self->pressure[self->place[node] - 1] -=
                self->solid->constants[node] * b->force * b->bond.length / 2;
    }
    for (const pt_break *b = breaks; b < breaks + count; b++) {
        if (!pt_break_is_placed(b, self->place))
            continue;
        const double before = pressure_at(self, deformation, b->node) -
                              self->pressure[self->place[b->node] - 1] +
                              pressure_at(self, deformation, b->bond.other) -
                              self->pressure[self->place[b->bond.other] - 1];
        pt_break_add_force(b, b->stiffness * b->bond.length * before,
                           self->solid->bonds->mesh->dimension, self->place, forces);
    }
    press(self, part, -1, forces);
}
