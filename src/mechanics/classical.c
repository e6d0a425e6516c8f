#include "mechanics/classical.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

#include <string.h>

pt_status pt_classical_init(pt_arena *arena, const pt_matter *matter, pt_classical *classical) {
    const pt_mesh *mesh = matter->mesh;
    *classical = (pt_classical){.matter = matter};
    if (!matter->bonded)
        return pt_ok();
    for (int m = 0; m < matter->count; m++) {
        classical->constants[m].shear = pt_elasticity_shear(&matter->materials[m].solid);
        classical->constants[m].lame = pt_elasticity_lame(&matter->materials[m].solid);
        classical->constants[m].expansion = pt_elasticity_free_strain(&matter->materials[m].solid);
    }
    classical->place = PT_NEW(arena, pt_node, mesh->elements.count);
    classical->first_point = PT_NEW(arena, pt_index, mesh->elements.count + 1);
    PT_TRY(pt_arena_status(arena));
    for (pt_index element = 0, used = 0; element < mesh->elements.count; element++) {
        const double share = 1 - pt_matter_bonded(matter, element);
        classical->place[element] = share > 0 ? (pt_node)classical->elements.count : PT_NONE;
        if (share <= 0)
            continue;
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        if (!pt_list_add(arena, &classical->elements, element) ||
            !PT_RESERVE(arena, classical->points, used + count))
            return pt_out_of_memory();
        for (int p = 0; p < count; p++, used++) {
            classical->points[used].weight = share * points[p].weight;
            memcpy(classical->points[used].value, points[p].value, sizeof points[p].value);
            memcpy(classical->points[used].gradient, points[p].gradient, sizeof points[p].gradient);
        }
        classical->first_point[classical->elements.count] = used;
    }
    classical->forces =
        pt_arena_allocate(arena, classical->elements.count, sizeof *classical->forces);
    classical->energies = PT_NEW(arena, double, classical->elements.count);
    return pt_arena_status(arena);
}

/* f_n = ∫ σ ∇N_n dV */
static inline __attribute__((always_inline)) void integrate(const pt_classical *classical,
                                                            const pt_deformation *deformation,
                                                            pt_index k, int d, int count) {
    const pt_mesh *mesh = classical->matter->mesh;
    const pt_index element = classical->elements.items[k];
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    const int m = pt_matter_index(classical->matter, element);
    const double shear = classical->constants[m].shear, lame = classical->constants[m].lame,
                 expansion = classical->constants[m].expansion;
    double u[PT_CELL_NODES][PT_AXES], energy = 0, forces[PT_CELL_NODES][PT_AXES];
    for (int n = 0; n < count; n++)
        for (int a = 0; a < d; a++) {
            u[n][a] = deformation->displacement[a * mesh->node_count + nodes[n]] -
                      deformation->displacement[a * mesh->node_count + nodes[0]];
            forces[n][a] = 0;
        }
    for (const pt_classical_point *point = &classical->points[classical->first_point[k]];
         point < &classical->points[classical->first_point[k + 1]]; point++) {
        double slope[PT_AXES][PT_AXES] = {0}, free_strain = 0, trace = 0;
        for (int n = 0; n < count; n++) {
            free_strain += deformation->warming
                               ? expansion * point->value[n] * deformation->warming[nodes[n]]
                               : 0;
            for (int v = 0; v < d * d; v++)
                slope[v / d][v % d] += u[n][v / d] * point->gradient[n][v % d];
        }
        for (int a = 0; a < d; a++)
            trace += slope[a][a] -= free_strain;
        for (int v = 0; v < d * d; v++) {
            const int a = v / d, b = v % d;
            const double stress =
                point->weight * (shear * (slope[a][b] + slope[b][a]) + (a == b ? lame * trace : 0));
            energy += stress * (slope[a][b] + slope[b][a]) / 4;
            for (int n = 0; n < count; n++)
                forces[n][a] += stress * point->gradient[n][b];
        }
    }
    classical->energies[k] = pt_mesh_owns_cell(mesh, &mesh->elements, element) ? energy : 0;
    for (int v = 0; v < count * d; v++)
        classical->forces[k][v / d][v % d] = forces[v / d][v % d];
}

double pt_classical_add_gradient(const pt_classical *classical, const pt_deformation *deformation,
                                 double *gradient) {
    const pt_mesh *mesh = classical->matter->mesh;
    const pt_list elements = classical->elements;
    PT_PARALLEL_FOR(elements.count * 10)
    for (pt_index k = 0; k < elements.count; k++) {
        const int count = pt_cells_size(&mesh->elements, elements.items[k]);
        /* Constants let the loops unroll. */
        if (mesh->dimension == 2)
            count == 3 ? integrate(classical, deformation, k, 2, 3)
                       : integrate(classical, deformation, k, 2, 4);
        else
            count == 4 ? integrate(classical, deformation, k, 3, 4)
                       : integrate(classical, deformation, k, 3, 8);
    }
    for (pt_index k = 0; gradient && k < elements.count; k++)
        for (int n = 0; n < pt_cells_size(&mesh->elements, elements.items[k]); n++)
            for (int a = 0; a < mesh->dimension; a++)
                gradient[a * mesh->node_count +
                         pt_cells_nodes(&mesh->elements, elements.items[k])[n]] +=
                    classical->forces[k][n][a];
    return pt_vector_sum(elements.count, classical->energies);
}

/* K_ij = ∫ λ ∇N_i ⊗ ∇N_j + μ ∇N_j ⊗ ∇N_i + μ (∇N_i · ∇N_j) I  dV */
int pt_classical_row(const pt_classical *classical, pt_index node, pt_entry *entries) {
    const pt_mesh *mesh = classical->matter->mesh;
    const int d = mesh->dimension;
    int count = 0;
    for (pt_index i = mesh->incidence.start[node];
         classical->place && i < mesh->incidence.start[node + 1]; i++) {
        const pt_index element = mesh->incidence.items[i], k = classical->place[element];
        const pt_elasticity *solid = &pt_matter_in(classical->matter, element)->solid;
        const double shear = pt_elasticity_shear(solid), lame = pt_elasticity_lame(solid);
        const int corner = pt_cells_corner(&mesh->elements, element, node);
        for (int n = 0; k != PT_NONE && n < pt_cells_size(&mesh->elements, element); n++) {
            pt_entry *entry = &entries[count++];
            *entry = (pt_entry){.column = pt_cells_nodes(&mesh->elements, element)[n]};
            for (pt_index p = classical->first_point[k]; p < classical->first_point[k + 1]; p++) {
                const double *own = classical->points[p].gradient[corner],
                             *other = classical->points[p].gradient[n];
                for (int a = 0; a < d; a++)
                    for (int b = 0; b < d; b++)
                        entry->value[a * d + b] +=
                            classical->points[p].weight *
                            (lame * own[a] * other[b] +
                             shear * (other[a] * own[b] + (a == b ? pt_dot(own, other) : 0)));
            }
        }
    }
    return count;
}

bool pt_classical_touches(const pt_classical *classical, pt_index node) {
    const pt_lists *incidence = &classical->matter->mesh->incidence;
    for (pt_index i = incidence->start[node]; classical->place && i < incidence->start[node + 1];
         i++)
        if (classical->place[incidence->items[i]] != PT_NONE)
            return true;
    return false;
}
