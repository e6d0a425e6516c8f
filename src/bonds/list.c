#include "base/vector.h"
#include "bonds/list_private.h"
#include "bonds/search.h"

#include <stdlib.h>
#include <string.h>

enum { NODES_AT_ONCE = 64 };

pt_index pt_list_bonds_find(const pt_list_bonds *bonds, pt_index node, pt_index other) {
    pt_index low = bonds->start[node];
    for (pt_index length = bonds->size[node]; length > 1; length -= length / 2)
        low += bonds->other[low + length / 2] <= other ? length / 2 : 0;
    return bonds->size[node] > 0 && bonds->other[low] == other ? low : PT_NONE;
}

static int list_family(const pt_bonds *base, pt_index node, pt_bond *family) {
    const pt_list_bonds *bonds = (const pt_list_bonds *)base;
    const pt_mesh *mesh = base->mesh;
    for (int slot = 0; slot < bonds->size[node]; slot++) {
        const pt_index entry = bonds->start[node] + slot;
        pt_bond *bond = &family[slot];
        *bond = (pt_bond){.other = bonds->other[entry],
                          .slot = slot,
                          .intact = bonds->coefficient[entry] > 0,
                          .image = {{.sign = 1}, {.sign = 1}, {.sign = 1}},
                          .weakness = bonds->weakness ? bonds->weakness[entry] : 1};
        pt_subtract(mesh->position[bond->other], mesh->position[node], bond->direction);
        const double square = pt_dot(bond->direction, bond->direction);
        bond->length = sqrt(square);
        for (int a = 0; a < PT_AXES; a++)
            bond->direction[a] *= 1 / bond->length;
        bond->stiffness = fabsf(bonds->coefficient[entry]) * bonds->unit * square;
        bond->volume = mesh->volume[bond->other];
    }
    return bonds->size[node];
}

static double set_bond(pt_bonds *base, pt_index node, int slot, bool intact) {
    pt_list_bonds *bonds = (pt_list_bonds *)base;
    const pt_index entry = bonds->start[node] + slot, other = bonds->other[entry];
    if ((bonds->coefficient[entry] > 0) == intact)
        return 0;
    bonds->coefficient[pt_list_bonds_find(bonds, other, node)] = bonds->coefficient[entry] *= -1;
    const int change = intact ? -1 : 1;
    base->lost[node] += change;
    base->lost[other] += change;
    base->broken_count += pt_bonds_owns(base, node, other) ? change : 0;
    return fabsf(bonds->coefficient[entry]) * bonds->unit *
           pow(pt_distance(base->mesh->position[node], base->mesh->position[other]), 2);
}

static pt_bond_state state_of(const pt_bonds *base, pt_index node, pt_index other) {
    const pt_list_bonds *bonds = (const pt_list_bonds *)base;
    const pt_index entry = pt_list_bonds_find(bonds, node, other);
    if (entry == PT_NONE)
        return PT_UNBONDED;
    return bonds->coefficient[entry] > 0 ? PT_INTACT : PT_BROKEN;
}

static void run(pt_bonds *base, const pt_pass *asked) {
    const pt_deformation *deformation = asked->deformation, *variation = asked->variation;
    const double *frailty = asked->frailty;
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
        record[PT_RECORD_FRAILTY] = frailty ? frailty[node] : 0;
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
                               bonds->start,
                               bonds->other,
                               bonds->coefficient,
                               bonds->weakness,
                               bonds->unit,
                               bonds->varied_records};
    PT_PARALLEL_FOR(base->count / 2)
    for (pt_index begin = 0; begin < n; begin += NODES_AT_ONCE)
        bonds->backend->run_list(&pass, begin, pt_index_min(n, begin + NODES_AT_ONCE));
}

