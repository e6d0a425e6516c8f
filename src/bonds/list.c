#include "bonds/list.h"
#include "base/vector.h"
#include "bonds/search.h"
#include "bonds/vector_loops.h"
#include "weights/list_weights.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { NODES_AT_ONCE = 64 };

typedef struct {
    pt_bonds base;
    const pt_vector_loops *loops;
    pt_bond_lists lists;
    double *records, *varied_records; /* see list_rows.h */
    float *nominal; /* the coefficients before they were scaled; NULL until then */
} pt_list_bonds;

static int list_family(const pt_bonds *base, pt_index node, pt_bond *family) {
    const pt_list_bonds *bonds = (const pt_list_bonds *)base;
    const pt_mesh *mesh = base->mesh;
    for (int slot = 0; slot < bonds->lists.size[node]; slot++) {
        const pt_index entry = bonds->lists.start[node] + slot;
        pt_bond *bond = &family[slot];
        *bond = (pt_bond){.other = bonds->lists.other[entry],
                          .slot = slot,
                          .intact = bonds->lists.coefficient[entry] > 0,
                          .image = {{.sign = 1}, {.sign = 1}, {.sign = 1}},
                          .critical_ratio =
                              bonds->lists.critical_ratio ? bonds->lists.critical_ratio[entry] : 1};
        pt_subtract(mesh->position[bond->other], mesh->position[node], bond->direction);
        const double square = pt_dot(bond->direction, bond->direction);
        bond->length = sqrt(square);
        for (int a = 0; a < PT_AXES; a++)
            bond->direction[a] *= 1 / bond->length;
        bond->stiffness = fabsf(bonds->lists.coefficient[entry]) * bonds->lists.unit * square;
        bond->volume = mesh->volume[bond->other];
    }
    return bonds->lists.size[node];
}

static double set_bond(pt_bonds *base, pt_index node, int slot, bool intact) {
    pt_list_bonds *bonds = (pt_list_bonds *)base;
    const pt_index entry = bonds->lists.start[node] + slot, other = bonds->lists.other[entry];
    if ((bonds->lists.coefficient[entry] > 0) == intact)
        return 0;
    bonds->lists.coefficient[pt_bond_lists_find(&bonds->lists, other, node)] =
        bonds->lists.coefficient[entry] *= -1;
    const int change = intact ? -1 : 1;
    base->lost[node] += change;
    base->lost[other] += change;
    base->broken_count += pt_bonds_owns(base, node, other) ? change : 0;
    return fabsf(bonds->lists.coefficient[entry]) * bonds->lists.unit *
           pow(pt_distance(base->mesh->position[node], base->mesh->position[other]), 2);
}

static pt_bond_state state_of(const pt_bonds *base, pt_index node, pt_index other) {
    const pt_list_bonds *bonds = (const pt_list_bonds *)base;
    const pt_index entry = pt_bond_lists_find(&bonds->lists, node, other);
    if (entry == PT_NONE)
        return PT_UNBONDED;
    return bonds->lists.coefficient[entry] > 0 ? PT_INTACT : PT_BROKEN;
}

static void run(pt_bonds *base, const pt_pass *asked) {
    const pt_deformation *deformation = asked->deformation, *variation = asked->variation;
    const double *inverse_root = asked->inverse_root;
    const pt_list_bonds *bonds = (pt_list_bonds *)base;
    const pt_index n = base->mesh->node_count;
    const int dimension = base->mesh->dimension;
    PT_PARALLEL_FOR(n)
    for (pt_index node = 0; node < n; node++) {
        double *record = &bonds->records[node * PT_RECORD];
        for (int a = 0; a < dimension; a++)
            record[dimension + a] = deformation->displacement[a * n + node];
        record[PT_RECORD_FREE_STRAIN] =
            deformation->free_strain ? deformation->free_strain[node] : 0;
        record[PT_RECORD_INVERSE_ROOT] = inverse_root ? inverse_root[node] : 0;
        for (int a = 0; variation && a < dimension; a++)
            bonds->varied_records[node * PT_VARIED_RECORD + a] =
                variation->displacement[a * n + node];
        if (variation)
            bonds->varied_records[node * PT_VARIED_RECORD + PT_AXES] =
                variation->free_strain ? variation->free_strain[node] : 0;
    }
    const pt_list_pass pass = {*asked,
                               dimension,
                               n,
                               bonds->records,
                               bonds->lists.start,
                               bonds->lists.other,
                               bonds->lists.coefficient,
                               bonds->lists.critical_ratio,
                               bonds->lists.unit,
                               bonds->varied_records};
    PT_PARALLEL_FOR(base->count / 2)
    for (pt_index begin = 0; begin < n; begin += NODES_AT_ONCE)
        bonds->loops->run_list(&pass, begin, pt_index_min(n, begin + NODES_AT_ONCE));
}

