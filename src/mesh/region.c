#include "mesh/region.h"

#include "mesh/quadrature.h"

static pt_status mark_groups(pt_arena *arena, const pt_mesh *mesh, const pt_region *region,
                             bool *marked) {
    for (int k = 0; k < region->on.count; k++) {
        const char *name = region->on.items[k];
        const int group = pt_text_find(name, mesh->groups);
        if (group == PT_NONE && !pt_text_same(name, "all"))
            return pt_refuse(
                region->origin,
                "on: the mesh has no part '%s' (the nearest is '%s'); it has %s and all", name,
                pt_text_nearest(name, mesh->groups), pt_text_join(arena, mesh->groups, ", "));
        for (int g = 0; g < mesh->groups.count; g++)
            marked[g] |= group == PT_NONE || g == group;
    }
    return pt_ok();
}

static pt_status admit(pt_arena *arena, const pt_expression *where, const double position[PT_AXES],
                       pt_index item, pt_node **list, pt_index *count) {
    double inside = 1;
    if (where)
        PT_TRY(pt_expression_evaluate(where, position, 0, &inside));
    if ((inside != 0 || pt_expression_uses_time(where)) && PT_RESERVE(arena, *list, *count + 1))
        (*list)[(*count)++] = (pt_node)item;
    return pt_ok();
}

static pt_status gather(pt_arena *arena, pt_arena *scratch, const pt_region *region,
                        pt_selection *selection) {
    const pt_mesh *mesh = selection->mesh;
    const bool whole = region->on.count == 0;
    bool *groups = PT_NEW(scratch, bool, mesh->groups.count),
         *nodes = PT_NEW(scratch, bool, mesh->node_count);
    PT_TRY(pt_arena_status(scratch));
    PT_TRY(mark_groups(scratch, mesh, region, groups));
    for (pt_index facet = 0; facet < mesh->facets.count; facet++) {
        if (!whole && !groups[mesh->facet_group[facet]])
            continue;
        for (int n = 0; n < mesh->facets.shape->node_count; n++)
            nodes[pt_cells_nodes(&mesh->facets, facet)[n]] = true;
        double centre[PT_AXES];
        pt_cell_centre(mesh, &mesh->facets, facet, centre);
        PT_TRY(admit(arena, region->where, centre, facet, &selection->facets,
                     &selection->facet_count));
    }
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (whole || nodes[node])
            PT_TRY(admit(arena, region->where, mesh->position[node], node, &selection->nodes,
                         &selection->node_count));
    return pt_arena_status(arena);
}

pt_status pt_selection_make(pt_arena *arena, const pt_mesh *mesh, const pt_region *region,
                            pt_selection *selection) {
    *selection = (pt_selection){
        .mesh = mesh, .moving = pt_expression_uses_time(region->where) ? region->where : NULL};
    pt_arena scratch = {0};
    const pt_status status = gather(arena, &scratch, region, selection);
    pt_arena_release(&scratch);
    return status;
}

bool pt_selection_has_node(const pt_selection *selection, pt_index k, double time) {
    return !selection->moving ||
           fabs(pt_expression_value(selection->moving,
                                    selection->mesh->position[selection->nodes[k]], time)) > 0;
}

bool pt_selection_has_facet(const pt_selection *selection, pt_index k, double time) {
    if (!selection->moving)
        return true;
    double centre[PT_AXES];
    pt_cell_centre(selection->mesh, &selection->mesh->facets, selection->facets[k], centre);
    return fabs(pt_expression_value(selection->moving, centre, time)) > 0;
}

pt_status pt_selection_integrate(const pt_selection *selection, const pt_expression *f, double time,
                                 double *load) {
    for (pt_index k = 0; f && k < selection->facet_count; k++)
        if (pt_selection_has_facet(selection, k, time))
            PT_TRY(pt_facet_integrate(selection->mesh, selection->facets[k], f, time, load));
    return pt_ok();
}

pt_index pt_selection_count_in_group(const pt_selection *selection, int group) {
    pt_index count = 0;
    for (pt_index k = 0; k < selection->facet_count; k++)
        count += selection->mesh->facet_group[selection->facets[k]] == group;
    return count;
}