static pt_status store(pt_list_bonds *bonds, pt_lists partners) {
    pt_arena *arena = &bonds->base.arena;
    const pt_mesh *mesh = bonds->base.mesh;
    const pt_index n = mesh->node_count;
    bonds->start = PT_NEW(arena, pt_index, n + 1);
    bonds->size = PT_NEW(arena, int, n);
    bonds->base.lost = PT_NEW(arena, int, n);
    bonds->base.horizons = PT_NEW(arena, double, n);
    bonds->varied_records =
        PT_NEW(arena, double, bonds->base.model.finite ? n *PT_VARIED_RECORD : 0);
    bonds->records = PT_NEW(arena, double, n *PT_RECORD);
    PT_TRY(pt_arena_status(arena));
    bonds->base.count = partners.start[n];
    for (pt_index k = 0; k < partners.start[n]; k++)
        bonds->size[partners.items[k]]++;
    for (pt_index node = 0; node < n; node++) {
        const pt_index size = bonds->size[node] + partners.start[node + 1] - partners.start[node];
        bonds->base.largest_family = (int)pt_index_max(bonds->base.largest_family, size);
        bonds->start[node + 1] =
            bonds->start[node] + (size + PT_LIST_BLOCK - 1) / PT_LIST_BLOCK * PT_LIST_BLOCK;
        bonds->size[node] = 0;
        memcpy(&bonds->records[node * PT_RECORD], mesh->position[node],
               (size_t)mesh->dimension * sizeof(double));
    }
    bonds->other = PT_NEW(arena, pt_node, bonds->start[n]);
    bonds->coefficient = PT_NEW(arena, float, bonds->start[n]);
    PT_TRY(pt_arena_status(arena));
    for (pt_node node = 0; node < n; node++) {
        for (pt_index k = partners.start[node]; k < partners.start[node + 1]; k++) {
            const pt_node other = partners.items[k];
            bonds->other[bonds->start[node] + bonds->size[node]++] = other;
            bonds->other[bonds->start[other] + bonds->size[other]++] = node;
        }
        for (pt_index entry = bonds->start[node] + bonds->size[node];
             entry < bonds->start[node + 1]; entry++)
            bonds->other[entry] = node;
    }
    return pt_ok();
}

static pt_status copy_part(pt_arena *scratch, const pt_list_bonds *whole, pt_list_bonds *bonds) {
    const pt_part *part = bonds->base.mesh->part;
    pt_index *start = PT_NEW(scratch, pt_index, part->count + 1);
    pt_list all = {0};
    for (pt_index node = 0; start && node < part->count; start[++node] = all.count)
        for (int k = 0; k < whole->size[part->global[node]]; k++) {
            const pt_index other =
                pt_part_local(part, whole->other[whole->start[part->global[node]] + k]);
            if (other > node)
                pt_list_add(scratch, &all, other);
        }
    PT_TRY(pt_arena_status(scratch));
    PT_TRY(store(bonds, (pt_lists){start, all.items}));
    bonds->unit = whole->unit;
    bonds->weakness =
        whole->weakness ? PT_NEW(&bonds->base.arena, float, bonds->start[part->count]) : NULL;
    PT_TRY(pt_arena_status(&bonds->base.arena));
    for (pt_index node = 0; node < part->count; node++) {
        bonds->base.horizons[node] = whole->base.horizons[part->global[node]];
        for (pt_index entry = bonds->start[node]; entry < bonds->start[node] + bonds->size[node];
             entry++) {
            const pt_index source =
                pt_list_bonds_find(whole, part->global[node], part->global[bonds->other[entry]]);
            const bool broken = (bonds->coefficient[entry] = whole->coefficient[source]) < 0;
            if (whole->weakness)
                bonds->weakness[entry] = whole->weakness[source];
            bonds->base.lost[node] += broken;
            bonds->base.broken_count += broken && node < bonds->other[entry] && part->owned[node];
        }
    }
    return pt_ok();
}

static pt_status restrict_to(const pt_bonds *whole, const pt_mesh *part, pt_bonds **created) {
    pt_list_bonds *bonds = calloc(1, sizeof *bonds);
    *created = (pt_bonds *)bonds;
    if (!bonds)
        return pt_out_of_memory();
    bonds->backend = ((const pt_list_bonds *)whole)->backend;
    bonds->base = (pt_bonds){.form = whole->form,
                             .mesh = part,
                             .model = whole->model,
                             .instructions = whole->instructions};
    pt_arena scratch = {0};
    const pt_status status = copy_part(&scratch, (const pt_list_bonds *)whole, bonds);
    pt_arena_release(&scratch);
    return status;
}

static const pt_bond_form form = {list_family, set_bond, state_of, run, restrict_to};

pt_status pt_list_bonds_create(const pt_sites *sites, const pt_bond_model *model,
                               const double *strengths, pt_instructions instructions,
                               pt_bonds **created) {
    pt_list_bonds *bonds = calloc(1, sizeof *bonds);
    *created = (pt_bonds *)bonds;
    if (!bonds)
        return pt_out_of_memory();
    bonds->backend = pt_backend_get(instructions);
    bonds->base = (pt_bonds){.form = &form,
                             .mesh = sites->points,
                             .model = *model,
                             .instructions = bonds->backend->name};
    pt_arena scratch = {0};
    pt_lists partners;
    pt_status status = pt_sites_search(&scratch, sites, &model->kernel, &partners);
    if (status.code == PT_OK)
        status = store(bonds, partners);
    pt_arena_release(&scratch);
    PT_TRY(status);
    pt_vector_copy(sites->points->node_count, sites->horizon, bonds->base.horizons);
    return pt_list_bonds_weigh(&bonds->base, sites, strengths);
}
