#include "mesh/coverage.h"

#include "mesh/quadrature.h"

#include <string.h>

static const char *const needs[] = {
    [PT_USE_NODES] = "node", [PT_USE_SURFACE] = "surface", [PT_USE_ELEMENTS] = "element"};

/* The budget for one `where`: a few seconds. Times are tried coarse to fine, so a valid case
 * finishes at once. */
static const double most_evaluations = 1e8;

typedef struct {
    pt_arena *arena;
    const pt_mesh *mesh;
    const pt_demand *demand;
    pt_warnings *warnings;
    bool *listed; /* by node, while the positions of one part are gathered */
} review;

static bool holds_at(const pt_expression *where, pt_positions positions, double time,
                     pt_index least) {
    if (!where || !pt_expression_uses_space(where))
        return positions.count >= least &&
               (!where || pt_expression_value(where, positions.items[0], time) != 0);
    for (pt_index k = 0; k < positions.count && least > 0; k++)
        least -= pt_expression_value(where, positions.items[k], time) != 0;
    return least == 0;
}

bool pt_coverage_holds(const pt_part *part, const pt_expression *where, pt_positions positions,
                       pt_times times, pt_index least) {
    const double count = pt_part_max(part, (double)positions.count);
    if (count < (double)least)
        return false;
    if (!pt_expression_uses_time(where))
        return pt_part_any(part, holds_at(where, positions, 0, least));
    const double cost = pt_expression_uses_space(where) ? count : 1;
    pt_index stride = 1;
    while (2 * stride <= times.count)
        stride *= 2;
    for (double spent = 0; stride > 0 && spent < most_evaluations / 2; stride /= 2) {
        bool holds = false;
        for (pt_index k = times.count - stride; k >= 0 && !holds; k -= 2 * stride) {
            holds = holds_at(where, positions, times.items[k], least);
            spent += cost;
        }
        if (pt_part_any(part, holds))
            return true;
    }
    return pt_part_any(part, holds_at(where, positions, times.items[times.count - 1], least));
}

pt_status pt_coverage_sample_run(pt_arena *arena, const pt_expression *where, pt_index positions,
                                 double end, pt_times *times) {
    *times = (pt_times){0};
    if (!pt_expression_uses_time(where))
        return pt_ok();
    pt_corners corners;
    PT_TRY(pt_expression_find_corners(where, arena, &corners));
    const pt_times jumps = corners.jumps;
    for (pt_index k = 0; k <= jumps.count; k++)
        pt_times_add(arena, times,
                     ((k ? jumps.items[k - 1] : 0) + (k < jumps.count ? jumps.items[k] : end)) / 2);
    const double affordable =
        most_evaluations / 2 / (pt_expression_uses_space(where) ? (double)positions : 1);
    const pt_index samples =
        corners.stepwise && !corners.crowded ? 1 : (pt_index)fmin(PT_TIME_SAMPLES, affordable + 1);
    for (pt_index k = 1; k <= samples; k++)
        pt_times_add(arena, times, end * pt_times_sample(k, samples));
    pt_times_tidy(times, end, 0);
    return pt_arena_status(arena);
}

void pt_positions_add(pt_arena *arena, pt_positions *positions, const double at[PT_AXES]) {
    if (PT_RESERVE(arena, positions->items, positions->count + 1))
        memcpy(positions->items[positions->count++], at, sizeof *positions->items);
}

static void add_node(review *r, pt_node node, pt_positions *positions) {
    if (!r->listed[node])
        pt_positions_add(r->arena, positions, r->mesh->position[node]);
    r->listed[node] = true;
}

