#include "body/placement.h"

#include "body/narrow.h"
#include "body/parameters.h"
#include "materials/anisotropy.h"
#include "mesh/coverage.h"
#include "mesh/joints.h"
#include "mesh/quadrature.h"

/* The values that a boundary can fix: the displacements by axis, then the temperature. */
enum { TEMPERATURE = PT_AXES, FIXED_VALUES };
static const char *const fixed_keys[FIXED_VALUES] = {"ux", "uy", "uz", "temperature"};

typedef struct {
    pt_arena arena;
    const pt_case *problem;
    const pt_body *body;
    pt_warnings *warnings;
    pt_times ends, middles; /* the times at the ends and middles of the steps */
} review;

static const char *heat_load_of(const pt_case *problem, const pt_boundary *boundary) {
    if (problem->heat == PT_HEAT_OFF)
        return NULL;
    return boundary->heat_flux    ? "heat_flux"
           : boundary->convection ? "convection"
           : boundary->emissivity ? "emissivity"
                                  : NULL;
}

static pt_use lookup_of(const pt_case *problem, const pt_boundary *boundary) {
    const bool mechanical = problem->mechanics != PT_MECHANICS_OFF &&
                            (pt_boundary_presses(boundary) || boundary->symmetry);
    return mechanical || heat_load_of(problem, boundary) ? PT_USE_SURFACE : PT_USE_NODES;
}

/* The time at the fraction `share` of each step. If there are very many steps, only of some. */
static pt_times times_in_steps(review *r, double share) {
    const pt_schedule *schedule = &r->problem->schedule;
    const pt_index most_steps = 1 << 20, steps = pt_index_min(schedule->steps, most_steps);
    pt_times times = {0};
    for (pt_index s = 1; s <= steps; s++) {
        const int step = (int)(s * schedule->steps / steps);
        pt_times_add(&r->arena, &times,
                     (1 - share) * pt_schedule_time(schedule, step - 1) +
                         share * pt_schedule_time(schedule, step));
    }
    return times;
}

static pt_status list_times(review *r) {
    const pt_case *problem = r->problem;
    bool moves = pt_expression_uses_time(problem->fracture.where) ||
                 pt_expression_uses_time(problem->exact.where);
    for (int b = 0; b < problem->boundary_count; b++)
        moves = moves || r->body->selections[b].moving;
    if (moves) {
        r->ends = times_in_steps(r, 1);
        r->middles = times_in_steps(r, 0.5);
    }
    return pt_arena_status(&r->arena);
}

static bool fixes(const pt_case *problem, const pt_boundary *boundary, int value) {
    return value == TEMPERATURE
               ? problem->heat != PT_HEAT_OFF && boundary->temperature
               : problem->mechanics != PT_MECHANICS_OFF && boundary->displacement[value];
}

/* Tests each use of a boundary at the times when the run evaluates its `where`: continuously for
 * thermal conditions under CVODE and for tractions in dynamics, and otherwise once a step. */
