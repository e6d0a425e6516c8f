#include "heat/conduction.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

#include <stdlib.h>
#include <string.h>

enum { CHUNK = 512, MATRIX_VALUES = PT_CELL_NODES * PT_CELL_NODES };

static int corners_of(const pt_conduction *conduction) {
    return conduction->mesh->elements.shape->node_count;
}

static double *matrix_at(const pt_conduction *conduction, pt_index matrix) {
    return &conduction->matrices[matrix * corners_of(conduction) * corners_of(conduction)];
}

static void integrate(int corners, const pt_point *points, const pt_tensor *k, double *matrix) {
    memset(matrix, 0, (size_t)corners * (size_t)corners * sizeof *matrix);
    for (int p = 0; p < corners; p++)
        for (int i = 0; i < corners; i++) {
            double flux[PT_AXES];
            pt_tensor_apply(&k[p], points[p].gradient[i], flux);
            for (int j = 0; j <= i; j++)
                matrix[j * corners + i] = matrix[i * corners + j] +=
                    points[p].weight * pt_dot(flux, points[p].gradient[j]);
        }
}

/* χᵀ K χ, where χ is 1 on the nodes of `side` and 0 on the others */
static double jump_cost(int corners, const double *matrix, unsigned side) {
    double cost = 0;
    for (int i = 0; i < corners; i++)
        for (int j = 0; (side >> i & 1) && j < corners; j++)
            cost += side >> j & 1 ? matrix[i * corners + j] : 0;
    return cost;
}

/* Two nodes are tied unless a temperature jump between them costs almost no energy, compared with
 * the undamaged element. The test uses the element matrix, so it holds for any law. */
static pt_ties find_ties(int corners, const double *matrix, const double *undamaged) {
    static const double cheap[PT_TIE_KINDS] = {[PT_TIED_AT_ALL] = 1e-12, [PT_TIED_WELL] = 0.05};
    pt_ties ties;
    memset(&ties, UINT8_MAX, sizeof ties);
    for (unsigned side = 1; side < 1U << (corners - 1); side++) {
        const double share = jump_cost(corners, matrix, side) / jump_cost(corners, undamaged, side);
        for (int kind = 0; kind < PT_TIE_KINDS; kind++)
            for (int i = 0; share < cheap[kind] && i < corners; i++)
                ties.to[kind][i] &= (uint8_t)(side >> i & 1 ? side : ~side);
    }
    return ties;
}

static bool add_matrix(pt_conduction *conduction) {
    const pt_index count = conduction->matrix_count + 1, corners = corners_of(conduction);
    if (!PT_RESERVE(&conduction->arena, conduction->matrices, count * corners * corners) ||
        !PT_RESERVE(&conduction->arena, conduction->ties, count))
        return false;
    conduction->matrix_count++;
    return true;
}

static void mark_irregular(pt_conduction *conduction, pt_node node) {
    if (!conduction->irregular[node] && PT_RESERVE(&conduction->arena, conduction->irregular_nodes,
                                                   conduction->irregular_count + 1))
        conduction->irregular_nodes[conduction->irregular_count++] = node;
    conduction->irregular[node] = true;
}

static void integrate_undamaged(const pt_conduction *conduction, const pt_material *material,
                                pt_index element, double *matrix) {
    pt_point points[PT_CELL_POINTS];
    pt_tensor k[PT_CELL_POINTS];
    const int count = pt_element_gauss_points(conduction->mesh, element, points);
    k[0] = pt_law_scaled(&material->conduction, 1);
    for (int p = 1; p < count; p++)
        k[p] = k[0];
    integrate(count, points, k, matrix);
}

/* Gives the element a matrix of its own. False if there is no memory. */
static bool own_matrix(pt_conduction *conduction, pt_index element) {
    const pt_cells *elements = &conduction->mesh->elements;
    if (conduction->matrix_of[element] != 0)
        return true;
    if (!add_matrix(conduction))
        return false;
    conduction->matrix_of[element] = conduction->matrix_count - 1;
    memset(&conduction->ties[conduction->matrix_count - 1], UINT8_MAX, sizeof *conduction->ties);
    for (int n = 0; n < pt_cells_size(elements, element); n++)
        mark_irregular(conduction, pt_cells_nodes(elements, element)[n]);
    return true;
}

static void make_stencil(pt_conduction *conduction, pt_index node) {
    pt_entry entries[MATRIX_VALUES];
    const int count = pt_conduction_row(conduction, node, entries);
    conduction->stencil_bound = pt_conduction_bound(conduction, node);
    for (const pt_entry *entry = entries; entry < entries + count; entry++) {
        if (entry->column == node)
            continue;
        int k = 0;
        while (k < conduction->stencil_size && conduction->stencil_shift[k] != entry->column - node)
            k++;
        conduction->stencil_size += k == conduction->stencil_size;
        conduction->stencil_shift[k] = entry->column - node;
        conduction->stencil_weight[k] += entry->value[0];
    }
}