static pt_status store(pt_list_bonds *bonds, pt_lists partners) {
    pt_arena *arena = &bonds->base.arena;
    const pt_mesh *mesh = bonds->base.mesh;
    const pt_index n = mesh->node_count;
    bonds->lists = (pt_bond_lists){mesh, &bonds->base.settings, partners.start[n],
                                   .run_fit = bonds->loops->run_fit};
    bonds->lists.start = PT_NEW(arena, pt_index, n + 1);
    bonds->lists.size = PT_NEW(arena, int, n);
    bonds->base.lost = PT_NEW(arena, int, n);
    bonds->base.horizons = PT_NEW(arena, double, n);
    bonds->varied_records =
        PT_NEW(arena, double, bonds->base.settings.nonlinear_passes ? n *PT_VARIED_RECORD : 0);
    bonds->records = PT_NEW(arena, double, n *PT_RECORD);
    PT_TRY(pt_arena_status(arena));
    bonds->base.count = partners.start[n];
    for (pt_index k = 0; k < partners.start[n]; k++)
        bonds->lists.size[partners.items[k]]++;
    for (pt_index node = 0; node < n; node++) {
        const pt_index size =
            bonds->lists.size[node] + partners.start[node + 1] - partners.start[node];
        bonds->base.largest_family = (int)pt_index_max(bonds->base.largest_family, size);
        bonds->lists.start[node + 1] =
            bonds->lists.start[node] + (size + PT_LIST_BLOCK - 1) / PT_LIST_BLOCK * PT_LIST_BLOCK;
        bonds->lists.size[node] = 0;
        memcpy(&bonds->records[node * PT_RECORD], mesh->position[node],
               (size_t)mesh->dimension * sizeof(double));
    }
    bonds->lists.other = PT_NEW(arena, pt_node, bonds->lists.start[n]);
    bonds->lists.coefficient = PT_NEW(arena, float, bonds->lists.start[n]);
    PT_TRY(pt_arena_status(arena));
    for (pt_node node = 0; node < n; node++) {
        for (pt_index k = partners.start[node]; k < partners.start[node + 1]; k++) {
            const pt_node other = partners.items[k];
            bonds->lists.other[bonds->lists.start[node] + bonds->lists.size[node]++] = other;
            bonds->lists.other[bonds->lists.start[other] + bonds->lists.size[other]++] = node;
        }
        for (pt_index entry = bonds->lists.start[node] + bonds->lists.size[node];
             entry < bonds->lists.start[node + 1]; entry++)
            bonds->lists.other[entry] = node;
    }
    return pt_ok();
}

static pt_status copy_part(pt_arena *scratch, const pt_list_bonds *whole, pt_list_bonds *bonds) {
    const pt_part *part = bonds->base.mesh->part;
    pt_index *start = PT_NEW(scratch, pt_index, part->count + 1);
    pt_list all = {0};
    for (pt_index node = 0; start && node < part->count; start[++node] = all.count)
        for (int k = 0; k < whole->lists.size[part->global[node]]; k++) {
            const pt_index other =
                pt_part_local(part, whole->lists.other[whole->lists.start[part->global[node]] + k]);
            if (other > node)
                pt_list_add(scratch, &all, other);
        }
    PT_TRY(pt_arena_status(scratch));
    PT_TRY(store(bonds, (pt_lists){start, all.items}));
    bonds->lists.unit = whole->lists.unit;
    bonds->lists.critical_ratio =
        whole->lists.critical_ratio
            ? PT_NEW(&bonds->base.arena, float, bonds->lists.start[part->count])
            : NULL;
    PT_TRY(pt_arena_status(&bonds->base.arena));
    for (pt_index node = 0; node < part->count; node++) {
        bonds->base.horizons[node] = whole->base.horizons[part->global[node]];
        for (pt_index entry = bonds->lists.start[node];
             entry < bonds->lists.start[node] + bonds->lists.size[node]; entry++) {
            const pt_index source = pt_bond_lists_find(&whole->lists, part->global[node],
                                                       part->global[bonds->lists.other[entry]]);
            const bool broken =
                (bonds->lists.coefficient[entry] = whole->lists.coefficient[source]) < 0;
            if (whole->lists.critical_ratio && bonds->lists.critical_ratio)
                bonds->lists.critical_ratio[entry] = whole->lists.critical_ratio[source];
            bonds->base.lost[node] += broken;
            bonds->base.broken_count +=
                broken && node < bonds->lists.other[entry] && part->owned[node];
        }
    }
    return pt_ok();
}