/* `list` without items stands for all cells. */
static void add_cells(review *r, const pt_cells *cells, pt_list list, pt_positions *positions) {
    for (pt_index k = 0; k < list.count; k++) {
        const pt_index cell = list.items ? list.items[k] : k;
        double centre[PT_AXES];
        for (int n = 0; r->demand->use == PT_USE_NODES && n < pt_cells_size(cells, cell); n++)
            add_node(r, pt_cells_nodes(cells, cell)[n], positions);
        if (r->demand->use != PT_USE_NODES) {
            pt_cell_centre(r->mesh, cells, cell, centre);
            pt_positions_add(r->arena, positions, centre);
        }
    }
}

/* Adds the positions in the group at which `where` is tested. */
static void add_group(review *r, const pt_group *group, pt_positions *positions) {
    const pt_use use = r->demand->use;
    if (use != PT_USE_ELEMENTS)
        add_cells(r, &r->mesh->facets, group->facets, positions);
    if (use != PT_USE_SURFACE)
        add_cells(r, &r->mesh->elements, group->elements, positions);
    for (pt_index k = 0; use == PT_USE_NODES && k < group->nodes.count; k++)
        add_node(r, group->nodes.items[k], positions);
}

static const char *topic_of(const review *r, const char *kind, const char *name) {
    return pt_arena_print(r->arena, "%s %s %s", kind, r->demand->section, name);
}

static const char *when(const review *r) {
    return pt_expression_uses_time(r->demand->region->where)
               ? " at any time that the run asks; mend it, or take more steps if it holds only "
                 "briefly"
               : "";
}

static void review_midside_nodes(review *r, const char *name, pt_index g) {
    const pt_demand *demand = r->demand;
    const pt_group *group = &r->mesh->groups[g];
    for (pt_index k = 0; k < group->loose_count; k++)
        if (group->loose[k].midside &&
            pt_coverage_holds(NULL, demand->region->where,
                              (pt_positions){1, &group->loose[k].centre}, demand->times, 1)) {
            pt_warn_at(r->warnings, topic_of(r, "mid-side", name), demand->region->origin,
                       "[%s]: part '%s' has mid-side nodes, as at %s, which get no %s. "
                       "Second-order elements are read by their corners; name the corner nodes",
                       demand->section, name, pt_mesh_place(r->mesh, group->loose[k].centre).text,
                       demand->purpose);
            return;
        }
}

static void review_loose_cells(review *r, const char *name, pt_index g, bool stray) {
    const pt_demand *demand = r->demand;
    const pt_group *group = &r->mesh->groups[g];
    const pt_index cells = group->loose_count +
                           (group->kind == PT_GROUP_NODE_SET ? group->nodes : group->facets).count;
    pt_positions lost = {0};
    for (pt_index k = 0; k < group->loose_count; k++)
        if (group->loose[k].stray == stray && !group->loose[k].midside &&
            pt_coverage_holds(NULL, demand->region->where,
                              (pt_positions){1, &group->loose[k].centre}, demand->times, 1))
            pt_positions_add(r->arena, &lost, group->loose[k].centre);
    if (lost.count > 0)
        pt_warn_at(r->warnings, topic_of(r, "dropped", name), demand->region->origin,
                   "[%s]: part '%s' is partly dropped: %lld of its %lld cells, as at %s, %s, and "
                   "get no %s; %s",
                   demand->section, name, (long long)lost.count, (long long)cells,
                   pt_mesh_place(r->mesh, lost.items[0]).text,
                   stray ? "are not joined to the body" : "lie inside the body", demand->purpose,
                   stray ? "embed it in the mesh, or leave those out of the group"
                         : "only the outer surface takes it, so leave those out of the group");
}