/* Sums anew the rows of the irregular nodes that are `touched`, or of all if that is NULL. */
static pt_status sum_rows(pt_conduction *conduction, const bool *touched) {
    pt_arena *arena = &conduction->arena;
    pt_lists *rows = &conduction->rows;
    pt_arena scratch = {0};
    pt_entry *entries = PT_NEW(&scratch, pt_entry, pt_mesh_most_corners(conduction->mesh));
    for (pt_index k = 0; entries && k < conduction->irregular_count; k++) {
        const pt_node node = conduction->irregular_nodes[k];
        if (touched && !touched[node])
            continue;
        const int count = pt_conduction_row(conduction, node, entries);
        if (!PT_RESERVE(arena, rows->start, k + 2) ||
            !PT_RESERVE(arena, rows->items, rows->start[k] + count) ||
            !PT_RESERVE(arena, conduction->row_weights, rows->start[k] + count))
            break;
        pt_index end = rows->start[k];
        for (const pt_entry *entry = entries; entry < entries + count; entry++) {
            pt_index place = rows->start[k];
            while (place < end && rows->items[place] != entry->column)
                place++;
            if (entry->column == node)
                continue;
            rows->items[place] = entry->column;
            conduction->row_weights[place] =
                entry->value[0] + (place < end ? conduction->row_weights[place] : 0);
            end += place == end;
        }
        rows->start[k + 1] = end;
    }
    pt_arena_release(&scratch);
    return entries ? pt_arena_status(arena) : pt_out_of_memory();
}

pt_status pt_conduction_create(const pt_conductivity *conductivity, pt_conduction **created) {
    pt_conduction *conduction = *created = calloc(1, sizeof *conduction);
    if (!conduction)
        return pt_out_of_memory();
    const pt_mesh *mesh = conduction->mesh = conductivity->damage->mesh;
    conduction->conductivity = conductivity;
    conduction->materials = conductivity->damage->materials;
    conduction->changed = conductivity->damage->changed;
    conduction->matrix_of = PT_NEW(&conduction->arena, pt_node, mesh->elements.count);
    conduction->irregular = PT_NEW(&conduction->arena, bool, mesh->node_count);
    conduction->outdated = PT_NEW(&conduction->arena, bool, mesh->node_count);
    if (!add_matrix(conduction))
        return pt_out_of_memory();
    integrate_undamaged(conduction, conduction->materials->items, 0, conduction->matrices);
    memset(conduction->ties, UINT8_MAX, sizeof *conduction->ties);
    for (pt_node node = 0; node < mesh->node_count; node++)
        if (!mesh->is_grid ||
            mesh->incidence.start[node + 1] - mesh->incidence.start[node] < corners_of(conduction))
            mark_irregular(conduction, node);
        else if (conduction->stencil_size == 0)
            make_stencil(conduction, node);
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        const pt_material *material = pt_material_in(conduction->materials, element);
        if ((!mesh->is_grid || material != conduction->materials->items) &&
            own_matrix(conduction, element))
            integrate_undamaged(conduction, material, element,
                                matrix_at(conduction, conduction->matrix_of[element]));
    }
    PT_TRY(pt_arena_status(&conduction->arena));
    return sum_rows(conduction, NULL);
}

void pt_conduction_destroy(pt_conduction *conduction) {
    if (!conduction)
        return;
    pt_arena_release(&conduction->arena);
    free(conduction);
}

static bool update_element(pt_conduction *conduction, pt_index element) {
    pt_point points[PT_CELL_POINTS];
    pt_tensor k[PT_CELL_POINTS];
    double matrix[MATRIX_VALUES], undamaged[MATRIX_VALUES];
    const int corners = pt_conductivity_evaluate(conduction->conductivity, element, points, k);
    const size_t bytes = (size_t)corners * (size_t)corners * sizeof(double);
    integrate(corners, points, k, matrix);
    const pt_node *own = &conduction->matrix_of[element];
    if (memcmp(matrix, matrix_at(conduction, *own), bytes) == 0 || !own_matrix(conduction, element))
        return false;
    memcpy(matrix_at(conduction, *own), matrix, bytes);
    integrate_undamaged(conduction, pt_material_in(conduction->materials, element), element,
                        undamaged);
    conduction->ties[*own] = find_ties(corners, matrix, undamaged);
    return true;
}

pt_status pt_conduction_update(pt_conduction *conduction, bool *changed) {
    const bool live =
        conduction->conductivity->law->uses_state || pt_gaps_exist(conduction->conductivity->gaps);
    const pt_cells *elements = &conduction->mesh->elements;
    *changed = false;
    for (pt_index element = 0; element < elements->count; element++) {
        bool touched = live && pt_conductivity_is_live_in(conduction->conductivity, element);
        for (int n = 0; n < pt_cells_size(elements, element); n++)
            touched |= conduction->changed[pt_cells_nodes(elements, element)[n]];
        if (!touched || !update_element(conduction, element))
            continue;
        *changed = true;
        for (int n = 0; n < pt_cells_size(elements, element); n++)
            conduction->outdated[pt_cells_nodes(elements, element)[n]] = true;
    }
    if (*changed) {
        PT_TRY(sum_rows(conduction, conduction->outdated));
        memset(conduction->outdated, false, (size_t)conduction->mesh->node_count);
    }
    *changed = pt_part_any(conduction->mesh->part, *changed);
    PT_TRY(pt_part_agree(conduction->mesh->part, conduction->conductivity->gaps->trouble));
    return pt_arena_status(&conduction->arena);
}

