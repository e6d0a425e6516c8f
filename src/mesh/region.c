#include "mesh/region.h"

#include "mesh/quadrature.h"

#include <string.h>

typedef struct {
    bool *nodes, *facets, *elements;
} marks;

static void mark(pt_list list, bool *marked) {
    for (pt_index k = 0; k < list.count; k++)
        marked[list.items[k]] = true;
}

static void mark_corners(const pt_cells *cells, const bool *marked, bool *nodes) {
    for (pt_index cell = 0; cell < cells->count; cell++)
        for (int n = 0; marked[cell] && n < pt_cells_size(cells, cell); n++)
            nodes[pt_cells_nodes(cells, cell)[n]] = true;
}

static pt_status mark_groups(pt_arena *arena, const pt_mesh *mesh, const pt_region *region,
                             pt_use use, marks *m) {
    *m = (marks){PT_NEW(arena, bool, mesh->node_count), PT_NEW(arena, bool, mesh->facets.count),
                 PT_NEW(arena, bool, mesh->elements.count)};
    PT_TRY(pt_arena_status(arena));
    if (region->on.count == 0) {
        memset(m->facets, true, (size_t)mesh->facets.count);
        memset(m->elements, true, (size_t)mesh->elements.count);
    }
    for (int k = 0; k < region->on.count; k++) {
        pt_named_part part;
        PT_TRY(pt_groups_find(arena, mesh, region->on.items[k], use, region->origin, &part));
        for (pt_index g = 0; g < part.groups.count; g++) {
            const pt_group *group = &mesh->groups[part.groups.items[g]];
            mark(group->nodes, m->nodes);
            mark(group->facets, m->facets);
            mark(group->elements, m->elements);
        }
    }
    return pt_ok();
}

static pt_status admit(const pt_expression *where, const double position[PT_AXES], bool *admitted) {
    double inside = 1;
    if (where)
        PT_TRY(pt_expression_evaluate(where, position, 0, &inside));
    *admitted = inside != 0 || pt_expression_uses_time(where);
    return pt_ok();
}

static unsigned normal_of(const pt_mesh *mesh, pt_index facet) {
    const pt_node *nodes = pt_cells_nodes(&mesh->facets, facet);
    for (int a = 0; a < mesh->dimension; a++) {
        int n = 1;
        while (n < pt_cells_size(&mesh->facets, facet) &&
               fabs(mesh->position[nodes[n]][a] - mesh->position[nodes[0]][a]) < 1e-6 * mesh->cell)
            n++;
        if (n == pt_cells_size(&mesh->facets, facet))
            return 1U << a;
    }
    return PT_SLANTED;
}

static pt_status gather(pt_arena *arena, pt_arena *scratch, const pt_region *region, pt_use use,
                        pt_selection *selection) {
    const pt_mesh *mesh = selection->mesh;
    marks m;
    bool admitted = false;
    PT_TRY(mark_groups(scratch, mesh, region, use, &m));
    mark_corners(&mesh->facets, m.facets, m.nodes);
    mark_corners(&mesh->elements, m.elements, m.nodes);
    for (pt_index facet = 0; facet < mesh->facets.count; facet++) {
        double centre[PT_AXES];
        if (!m.facets[facet])
            continue;
        pt_cell_centre(mesh, &mesh->facets, facet, centre);
        PT_TRY(admit(region->where, centre, &admitted));
        if (!admitted)
            continue;
        selection->has_facets = pt_list_add(arena, &selection->facets, facet);
        if (mesh->facet_face[facet] != PT_NONE && pt_mesh_owns_cell(mesh, &mesh->facets, facet))
            selection->in_face[mesh->facet_face[facet]]++;
    }
    for (pt_index node = 0; node < mesh->node_count; node++) {
        if (!m.nodes[node])
            continue;
        PT_TRY(admit(region->where, mesh->position[node], &admitted));
        if (!admitted || !pt_list_add(arena, &selection->nodes, node) ||
            !PT_RESERVE(arena, selection->normals, selection->nodes.count))
            continue;
        for (pt_index i = mesh->facet_incidence.start[node];
             i < mesh->facet_incidence.start[node + 1]; i++)
            if (m.facets[mesh->facet_incidence.items[i]])
                selection->normals[selection->nodes.count - 1] |=
                    (uint8_t)normal_of(mesh, mesh->facet_incidence.items[i]);
    }
    return pt_arena_status(arena);
}

