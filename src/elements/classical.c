#include "elements/classical.h"

#include "base/vector.h"
#include "elements/warping.h"
#include "materials/factors.h"
#include "mesh/quadrature.h"

#include <string.h>

static bool is_flat(const pt_mesh *mesh, pt_index element) {
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    double shortest = INFINITY, longest = 0;
    for (int e = 0; e < shape->edge_count; e++) {
        const double length = pt_distance(mesh->position[nodes[shape->edges[e][0]]],
                                          mesh->position[nodes[shape->edges[e][1]]]);
        shortest = fmin(shortest, length);
        longest = fmax(longest, length);
    }
    return longest > sqrt(3) * shortest;
}

static pt_status list_elements(pt_arena *arena, pt_classical *classical) {
    const pt_material_map *materials = classical->materials;
    const pt_mesh *mesh = materials->mesh;
    pt_node bending_count = 0;
    pt_index used = 0;
    for (pt_node element = 0; element < mesh->elements.count; element++) {
        const double peridynamic = pt_material_peridynamic_share(materials, element),
                     substitute = peridynamic - pt_material_bonded_share(materials, element);
        classical->place[element] = PT_NONE;
        if (peridynamic >= 1 && substitute <= 0)
            continue;
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        const bool bends = pt_shape_is_box(pt_cells_shape(&mesh->elements, element)) &&
                           (substitute > 0 || is_flat(mesh, element));
        if (!PT_RESERVE(arena, classical->elements, classical->count + 1) ||
            !PT_RESERVE(arena, classical->points, used + count) ||
            !PT_RESERVE(arena, classical->bending, bending_count + bends))
            return pt_out_of_memory();
        classical->place[element] = (pt_node)classical->count;
        classical->elements[classical->count++] = (pt_classical_element){
            element, bends ? bending_count : PT_NONE, used, 1 - peridynamic, substitute};
        if (bends)
            pt_bending_make(mesh, element, &pt_material_in(materials, element)->solid,
                            &classical->bending[bending_count++]);
        for (int p = 0; p < count; p++, used++) {
            classical->points[used].weight = points[p].weight;
            memcpy(classical->points[used].value, points[p].value, sizeof points[p].value);
            memcpy(classical->points[used].gradient, points[p].gradient, sizeof points[p].gradient);
        }
    }
    return pt_ok();
}

pt_status pt_classical_init(pt_arena *arena, const pt_material_map *materials,
                            pt_classical *classical) {
    *classical = (pt_classical){.materials = materials};
    if (!materials->bonded && !materials->fitted)
        return pt_ok();
    for (int m = 0; m < materials->count; m++) {
        classical->constants[m].shear = pt_elasticity_shear(&materials->items[m].solid);
        classical->constants[m].lame = pt_elasticity_lame(&materials->items[m].solid);
        classical->constants[m].expansion = pt_elasticity_free_strain(&materials->items[m].solid);
    }
    classical->place = PT_NEW(arena, pt_node, materials->mesh->elements.count);
    PT_TRY(pt_arena_status(arena));
    PT_TRY(list_elements(arena, classical));
    classical->forces = pt_arena_allocate(arena, classical->count, sizeof *classical->forces);
    classical->energies = PT_NEW(arena, double, classical->count);
    return pt_arena_status(arena);
}

static double share_of(const pt_classical *classical, const pt_classical_element *listed) {
    return (listed->lasting + (listed->cracked ? 0 : listed->substitute)) *
           pt_factor_at(classical->young, listed->element);
}

