#include "loading/supports.h"

#include "base/vector.h"
#include "loading/surface_loads.h"
#include "mesh/quadrature.h"

static bool covers(const pt_selection *selection, int face) {
    const pt_mesh *mesh = selection->mesh;
    return !selection->moving &&
           selection->in_face[face] == mesh->whole.element_count / mesh->whole.box.cells[face / 2];
}

static int conditions_of(const pt_boundary *boundary) {
    int count = boundary->symmetry + pt_boundary_is_loaded(boundary);
    for (int a = 0; a < PT_AXES; a++)
        count += boundary->displacement[a] != NULL;
    return count;
}

static int find_holder(const pt_loading *loading, const pt_selection *selections, int face) {
    int roller = PT_NONE, conditions = 0;
    for (int b = 0; b < loading->boundary_count; b++) {
        const pt_boundary *boundary = &loading->boundaries[b];
        const pt_expression *normal = boundary->displacement[face / 2];
        if (selections[b].in_face[face] == 0)
            continue;
        conditions += conditions_of(boundary);
        if (!covers(&selections[b], face) || pt_expression_uses_space(normal) ||
            (loading->dynamic && normal &&
             (pt_expression_uses_time(normal) ||
              pt_expression_value(normal, selections[b].mesh->whole.box.origin, 0) != 0)))
            continue;
        if (boundary->symmetry)
            return b;
        if (normal)
            roller = b;
    }
    return conditions == 1 ? roller : PT_NONE;
}

void pt_supports_find_mirrors(const pt_loading *loading, const pt_mesh *mesh,
                              const pt_selection *selections, int holder[PT_FACES]) {
    for (int face = 0; face < PT_FACES; face++)
        holder[face] = face < 2 * mesh->dimension && loading->mirrors
                           ? find_holder(loading, selections, face)
                           : PT_NONE;
}

pt_status pt_supports_init(pt_arena *arena, const pt_loading *loading, const pt_mesh *mesh,
                           const pt_selection *selections, pt_supports *supports) {
    const pt_index unknowns = mesh->node_count * mesh->dimension;
    *supports = (pt_supports){.loading = *loading,
                              .mesh = mesh,
                              .selections = selections,
                              .loaded = loading->body_force[0] != NULL};
    pt_supports_find_mirrors(loading, mesh, selections, supports->mirror_holder);
    for (int b = 0; b < loading->boundary_count; b++) {
        const pt_boundary *boundary = &loading->boundaries[b];
        if (pt_boundary_presses(boundary) && !selections[b].has_facets)
            return pt_refuse(boundary->origin,
                             "[boundary.%s] has no piece of surface for its %s to act on; for a "
                             "point or a line, give a force",
                             boundary->name, boundary->pressure ? "pressure" : "traction");
        for (pt_index k = 0; boundary->symmetry && k < selections[b].nodes.count; k++)
            if (selections[b].normals[k] == 0 || selections[b].normals[k] & PT_SLANTED)
                return pt_refuse(
                    boundary->origin,
                    "[boundary.%s]: a plane of symmetry must be surface normal to an axis, and at "
                    "%s it is not",
                    boundary->name,
                    pt_mesh_place(mesh, mesh->position[selections[b].nodes.items[k]]).text);
        supports->loaded |= pt_boundary_is_loaded(boundary);
        supports->selection_moves |= selections[b].moving != NULL;
        for (int a = 0; a < PT_AXES; a++)
            supports->loads_vary |= pt_expression_uses_time(boundary->traction[a]) ||
                                    pt_expression_uses_time(boundary->pressure) ||
                                    pt_expression_uses_time(boundary->force[a]);
    }
    for (int a = 0; a < PT_AXES; a++)
        supports->loads_vary |=
            supports->selection_moves || pt_expression_uses_time(loading->body_force[a]);
    supports->fixed = PT_NEW(arena, bool, unknowns);
    supports->owner = PT_NEW(arena, int, unknowns);
    supports->fixed_unknowns = PT_NEW(arena, pt_index, unknowns);
    supports->fixed_values = PT_NEW(arena, double, unknowns);
    if (supports->loaded) {
        supports->traction = PT_NEW(arena, double, unknowns);
        supports->load = PT_NEW(arena, double, unknowns);
    }
    return pt_arena_status(arena);
}

static void claim(pt_supports *supports, int b, double time, bool mirrors_only) {
    const pt_boundary *boundary = &supports->loading.boundaries[b];
    const pt_selection *selection = &supports->selections[b];
    const pt_mesh *mesh = supports->mesh;

    for (pt_index k = 0; conditions_of(boundary) > 0 && k < selection->nodes.count; k++) {
        if (!pt_selection_has_node(selection, k, time))
            continue;
        const pt_node node = selection->nodes.items[k];
        for (int face = 0; face < 2 * mesh->dimension; face++) {
            const bool normal =
                mirrors_only
                    ? supports->mirror_holder[face] == b && pt_mesh_on_face(mesh, node, face)
                    : boundary->symmetry && (selection->normals[k] >> face / 2 & 1);
            if (normal || (!mirrors_only && boundary->displacement[face / 2]))
                supports->owner[face / 2 * mesh->node_count + node] = b;
        }
    }
}