const double *pt_conduction_matrix(const pt_conduction *conduction, pt_index element) {
    return matrix_at(conduction, conduction->matrix_of[element]);
}

/* A node's row in the matrix of one of its elements. */
typedef struct {
    int corner, count;
    const pt_node *nodes;
    const double *values;
    const pt_ties *ties;
} element_row;

static inline element_row row_in(const pt_conduction *conduction, pt_index node,
                                 pt_index incidence) {
    const pt_mesh *mesh = conduction->mesh;
    const pt_index element = mesh->incidence.items[incidence],
                   matrix = conduction->matrix_of[element];
    const int corner = pt_cells_corner(&mesh->elements, element, node),
              count = pt_cells_size(&mesh->elements, element);
    return (element_row){corner, count, pt_cells_nodes(&mesh->elements, element),
                         matrix_at(conduction, matrix) + (pt_index)corner * count,
                         &conduction->ties[matrix]};
}

PT_WIDE static void apply_stencil(const pt_conduction *conduction, pt_index length,
                                  const double *own, double *restrict out) {
    memset(out, 0, (size_t)length * sizeof *out);
    for (int k = 0; k < conduction->stencil_size; k += 2) {
        const pt_index *shift = &conduction->stencil_shift[k];
        const double *weight = &conduction->stencil_weight[k];
        for (pt_index i = 0; i < length; i++)
            out[i] +=
                weight[0] * (own[i + shift[0]] - own[i]) + weight[1] * (own[i + shift[1]] - own[i]);
    }
}

/* Rows sum to zero, so both loops take differences: a uniform temperature then gives exactly no
 * flow. */
void pt_conduction_apply(const pt_conduction *conduction, const double *temperature,
                         double *outflow) {
    const pt_mesh *mesh = conduction->mesh;
    pt_index margin = 0;
    for (int k = 0; k < conduction->stencil_size; k++)
        margin = pt_index_max(margin, conduction->stencil_shift[k]);
    PT_PARALLEL_FOR(mesh->node_count)
    for (pt_index begin = margin; begin < (margin > 0 ? mesh->node_count - margin : 0);
         begin += CHUNK) {
        const pt_index length = pt_index_min(CHUNK, mesh->node_count - margin - begin);
        apply_stencil(conduction, length, &temperature[begin], &outflow[begin]);
    }
    PT_PARALLEL_FOR(conduction->irregular_count * corners_of(conduction))
    for (pt_index k = 0; k < conduction->irregular_count; k++) {
        const pt_node node = conduction->irregular_nodes[k];
        double sum = 0;
        for (pt_index e = conduction->rows.start[k]; e < conduction->rows.start[k + 1]; e++)
            sum += conduction->row_weights[e] *
                   (temperature[conduction->rows.items[e]] - temperature[node]);
        outflow[node] = sum;
    }
}

int pt_conduction_row(const pt_conduction *conduction, pt_index node, pt_entry *entries) {
    const pt_mesh *mesh = conduction->mesh;
    int count = 0;
    for (pt_index i = mesh->incidence.start[node]; i < mesh->incidence.start[node + 1]; i++) {
        const element_row row = row_in(conduction, node, i);
        for (int n = 0; n < row.count; n++, count++) {
            entries[count].column = row.nodes[n];
            entries[count].value[0] = row.values[n];
        }
    }
    return count;
}

double pt_conduction_bound(const pt_conduction *conduction, pt_index node) {
    const pt_mesh *mesh = conduction->mesh;
    if (!conduction->irregular[node] && conduction->stencil_bound > 0)
        return conduction->stencil_bound;
    double sum = 0;
    for (pt_index i = mesh->incidence.start[node]; i < mesh->incidence.start[node + 1]; i++) {
        const element_row row = row_in(conduction, node, i);
        for (int n = 0; n < row.count; n++)
            sum += fabs(row.values[n]);
    }
    return sum / 2;
}

int pt_conduction_ties(const pt_conduction *conduction, pt_index node, pt_tie kind,
                       pt_node *neighbours) {
    const pt_mesh *mesh = conduction->mesh;
    int count = 0;
    for (pt_index i = mesh->incidence.start[node]; i < mesh->incidence.start[node + 1]; i++) {
        const element_row row = row_in(conduction, node, i);
        for (int n = 0; n < row.count; n++) {
            bool fresh = n != row.corner && (row.ties->to[kind][row.corner] >> n & 1);
            for (int k = 0; k < count; k++)
                fresh = fresh && neighbours[k] != row.nodes[n];
            if (fresh)
                neighbours[count++] = row.nodes[n];
        }
    }
    return count;
}