static pt_status review_boundary(review *r, const pt_boundary *boundary, pt_index nodes) {
    const pt_case *problem = r->problem;
    const bool transient = problem->heat == PT_HEAT_TRANSIENT,
               cvode = transient && problem->theta == 0,
               dynamic = problem->mechanics == PT_MECHANICS_DYNAMIC,
               moves = problem->mechanics != PT_MECHANICS_OFF;
    const char *held = moves && boundary->symmetry ? "symmetry" : NULL;
    for (int a = PT_AXES - 1; a >= 0; a--)
        held = fixes(problem, boundary, a) ? fixed_keys[a] : held;
    pt_times always = {0};
    if (cvode || dynamic)
        PT_TRY(pt_coverage_sample_run(&r->arena, boundary->region.where, nodes,
                                      problem->schedule.end, &always));
    const pt_demand uses[] = {
        {.purpose = heat_load_of(problem, boundary),
         .use = PT_USE_SURFACE,
         .times = cvode ? always : r->ends},
        {.purpose = !moves || !pt_boundary_presses(boundary) ? NULL
                    : boundary->pressure                     ? "pressure"
                                                             : "traction",
         .use = PT_USE_SURFACE,
         .times = dynamic ? always : r->ends},
        {.purpose = moves && boundary->force[0] ? "force" : NULL,
         .times = dynamic ? always : r->ends},
        {.purpose = fixes(problem, boundary, TEMPERATURE) ? "temperature" : NULL,
         .times = cvode       ? always
                  : transient ? r->middles
                              : r->ends},
        {.purpose = held, .times = dynamic ? r->middles : r->ends},
        {.purpose = "counting cracks", .times = r->ends}};
    bool used = false;
    for (int k = 0; k < PT_COUNT(uses); k++) {
        pt_demand demand = uses[k];
        if (!demand.purpose || (used && k == PT_COUNT(uses) - 1))
            continue;
        used = true;
        demand.section = pt_arena_print(&r->arena, "boundary.%s", boundary->name);
        demand.region = &boundary->region;
        demand.lookup = lookup_of(problem, boundary);
        PT_TRY(pt_coverage_review(r->body->mesh, &demand, r->warnings));
    }
    return pt_ok();
}

static bool holds_node(const review *r, int b, pt_index k, int value) {
    const pt_boundary *boundary = &r->problem->boundaries[b];
    return fixes(r->problem, boundary, value) ||
           (value != TEMPERATURE && r->problem->mechanics != PT_MECHANICS_OFF &&
            boundary->symmetry && (r->body->selections[b].normals[k] >> value & 1));
}

/* For each node, the boundary that fixes this value at all times, or PT_NONE. A mirror takes
 * precedence, then the last boundary listed. */
static void find_owners(const review *r, int value, int *owner) {
    const pt_mesh *mesh = r->body->mesh;
    const pt_selection *selections = r->body->selections;
    for (pt_index node = 0; node < mesh->node_count; node++)
        owner[node] = PT_NONE;
    for (int b = 0; b < r->problem->boundary_count; b++)
        for (pt_index k = 0; !selections[b].moving && k < selections[b].nodes.count; k++)
            if (holds_node(r, b, k, value))
                owner[selections[b].nodes.items[k]] = b;
    if (value == TEMPERATURE || r->problem->mechanics == PT_MECHANICS_OFF)
        return;
    int holder[PT_FACES];
    const pt_loading loading = pt_case_loading(r->problem);
    pt_supports_find_mirrors(&loading, mesh, selections, holder);
    for (int face = 2 * value; face < 2 * value + 2; face++)
        for (pt_index node = 0; holder[face] != PT_NONE && node < mesh->node_count; node++)
            if (pt_mesh_on_face(mesh, node, face))
                owner[node] = holder[face];
}

static void review_fixed_value(review *r, int b, int value, const int *owner) {
    const pt_boundary *boundaries = r->problem->boundaries;
    const pt_selection *selection = &r->body->selections[b];
    const pt_part *part = r->body->mesh->part;
    int winner = PT_NONE;
    bool acts = false;
    for (pt_index k = 0; k < selection->nodes.count && !acts; k++) {
        const int other = owner[selection->nodes.items[k]];
        if (!holds_node(r, b, k, value))
            continue;
        acts = other == b || other == PT_NONE || (selection->moving && other < b);
        winner = other;
    }
    winner = (int)pt_part_max(part, winner);
    if (!pt_part_any(part, acts) && winner != PT_NONE)
        pt_warn_at(r->warnings, pt_arena_print(&r->arena, "overridden %s", boundaries[b].name),
                   boundaries[b].origin,
                   "[boundary.%s]: its %s has no effect, since %s, such as [boundary.%s], override "
                   "it at every node; remove it, or %s",
                   boundaries[b].name,
                   fixes(r->problem, &boundaries[b], value) ? fixed_keys[value] : "symmetry",
                   winner > b ? "later boundaries" : "planes of symmetry", boundaries[winner].name,
                   winner > b ? "put it after them" : "narrow them");
}