static pt_status evaluate_loads(pt_supports *supports, double time) {
    const pt_loading *loading = &supports->loading;
    const pt_index n = supports->mesh->node_count;
    pt_vector_fill(n * supports->mesh->dimension, 0, supports->traction);
    /* The whole load is not needed yet, and serves as scratch. */
    for (int b = 0; b < loading->boundary_count; b++)
        PT_TRY(
            pt_part_agree(supports->mesh->part,
                          pt_boundary_add_loads(&loading->boundaries[b], &supports->selections[b],
                                                time, supports->load, supports->traction)));
    for (int a = 0; a < supports->mesh->dimension; a++) {
        pt_vector_copy(n, &supports->traction[a * n], &supports->load[a * n]);
        PT_TRY(pt_mesh_integrate(supports->mesh, loading->body_force[a], time,
                                 &supports->load[a * n]));
    }
    return pt_ok();
}

pt_status pt_supports_evaluate_loads(pt_supports *supports, double time) {
    if (!supports->loaded || (supports->loads_known && !supports->loads_vary))
        return pt_ok();
    supports->loads_known = true;
    return pt_part_agree(supports->mesh->part, evaluate_loads(supports, time));
}

bool pt_supports_select(pt_supports *supports, double time) {
    if (supports->selected && !supports->selection_moves)
        return false;
    supports->selected = true;
    const pt_loading *loading = &supports->loading;
    const pt_mesh *mesh = supports->mesh;
    const pt_index n = mesh->node_count;
    for (pt_index i = 0; i < n * mesh->dimension; i++)
        supports->owner[i] = PT_NONE;
    for (int k = 0; k < 2 * loading->boundary_count; k++)
        claim(supports, k % loading->boundary_count, time, k >= loading->boundary_count);

    bool changed = false;
    supports->fixed_count = 0;
    for (pt_index i = 0; i < n * mesh->dimension; i++) {
        const bool fixed = supports->owner[i] != PT_NONE;
        changed |= fixed != supports->fixed[i];
        supports->fixed[i] = fixed;
        if (fixed)
            supports->fixed_unknowns[supports->fixed_count++] = i;
    }
    return pt_part_any(mesh->part, changed);
}

static pt_status evaluate_fixed(pt_supports *supports, double time) {
    const pt_loading *loading = &supports->loading;
    const pt_mesh *mesh = supports->mesh;
    for (pt_index k = 0; k < supports->fixed_count; k++) {
        const pt_index i = supports->fixed_unknowns[k];
        const int b = supports->owner[i];
        const pt_expression *value = loading->boundaries[b].displacement[i / mesh->node_count];
        pt_selection_face_node(&supports->selections[b], i % mesh->node_count, value);
        PT_TRY(pt_expression_evaluate(value, mesh->position[i % mesh->node_count], time,
                                      &supports->fixed_values[k]));
    }
    for (int face = 0; face < PT_FACES; face++)
        if (supports->mirror_holder[face] != PT_NONE)
            supports->face_shift[face] = pt_expression_value(
                loading->boundaries[supports->mirror_holder[face]].displacement[face / 2],
                mesh->position[0], time);
    return pt_ok();
}

pt_status pt_supports_evaluate_fixed(pt_supports *supports, double time) {
    return pt_part_agree(supports->mesh->part, evaluate_fixed(supports, time));
}

pt_status pt_supports_evaluate(pt_supports *supports, double time) {
    PT_TRY(pt_supports_evaluate_fixed(supports, time));
    return pt_supports_evaluate_loads(supports, time);
}

void pt_supports_blend(pt_supports *supports, const pt_deformation *earlier,
                       const double *earlier_load, double share) {
    for (pt_index k = 0; k < supports->fixed_count; k++)
        supports->fixed_values[k] +=
            (1 - share) *
            (earlier->displacement[supports->fixed_unknowns[k]] - supports->fixed_values[k]);
    for (int face = 0; face < PT_FACES; face++)
        supports->face_shift[face] +=
            (1 - share) * (earlier->face_shift[face] - supports->face_shift[face]);
    if (supports->loaded)
        pt_vector_combine(supports->mesh->node_count * supports->mesh->dimension, share,
                          supports->load, 1 - share, earlier_load, supports->load);
    supports->loads_known = false;
}

void pt_supports_impose(const pt_supports *supports, double *displacement) {
    for (pt_index k = 0; k < supports->fixed_count; k++)
        displacement[supports->fixed_unknowns[k]] = supports->fixed_values[k];
}

void pt_supports_zero_fixed(const pt_supports *supports, double *field) {
    for (pt_index k = 0; k < supports->fixed_count; k++)
        field[supports->fixed_unknowns[k]] = 0;
}