static const char *why_empty(const review *r, const pt_group *group) {
    const int dimension = r->mesh->dimension;
    if (group->kind != PT_GROUP_PHYSICAL && r->demand->use == PT_USE_ELEMENTS)
        return "a material needs a set of the body's elements";
    if (group->kind != PT_GROUP_PHYSICAL && r->demand->use == PT_USE_SURFACE &&
        group->dimension != dimension - 1)
        return "it must be a *SURFACE, or a node set that holds whole faces of the outer surface";
    if (r->demand->use == PT_USE_ELEMENTS)
        return dimension == 2 ? "a material needs a physical surface"
                              : "a material needs a physical volume";
    if (r->demand->use == PT_USE_SURFACE && group->dimension != dimension - 1)
        return dimension == 2 ? "it must be a physical curve" : "it must be a physical surface";
    return group->loose_count > 0 && group->loose[0].stray
               ? "it is not joined to the body"
               : "it lies inside the body, and only the outer surface takes loads";
}

static pt_status review_part(review *r, const char *name) {
    const pt_demand *demand = r->demand;
    const pt_origin origin = demand->region->origin;
    pt_named_part part;
    PT_TRY(pt_groups_find(r->arena, r->mesh, name, demand->lookup, origin, &part));
    if (part.doubt)
        pt_warn_at(r->warnings, topic_of(r, "ambiguous", name), origin, "[%s]: %s", demand->section,
                   part.doubt);
    pt_positions positions = {0};
    for (pt_index k = 0; k < part.groups.count; k++)
        add_group(r, &r->mesh->groups[part.groups.items[k]], &positions);
    PT_TRY(pt_arena_status(r->arena));
    const bool has_any = pt_part_any(r->mesh->part, positions.count > 0);
    if (!pt_coverage_holds(r->mesh->part, demand->region->where, positions, demand->times, 1))
        pt_warn_at(r->warnings, topic_of(r, "dropped", name), origin,
                   "[%s]: part '%s' is dropped, as it gives no %s for %s: %s%s", demand->section,
                   name, needs[demand->use], demand->purpose,
                   has_any ? "'where' selects none of it"
                           : why_empty(r, &r->mesh->groups[part.groups.items[0]]),
                   has_any ? when(r) : "");
    for (pt_index k = 0; demand->use != PT_USE_ELEMENTS && k < part.groups.count; k++) {
        const pt_node g = part.groups.items[k];
        review_midside_nodes(r, name, g);
        review_loose_cells(r, name, g, true);
        if (demand->use == PT_USE_SURFACE && r->mesh->groups[g].dimension == r->mesh->dimension - 1)
            review_loose_cells(r, name, g, false);
    }
    return pt_arena_status(r->arena);
}

/* Reviews a region without `on`. If `where` is constant in time, an empty region has been refused
 * already. */
static pt_status review_whole(review *r) {
    const pt_demand *demand = r->demand;
    pt_positions positions = {r->mesh->node_count, r->mesh->position};
    if (!pt_expression_uses_time(demand->region->where))
        return pt_ok();
    if (demand->use == PT_USE_SURFACE) {
        positions = (pt_positions){0};
        add_cells(r, &r->mesh->facets, (pt_list){r->mesh->facets.count, NULL}, &positions);
    }
    PT_TRY(pt_arena_status(r->arena));
    if (!pt_coverage_holds(r->mesh->part, demand->region->where, positions, demand->times, 1))
        pt_warn_at(r->warnings, topic_of(r, "dropped", ""), demand->region->origin,
                   "[%s] does nothing with its %s: 'where' selects no %s%s", demand->section,
                   demand->purpose, needs[demand->use], when(r));
    return pt_ok();
}

pt_status pt_coverage_review(const pt_mesh *mesh, const pt_demand *demand, pt_warnings *warnings) {
    const pt_words on = demand->region->on;
    pt_status status = pt_ok();
    for (int k = 0; k < pt_index_max(1, on.count) && status.code == PT_OK; k++) {
        pt_arena arena = {0};
        review r = {&arena, mesh, demand, warnings, PT_NEW(&arena, bool, mesh->node_count)};
        status = !r.listed      ? pt_out_of_memory()
                 : on.count > 0 ? review_part(&r, on.items[k])
                                : review_whole(&r);
        pt_arena_release(&arena);
    }
    return status;
}