pt_status pt_selection_make(pt_arena *arena, const pt_mesh *mesh, const pt_region *region,
                            pt_use use, pt_selection *selection) {
    *selection = (pt_selection){
        .mesh = mesh, .moving = pt_expression_uses_time(region->where) ? region->where : NULL};
    pt_arena scratch = {0};
    const pt_status status = gather(arena, &scratch, region, use, selection);
    pt_arena_release(&scratch);
    selection->has_facets = pt_part_any(mesh->part, selection->has_facets);
    for (int face = 0; face < PT_FACES; face++)
        selection->in_face[face] =
            (pt_index)pt_part_sum(mesh->part, (double)selection->in_face[face]);
    return pt_part_agree(mesh->part, status);
}

pt_status pt_region_label_elements(const pt_mesh *mesh, const pt_region *region, uint8_t label,
                                   uint8_t *labels, pt_index *count) {
    pt_arena scratch = {0};
    marks m;
    pt_status status = mark_groups(&scratch, mesh, region, PT_USE_ELEMENTS, &m);
    *count = 0;
    for (pt_index element = 0; status.code == PT_OK && element < mesh->elements.count; element++) {
        double centre[PT_AXES];
        bool admitted = false;
        pt_cell_centre(mesh, &mesh->elements, element, centre);
        if (m.elements[element])
            status = admit(region->where, centre, &admitted);
        labels[element] = admitted ? label : labels[element];
        *count += admitted && pt_mesh_owns_cell(mesh, &mesh->elements, element);
    }
    pt_arena_release(&scratch);
    *count = (pt_index)pt_part_sum(mesh->part, (double)*count);
    return pt_part_agree(mesh->part, status);
}

bool pt_selection_has_node(const pt_selection *selection, pt_index k, double time) {
    return !selection->moving ||
           fabs(pt_expression_value(
               selection->moving, selection->mesh->position[selection->nodes.items[k]], time)) > 0;
}

bool pt_selection_has_facet(const pt_selection *selection, pt_index k, double time) {
    if (!selection->moving)
        return true;
    double centre[PT_AXES];
    pt_cell_centre(selection->mesh, &selection->mesh->facets, selection->facets.items[k], centre);
    return fabs(pt_expression_value(selection->moving, centre, time)) > 0;
}

void pt_facet_face(const pt_mesh *mesh, pt_index facet, const pt_expression *f) {
    if (!pt_expression_uses(f, PT_OF_NORMAL))
        return;
    double normal[PT_AXES];
    pt_facet_normal(mesh, facet, normal);
    pt_expression_set_normal(f, normal);
}

static bool lists(pt_list list, pt_index item) {
    pt_index low = 0;
    for (pt_index length = list.count; length > 1; length -= length / 2)
        low += list.items[low + length / 2] <= item ? length / 2 : 0;
    return list.count > 0 && list.items[low] == item;
}

void pt_selection_face_node(const pt_selection *selection, pt_index node, const pt_expression *f) {
    if (!pt_expression_uses(f, PT_OF_NORMAL))
        return;
    const pt_mesh *mesh = selection->mesh;
    double sums[2][PT_AXES] = {0}, normal[PT_AXES];
    for (pt_index i = mesh->facet_incidence.start[node]; i < mesh->facet_incidence.start[node + 1];
         i++) {
        const pt_index facet = mesh->facet_incidence.items[i];
        pt_facet_normal(mesh, facet, normal);
        for (int a = 0; a < PT_AXES; a++)
            sums[lists(selection->facets, facet)][a] += normal[a];
    }
    const double *sum = sums[pt_dot(sums[1], sums[1]) > 0], length = sqrt(pt_dot(sum, sum));
    for (int a = 0; a < PT_AXES; a++)
        normal[a] = length > 0 ? sum[a] / length : 0;
    pt_expression_set_normal(f, normal);
}

pt_status pt_selection_integrate(const pt_selection *selection, const pt_expression *f, double time,
                                 double *load) {
    for (pt_index k = 0; f && k < selection->facets.count; k++) {
        if (!pt_selection_has_facet(selection, k, time))
            continue;
        pt_facet_face(selection->mesh, selection->facets.items[k], f);
        PT_TRY(pt_facet_integrate(selection->mesh, selection->facets.items[k], f, time, load));
    }
    return pt_ok();
}