/* A load on a surface whose nodes are all fixed goes straight into the reaction. */
static void review_load(review *r, int b, int value, const int *owner) {
    const pt_boundary *boundary = &r->problem->boundaries[b];
    const pt_cells *facets = &r->body->mesh->facets;
    const pt_list loaded = r->body->selections[b].facets;
    const char *load = value == TEMPERATURE ? heat_load_of(r->problem, boundary)
                       : !pt_expression_is_zero(boundary->force[value])
                           ? pt_arena_print(&r->arena, "force along %c", "xyz"[value])
                       : pt_expression_is_zero(boundary->traction[value])
                           ? NULL
                           : pt_arena_print(&r->arena, "traction along %c", "xyz"[value]);
    int holder = PT_NONE;
    bool acts = false;
    for (pt_index k = 0; load && k < loaded.count && !acts; k++)
        for (int n = 0; n < pt_cells_size(facets, loaded.items[k]); n++) {
            holder = owner[pt_cells_nodes(facets, loaded.items[k])[n]];
            acts |= holder == PT_NONE;
        }
    holder = (int)pt_part_max(r->body->mesh->part, holder);
    if (!pt_part_any(r->body->mesh->part, acts) && holder != PT_NONE)
        pt_warn_at(r->warnings, pt_arena_print(&r->arena, "held %s", boundary->name),
                   boundary->origin,
                   "[boundary.%s]: its %s has no effect, since %s is fixed on all of its surface, "
                   "as by [boundary.%s]; remove one of them",
                   boundary->name, load, fixed_keys[value], r->problem->boundaries[holder].name);
}

/* A reflection along the axis turns the sign of the shears that involve it. A material is its own
 * image if nothing couples those to the other strains, or to temperature. */
static bool is_own_image(const pt_elasticity *solid, int axis) {
    const double rounding = 1e-4;
    const int d = pt_elasticity_dimension(solid);
    const pt_moduli c = pt_elasticity_stiffness(solid);
    const pt_tensor expansion = pt_elasticity_expansion(solid);
    bool odd[PT_VOIGT] = {0}, alike = true;
    for (int a = 0; a < d; a++) {
        odd[pt_voigt_index(a, axis)] = a != axis;
        alike = alike && (a == axis || fabs(expansion.at[a][axis]) <=
                                           rounding * (fabs(expansion.at[a][a]) +
                                                       fabs(expansion.at[axis][axis])));
    }
    for (int i = 0; i < pt_voigt_count(d); i++)
        for (int j = 0; j < i; j++)
            alike = alike && (odd[i] == odd[j] ||
                              fabs(c.at[i][j]) <= rounding * sqrt(c.at[i][i] * c.at[j][j]));
    return alike;
}

static void review_symmetry(review *r, int b) {
    const pt_boundary *boundary = &r->problem->boundaries[b];
    const pt_selection *selection = &r->body->selections[b];
    const pt_mesh *mesh = r->body->mesh;
    if (!boundary->symmetry || r->problem->mechanics == PT_MECHANICS_OFF)
        return;
    for (pt_index k = 0; k < selection->nodes.count; k++) {
        const pt_node node = selection->nodes.items[k];
        const pt_material *material = pt_material_at(&r->body->materials, node);
        for (int a = 0; material->solid.anisotropy && a < mesh->dimension; a++) {
            if (!(selection->normals[k] >> a & 1) || is_own_image(&material->solid, a))
                continue;
            pt_warn_at(r->warnings, pt_arena_print(&r->arena, "skew symmetry %s", boundary->name),
                       boundary->origin,
                       "[boundary.%s]: the plane at %s is no plane of symmetry of [material%s%s], "
                       "whose axes are turned from it, "
                       "so the other half has mirrored axes, like a herringbone; model the whole "
                       "body, or if a roller is meant, write u%c = 0",
                       boundary->name, pt_mesh_place(mesh, mesh->position[node]).text,
                       material->name ? "." : "", material->name ? material->name : "", "xyz"[a]);
            return;
        }
    }
}

