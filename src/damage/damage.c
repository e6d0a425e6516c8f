#include "damage/damage.h"

#include "base/vector.h"

#include <stdlib.h>

pt_status pt_damage_create(const pt_material_map *materials, const pt_bonds *bonds,
                           const pt_node *node_of, pt_damage **created) {
    const pt_mesh *mesh = bonds ? bonds->mesh : materials->mesh;
    pt_damage *damage = *created = calloc(1, sizeof *damage);
    if (!damage)
        return pt_out_of_memory();
    *damage = (pt_damage){.mesh = mesh, .bonds = bonds, .materials = materials, .node_of = node_of};
    pt_arena *arena = &damage->arena;
    damage->scalar = PT_NEW(arena, double, mesh->node_count);
    damage->directional = PT_NEW(arena, double, mesh->node_count * mesh->dimension);
    damage->changed = PT_NEW(arena, bool, mesh->node_count);
    damage->counted = PT_NEW(arena, int, mesh->node_count);
    damage->sides = (pt_sides){bonds, PT_NEW(arena, uint64_t, mesh->node_count)};
    if (bonds)
        damage->family = pt_bonds_new_family(bonds, arena);
    PT_TRY(pt_arena_status(arena));
    return bonds && !node_of ? pt_slits_find(arena, mesh, &damage->slits) : pt_ok();
}

void pt_damage_destroy(pt_damage *damage) {
    if (!damage)
        return;
    pt_arena_release(&damage->arena);
    free(damage);
}

/* Σ broken V / Σ V over the bonds with sense · axis · ξ > 0, or over all if `axis` is NULL. */
static double broken_share(const pt_bond *family, int size, const double *axis, int sense) {
    const double rounding = 1e-9;
    double broken = 0, all = 0;
    for (const pt_bond *bond = family; bond < family + size; bond++) {
        if (axis && sense * pt_dot(axis, bond->direction) < rounding)
            continue;
        all += bond->volume;
        broken += bond->intact ? 0 : bond->volume;
    }
    return all > 0 ? broken / all : 0;
}

pt_status pt_damage_update(pt_damage *damage, bool *any) {
    const pt_mesh *mesh = damage->mesh;
    const pt_bond *family = damage->family;
    *any = false;
    for (pt_index node = 0; damage->bonds && node < mesh->node_count; node++) {
        damage->changed[node] = damage->counted[node] != damage->bonds->lost[node];
        if (!damage->changed[node])
            continue;
        *any = true;
        damage->counted[node] = damage->bonds->lost[node];
        const int size = pt_bonds_family(damage->bonds, node, damage->family);
        damage->scalar[node] = broken_share(family, size, NULL, 0);
        for (int a = 0; a < mesh->dimension; a++) {
            const double *axis =
                pt_material_at(damage->materials, damage->node_of ? damage->node_of[node] : node)
                    ->conduction.axes.at[a];
            damage->directional[a * mesh->node_count + node] =
                fmax(broken_share(family, size, axis, 1), broken_share(family, size, axis, -1));
        }
    }
    *any = pt_part_any(mesh->part, *any);
    pt_part_exchange(*any ? mesh->part : NULL, 1, damage->scalar);
    pt_part_exchange(*any ? mesh->part : NULL, mesh->dimension, damage->directional);
    return *any && !damage->node_of
               ? pt_sides_update(&damage->sides, damage->scalar, damage->changed)
               : pt_ok();
}

void pt_damage_adopt(pt_damage *nodal, const pt_damage *at_points) {
    const pt_index n = nodal->mesh->node_count, count = at_points->mesh->node_count;
    pt_vector_fill(n, 0, nodal->scalar);
    pt_vector_fill(n * nodal->mesh->dimension, 0, nodal->directional);
    for (pt_index point = 0; point < count; point++) {
        const pt_node node = at_points->node_of[point];
        const double share = 1.0 / (double)(nodal->mesh->incidence.start[node + 1] -
                                            nodal->mesh->incidence.start[node]);
        nodal->changed[node] |= at_points->changed[point];
        nodal->scalar[node] += share * at_points->scalar[point];
        for (int a = 0; a < nodal->mesh->dimension; a++)
            nodal->directional[a * n + node] += share * at_points->directional[a * count + point];
    }
}