/* f_n = ∫ σ ∇N_n dV */
static inline __attribute__((always_inline)) void integrate(const pt_classical *classical,
                                                            const pt_deformation *deformation,
                                                            pt_index k, int d, int count) {
    const pt_mesh *mesh = classical->materials->mesh;
    const pt_classical_element *listed = &classical->elements[k];
    const pt_index element = listed->element;
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    const int m = pt_material_index(classical->materials, element);
    const double shear = classical->constants[m].shear, lame = classical->constants[m].lame,
                 expansion = classical->constants[m].expansion;
    double u[PT_CELL_NODES][PT_AXES] = {0}, temperature_change[PT_CELL_NODES] = {0}, energy = 0,
           forces[PT_CELL_NODES][PT_AXES];
    for (int n = 0; n < count; n++) {
        temperature_change[n] = deformation->temperature_change
                                    ? pt_corner_change(mesh, classical->corner_expansion, element,
                                                       n, deformation->temperature_change)
                                    : 0;
        for (int a = 0; a < d; a++) {
            u[n][a] = deformation->displacement[a * mesh->node_count + nodes[n]] -
                      deformation->displacement[a * mesh->node_count + nodes[0]];
            forces[n][a] = 0;
        }
    }
    const pt_classical_point *points = &classical->points[listed->first_point];
    if (deformation->temperature_change) {
        double mean[PT_AXES] = {0};
        for (int v = 0; v < count * count; v++)
            for (int a = 0; a < d; a++)
                mean[a] += points[v / count].gradient[v % count][a] *
                           (temperature_change[v % count] - temperature_change[0]) / count;
        pt_warping_remove(mesh, element, expansion, NULL, mean, u, temperature_change);
    }
    for (const pt_classical_point *point = points; point < points + count; point++) {
        double slope[PT_AXES][PT_AXES] = {0}, free_strain = 0, trace = 0;
        for (int n = 0; n < count; n++) {
            free_strain += expansion * point->value[n] * temperature_change[n];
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
    if (listed->bending != PT_NONE)
        energy -= pt_bending_relieve(&classical->bending[listed->bending], d, u, temperature_change,
                                     forces);
    const double share = share_of(classical, listed);
    classical->energies[k] = pt_mesh_owns_cell(mesh, &mesh->elements, element) ? share * energy : 0;
    for (int v = 0; v < count * d; v++)
        classical->forces[k][v / d][v % d] = share * forces[v / d][v % d];
}

/* Constants let the loops unroll. */
static void evaluate(const pt_classical *classical, const pt_deformation *deformation, pt_index k) {
    const pt_mesh *mesh = classical->materials->mesh;
    const int count = pt_cells_size(&mesh->elements, classical->elements[k].element);
    if (mesh->dimension == 2)
        count == 3 ? integrate(classical, deformation, k, 2, 3)
                   : integrate(classical, deformation, k, 2, 4);
    else if (count == 4 || count == 8)
        count == 4 ? integrate(classical, deformation, k, 3, 4)
                   : integrate(classical, deformation, k, 3, 8);
    else
        count == 5 ? integrate(classical, deformation, k, 3, 5)
                   : integrate(classical, deformation, k, 3, 6);
}

double pt_classical_add_gradient(const pt_classical *classical, const pt_deformation *deformation,
                                 double *gradient) {
    const pt_mesh *mesh = classical->materials->mesh;
    PT_PARALLEL_FOR(classical->count * 10)
    for (pt_index k = 0; k < classical->count; k++)
        evaluate(classical, deformation, k);
    for (pt_index k = 0; gradient && k < classical->count; k++) {
        const pt_index element = classical->elements[k].element;
        for (int n = 0; n < pt_cells_size(&mesh->elements, element); n++)
            for (int a = 0; a < mesh->dimension; a++)
                gradient[a * mesh->node_count + pt_cells_nodes(&mesh->elements, element)[n]] +=
                    classical->forces[k][n][a];
    }
    return pt_vector_sum(classical->count, classical->energies);
}

bool pt_classical_follow(pt_classical *classical, const pt_bonds *bonds,
                         const pt_deformation *deformation, double *released) {
    bool changed = false;
    for (pt_index k = 0; classical->materials->fitted && k < classical->count; k++) {
        pt_classical_element *listed = &classical->elements[k];
        if (listed->substitute <= 0 ||
            listed->cracked == pt_bonds_cut_element(bonds, listed->element))
            continue;
        if (released && !listed->cracked) {
            evaluate(classical, deformation, k);
            *released += classical->energies[k] * listed->substitute / share_of(classical, listed);
        }
        listed->cracked = !listed->cracked;
        changed = true;
    }
    return changed;
}

/* K_ij = ∫ λ ∇N_i ⊗ ∇N_j + μ ∇N_j ⊗ ∇N_i + μ (∇N_i · ∇N_j) I  dV */
static void element_block(const pt_classical *classical, const pt_classical_element *listed, int i,
                          int j, double *block) {
    const pt_mesh *mesh = classical->materials->mesh;
    const int d = mesh->dimension, count = pt_cells_size(&mesh->elements, listed->element),
              m = pt_material_index(classical->materials, listed->element);
    const pt_classical_point *points = &classical->points[listed->first_point];
    for (int v = 0; v < d * d; v++) {
        double sum =
            listed->bending == PT_NONE
                ? 0
                : -pt_bending_tangent(&classical->bending[listed->bending], i, v / d, j, v % d);
        for (const pt_classical_point *point = points; point < points + count; point++)
            sum += point->weight * pt_elasticity_tangent(
                                       classical->constants[m].shear, classical->constants[m].lame,
                                       point->gradient[i], v / d, point->gradient[j], v % d);
        block[v] = share_of(classical, listed) * sum;
    }
}

int pt_classical_row(const pt_classical *classical, pt_index node, pt_entry *entries) {
    const pt_mesh *mesh = classical->materials->mesh;
    int count = 0;
    for (pt_index i = mesh->incidence.start[node];
         classical->place && i < mesh->incidence.start[node + 1]; i++) {
        const pt_index element = mesh->incidence.items[i], k = classical->place[element];
        const int corner = pt_cells_corner(&mesh->elements, element, node);
        for (int n = 0; k != PT_NONE && n < pt_cells_size(&mesh->elements, element); n++) {
            pt_entry *entry = &entries[count++];
            *entry = (pt_entry){.column = pt_cells_nodes(&mesh->elements, element)[n]};
            element_block(classical, &classical->elements[k], corner, n, entry->value);
        }
    }
    return count;
}

bool pt_classical_touches(const pt_classical *classical, pt_index node) {
    const pt_lists *incidence = &classical->materials->mesh->incidence;
    for (pt_index i = incidence->start[node]; classical->place && i < incidence->start[node + 1];
         i++) {
        const pt_node k = classical->place[incidence->items[i]];
        if (k != PT_NONE && classical->elements[k].lasting > 0)
            return true;
    }
    return false;
}

bool pt_classical_abandons(const pt_classical *classical, pt_index node) {
    const pt_lists *incidence = &classical->materials->mesh->incidence;
    bool abandoned =
        classical->materials->fitted && classical->materials->fitted[node] <= PT_TRACE_SHARE;
    for (pt_index i = incidence->start[node]; abandoned && i < incidence->start[node + 1]; i++) {
        const pt_node k = classical->place[incidence->items[i]];
        abandoned = k != PT_NONE && share_of(classical, &classical->elements[k]) == 0;
    }
    return abandoned;
}