static pt_status review_boundaries(review *r) {
    const int count = r->problem->boundary_count;
    for (int b = 0; b < count; b++) {
        PT_TRY(review_boundary(r, &r->problem->boundaries[b],
                               (pt_index)pt_part_max(r->body->mesh->part,
                                                     (double)r->body->selections[b].nodes.count)));
        review_symmetry(r, b);
    }
    int *owner = PT_NEW(&r->arena, int, r->body->mesh->node_count);
    for (int value = 0; owner && value < FIXED_VALUES; value++) {
        find_owners(r, value, owner);
        for (int b = 0; b < count; b++) {
            review_fixed_value(r, b, value, owner);
            review_load(r, b, value, owner);
        }
    }
    return pt_arena_status(&r->arena);
}

static pt_status review_materials(review *r) {
    const pt_material_map *materials = &r->body->materials;
    bool present[PT_MOST_MATERIALS] = {!materials->of_element};
    for (pt_index e = 0; materials->of_element && e < materials->mesh->elements.count; e++)
        present[materials->of_element[e]] = true;
    for (int m = 0; m < materials->count; m++) {
        const pt_material *material = &materials->items[m];
        if (!material->name)
            continue;
        const pt_demand demand = {.section =
                                      pt_arena_print(&r->arena, "material.%s", material->name),
                                  .purpose = "the material",
                                  .region = &material->region,
                                  .lookup = PT_USE_ELEMENTS,
                                  .use = PT_USE_ELEMENTS};
        PT_TRY(pt_coverage_review(materials->mesh, &demand, r->warnings));
        if (!pt_part_any(materials->mesh->part, present[m]))
            pt_warn_at(r->warnings, demand.section, material->region.origin,
                       "[%s] has no effect, since later materials take all of its elements; "
                       "remove it, or put it after them",
                       demand.section);
    }
    return pt_ok();
}

/* True if `where` selects at least `least` nodes; otherwise warns. `least` is 2 for bonds, which
 * need both of their ends. */
