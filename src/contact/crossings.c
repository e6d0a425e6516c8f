#include "contact/crossings.h"

#include "mesh/quadrature.h"

#include <stdlib.h>
#include <string.h>

/* Finds where a given crack cuts the bond. False if several do, unless they run alike and about a
 * cell apart at most: the mesh resolves nothing between such cracks, so they count as one. */
static bool find_place(pt_given_cracks given, const pt_mesh *mesh, pt_index node,
                       const pt_bond *bond, pt_crossing *c) {
    const double alike = cos(10 * PT_DEGREE), most_cells = 1.25;
    bool found = false;
    for (int k = 0; k < given.count; k++) {
        double place[PT_AXES], normal[PT_AXES];
        const int count = pt_precracks_cross(1, &given.items[k], mesh, node, bond, place, normal);
        if (count == 0)
            continue;
        if (found &&
            (pt_dot(normal, c->normal) < alike ||
             pt_distance(place, c->place) * pt_dot(normal, bond->direction) > most_cells * c->cell))
            return false;
        memcpy(c->place, place, sizeof place);
        memcpy(c->normal, normal, sizeof normal);
        if (count > 1)
            return false;
        found = true;
    }
    return true;
}

static void follow_path(const pt_material_map *materials, pt_index node, pt_crossing *c) {
    for (int k = 0; materials->of_element && k < PT_PATH_SAMPLES; k++) {
        double position[PT_AXES];
        for (int a = 0; a < PT_AXES; a++)
            position[a] =
                c->middle[a] + ((k + 0.5) / PT_PATH_SAMPLES - 0.5) * c->length * c->direction[a];
        pt_point point;
        const pt_index element = pt_mesh_locate(materials->mesh, position, &point);
        c->path[k] = element == PT_NONE
                         ? (uint8_t)(pt_material_at(materials, node) - materials->items)
                         : materials->of_element[element];
    }
}

/* What one end knows of the bond. */
static pt_crossing describe(const pt_material_map *materials, const pt_bonds *bonds,
                            pt_given_cracks given, pt_index node, const pt_bond *bond) {
    const pt_mesh *mesh = bonds->mesh;
    const bool first = node < bond->other;
    pt_crossing c = {.length = bond->length, .stiffness = bond->stiffness};
    c.numbers[!first] = (pt_node)pt_part_global(mesh->part, node);
    c.numbers[first] = (pt_node)pt_part_global(mesh->part, bond->other);
    if (!first)
        return c;
    for (int a = 0; a < PT_AXES; a++) {
        c.direction[a] = bond->direction[a];
        c.place[a] = c.middle[a] = mesh->position[node][a] + bond->length / 2 * bond->direction[a];
    }
    c.cell = mesh->is_grid ? pt_grid_largest_spacing(&mesh->grid)
                           : fmax(mesh->size[node], mesh->size[bond->other]);
    c.horizon = pt_bonds_horizon(bonds, node);
    c.useless = !find_place(given, mesh, node, bond, &c);
    follow_path(materials, node, &c);
    c.is_edge = pt_bonds_is_edge(bonds, node, bond->other);
    return c;
}

static void list_family(pt_arena *arena, const pt_material_map *materials, const pt_bonds *bonds,
                        pt_given_cracks given, pt_index node, pt_bond *family, pt_crossings *list) {
    /* A node that has lost more lies in the crack, and would slip from between its faces. */
    const double most_lost = 0.75;
    const int size = pt_bonds_family(bonds, node, family);
    double loss[PT_AXES] = {0};
    int real = 0, lost = 0;
    for (const pt_bond *bond = family; bond < family + size; bond++) {
        real += !bond->mirrored;
        lost += !bond->mirrored && !bond->intact;
        for (int a = 0; !bond->intact && a < PT_AXES; a++)
            loss[a] += bond->stiffness * bond->length * bond->direction[a];
    }
    for (const pt_bond *bond = family; bond < family + size; bond++) {
        if (bond->intact || bond->mirrored || !PT_RESERVE(arena, list->items, list->count + 1))
            continue;
        pt_crossing *c = &list->items[list->count++];
        *c = describe(materials, bonds, given, node, bond);
        memcpy(c->loss[node > bond->other], loss, sizeof loss);
        c->useless |= lost > most_lost * real;
    }
}

/* The first end's record comes first; only it has a horizon. */
static int by_numbers(const void *left, const void *right) {
    const pt_crossing *a = left, *b = right;
    for (int end = 0; end < 2; end++)
        if (a->numbers[end] != b->numbers[end])
            return a->numbers[end] - b->numbers[end];
    return (b->horizon > 0) - (a->horizon > 0);
}

pt_status pt_crossings_find(pt_arena *arena, const pt_material_map *materials,
                            const pt_bonds *bonds, pt_given_cracks given, pt_crossings *crossings) {
    const pt_mesh *mesh = bonds->mesh;
    pt_crossings ends = {0};
    pt_bond *family = pt_bonds_new_family(bonds, arena);
    for (pt_index node = 0; family && node < mesh->node_count; node++)
        if (bonds->lost[node] && pt_part_owns(mesh->part, node))
            list_family(arena, materials, bonds, given, node, family, &ends);
    const void *bytes = ends.items;
    pt_index size = ends.count * (pt_index)sizeof *ends.items;
    if (mesh->part && !pt_communicator_gather(arena, &bytes, &size))
        return pt_out_of_memory();
    ends = (pt_crossings){size / (pt_index)sizeof *ends.items, (pt_crossing *)bytes};
    if (ends.count > 0)
        qsort(ends.items, (size_t)ends.count, sizeof *ends.items, by_numbers);
    *crossings = (pt_crossings){0, ends.items};
    for (pt_index k = 0; k + 1 < ends.count; k++) {
        pt_crossing both = ends.items[k];
        const pt_crossing *second = &ends.items[k + 1];
        if (memcmp(both.numbers, second->numbers, sizeof both.numbers) != 0)
            continue;
        memcpy(both.loss[1], second->loss[1], sizeof both.loss[1]);
        both.useless |= second->useless;
        /* A node on a mirror has half of a bond, and half of its image. */
        both.stiffness = fmax(both.stiffness, second->stiffness);
        crossings->items[crossings->count++] = both;
    }
    return pt_arena_status(arena);
}