static pt_status restrict_to(const pt_bonds *whole, const pt_mesh *part, pt_bonds **created) {
    pt_list_bonds *bonds = calloc(1, sizeof *bonds);
    *created = (pt_bonds *)bonds;
    if (!bonds)
        return pt_out_of_memory();
    bonds->loops = ((const pt_list_bonds *)whole)->loops;
    bonds->base = (pt_bonds){.form = whole->form,
                             .mesh = part,
                             .settings = whole->settings,
                             .instructions = whole->instructions};
    pt_arena scratch = {0};
    const pt_status status = copy_part(&scratch, (const pt_list_bonds *)whole, bonds);
    pt_arena_release(&scratch);
    return status;
}

static const pt_bond_form form = {list_family, set_bond, state_of, run, restrict_to};

pt_status pt_list_bonds_create(const pt_material_points *points, const pt_bond_settings *settings,
                               const double *critical_stretches, pt_instructions instructions,
                               pt_bonds **created) {
    pt_list_bonds *bonds = calloc(1, sizeof *bonds);
    *created = (pt_bonds *)bonds;
    if (!bonds)
        return pt_out_of_memory();
    bonds->loops = pt_vector_loops_get(instructions);
    bonds->base = (pt_bonds){.form = &form,
                             .mesh = points->mesh,
                             .settings = *settings,
                             .instructions = bonds->loops->name};
    pt_arena scratch = {0};
    pt_lists partners;
    pt_status status = pt_material_points_search(&scratch, points, &settings->kernel, &partners);
    if (status.code == PT_OK)
        status = store(bonds, partners);
    double owned = 0;
    for (pt_index node = 0; status.code == PT_OK && node < points->mesh->node_count; node++)
        owned += pt_part_owns(points->mesh->part, node)
                     ? (double)(partners.start[node + 1] - partners.start[node])
                     : 0;
    pt_arena_release(&scratch);
    PT_TRY(status);
    bonds->base.count = (pt_index)pt_part_sum(points->mesh->part, owned);
    pt_vector_copy(points->mesh->node_count, points->horizon, bonds->base.horizons);
    return pt_list_bonds_weigh(&bonds->base, points, critical_stretches);
}

pt_status pt_list_bonds_weigh(pt_bonds *list, const pt_material_points *points,
                              const double *critical_stretches) {
    return pt_bond_lists_weigh(&list->arena, &((pt_list_bonds *)list)->lists, points,
                               critical_stretches);
}

pt_status pt_list_bonds_scale(pt_bonds *list, const double *factors, const bool *mixed) {
    pt_list_bonds *bonds = (pt_list_bonds *)list;
    pt_bond_lists *lists = &bonds->lists;
    const pt_index n = list->mesh->node_count;
    if (!bonds->nominal) {
        bonds->nominal = PT_NEW(&list->arena, float, lists->start[n]);
        PT_TRY(pt_arena_status(&list->arena));
        memcpy(bonds->nominal, lists->coefficient, (size_t)lists->start[n] * sizeof(float));
    }
    PT_PARALLEL_FOR(list->count)
    for (pt_index node = 0; node < n; node++)
        for (pt_index entry = lists->start[node]; entry < lists->start[node] + lists->size[node];
             entry++) {
            const pt_node other = lists->other[entry];
            const double factor = mixed[node] == mixed[other]
                                      ? 2 / (1 / factors[node] + 1 / factors[other])
                                      : factors[mixed[node] ? other : node];
            lists->coefficient[entry] =
                copysignf((float)fmax(fabsf(bonds->nominal[entry]) * factor, FLT_MIN),
                          lists->coefficient[entry]);
        }
    return pt_ok();
}