static bool review_where(review *r, const char *key, const pt_expression *where, pt_positions nodes,
                         pt_times times, pt_index least, const char *effect) {
    if (!where || pt_coverage_holds(r->body->mesh->part, where, nodes, times, least))
        return true;
    const pt_mesh *mesh = r->body->mesh;
    double highest[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        highest[a] = pt_grid_face(&mesh->whole.box, 2 * a + 1);
    pt_warn_at(r->warnings, pt_arena_print(&r->arena, "empty %s", key), pt_expression_origin(where),
               "%s selects no %s%s, so %s; check it against the body, which lies from %s to %s",
               key, least > 1 ? "pair of nodes" : "node",
               pt_expression_uses_time(where) ? " at any time that the run asks" : "", effect,
               pt_mesh_place(mesh, mesh->whole.box.origin).text, pt_mesh_place(mesh, highest).text);
    return false;
}

static pt_status review_wheres(review *r) {
    const pt_case *problem = r->problem;
    const pt_mesh *mesh = r->body->mesh;
    const pt_expression *bonded = problem->peridynamic_where, *breakable = problem->fracture.where;
    const pt_positions nodes = {mesh->node_count, mesh->position};
    const pt_times times = problem->mechanics == PT_MECHANICS_DYNAMIC ? r->middles : r->ends;
    review_where(r, "exact.where", problem->exact.where, nodes, r->ends, 1,
                 "the error norms measure nothing");
    if (!pt_case_has_bonds(problem) ||
        !review_where(r, "model.peridynamic_where", bonded, nodes, r->ends, 2,
                      "there are no bonds and nothing can crack") ||
        problem->mechanics == PT_MECHANICS_OFF ||
        !review_where(r, "fracture.where", breakable, nodes, times, 2, "no bond can break") ||
        !bonded || !breakable)
        return pt_ok();
    pt_positions with_bonds = {0};
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (pt_expression_value(bonded, mesh->position[node], 0) != 0)
            pt_positions_add(&r->arena, &with_bonds, mesh->position[node]);
    PT_TRY(pt_arena_status(&r->arena));
    review_where(r, "within model.peridynamic_where, fracture.where", breakable, with_bonds, times,
                 2, "no bond can break");
    return pt_ok();
}

static pt_status review_all(review *r) {
    const pt_case *problem = r->problem;
    const pt_mesh *mesh = r->body->mesh;
    pt_joints joints;
    PT_TRY(pt_joints_survey(mesh, &joints));
    pt_joints_warn(mesh, &joints, problem->mesh_origin, r->warnings);
    if (problem->uses_hypre && pt_communicator_size() == 1)
        pt_warn_at(r->warnings, "hypre", (pt_origin){problem->path, 0},
                   "[solver] coarse = hypre has no effect on one rank; start the run with mpirun");
    PT_TRY(list_times(r));
    PT_TRY(review_materials(r));
    PT_TRY(review_boundaries(r));
    PT_TRY(review_wheres(r));
    PT_TRY(pt_narrow_loads_check(problem, mesh, r->body->selections, r->warnings));
    return pt_precracks_review(problem->precrack_count, problem->precracks, mesh,
                               problem->peridynamic_where, r->warnings);
}

static pt_status check_line(const pt_mesh *mesh, const pt_line *line) {
    bool inside = false;
    for (int k = 0; k < line->points && !inside; k++) {
        double position[PT_AXES];
        pt_point point;
        pt_line_point(line, k, position);
        inside = pt_mesh_locate(mesh, position, &point) != PT_NONE;
    }
    return pt_part_any(mesh->part, inside)
               ? pt_ok()
               : pt_refuse(line->origin, "[line.%s] has no point in the body", line->name);
}

pt_status pt_placement_make(const pt_case *problem, pt_warnings *warnings, pt_body *body) {
    const pt_mesh *mesh = body->mesh;
    body->selections = PT_NEW(&body->arena, pt_selection, problem->boundary_count);
    body->probes = PT_NEW(&body->arena, pt_probe_location, problem->probe_count);
    PT_TRY(pt_arena_status(&body->arena));
    for (int b = 0; b < problem->boundary_count; b++) {
        const pt_boundary *boundary = &problem->boundaries[b];
        PT_TRY(pt_selection_make(&body->arena, body->mesh, &boundary->region,
                                 lookup_of(problem, boundary), &body->selections[b]));
        if (!pt_part_any(mesh->part, body->selections[b].nodes.count > 0))
            return pt_refuse(boundary->origin, "[boundary.%s] selects no node of the body",
                             boundary->name);
    }
    for (int p = 0; p < problem->probe_count; p++) {
        const pt_probe *probe = &problem->probes[p];
        const pt_index element = pt_mesh_locate_near(mesh, probe->at, &body->probes[p].point);
        const bool owned = element != PT_NONE && pt_mesh_owns_cell(mesh, &mesh->elements, element);
        body->probes[p].element = owned ? element : PT_NONE;
        body->probes[p].arrival = NAN;
        if (!pt_part_any(mesh->part, owned))
            return pt_refuse(probe->origin, "probe %s at %s is outside the body", probe->name,
                             pt_mesh_place(body->mesh, probe->at).text);
    }
    for (int k = 0; k < problem->line_count; k++)
        PT_TRY(check_line(mesh, &problem->lines[k]));
    review r = {.problem = problem, .body = body, .warnings = warnings};
    const pt_status status = review_all(&r);
    pt_arena_release(&r.arena);
    return status;
}
