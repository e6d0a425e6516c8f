#include "fracture/nucleation.h"

#include "fracture/nodal_stress.h"
#include "materials/anisotropy.h"
#include "mesh/quadrature.h"

#include <stdlib.h>

/* Points along a line; and the lines that are tried, of each origin. */
enum { SAMPLES = 17, MOST_LINES = 400 };

typedef pt_plane_stress stress;

/* Across a line of this direction. */
static double normal_stress(stress s, pt_xy direction) {
    return s.mean - pt_xy_dot(s.deviator, direction * direction);
}

/* The line across which the stress is largest. */
static pt_xy weakest_line(stress s) {
    return s.deviator == 0 ? 1 : I * csqrt(pt_xy_unit(s.deviator));
}

typedef struct {
    pt_nucleus nucleus;
    double cell;
    double strength, toughness; /* f and E' G at its start */
} line;

typedef struct {
    pt_arena *arena;
    pt_index count;
    line *items;
} lines;

static double strength_at(const pt_fronts *fronts, pt_index node) {
    return pt_material_at(fronts->materials, node)->tensile_strength *
           pt_factor_at(fronts->factors->strength, node);
}

/* The singular stress at a tip is for Griffith's criterion to judge. It is K / √(2πr), and so over
 * 0.7 f within (K / f)² / π. */
static bool is_near_tip(const pt_fronts *fronts, double strength, pt_xy point) {
    for (int k = 0; k < 2 * fronts->count; k++) {
        const pt_tip *tip = &fronts->items[k / 2].tips[k % 2];
        const double root =
            hypot(fmax(0, tip->intensity[PT_OPENING]), tip->intensity[PT_SLIDING]) / strength;
        if (tip->inside && pt_xy_length(point - pt_front_point(&fronts->items[k / 2], k % 2, 0)) <
                               fmax(2 * tip->place.horizon, root * root / PT_PI))
            return true;
    }
    return false;
}

/* A crack this near to a plane of symmetry is not resolved from its image, and starts in the plane.
 */
static bool is_beside_plane(const pt_fronts *fronts, pt_index node, const pt_nucleus *nucleus) {
    const double horizon = pt_bonds_horizon(fronts->solid->bonds, node);
    for (int face = 0; nucleus->plane == PT_NONE && face < 4; face++) {
        const pt_xy inward = pt_face_inward(face);
        const double depth = pt_xy_dot(nucleus->start, inward) -
                             (face % 2 ? -1 : 1) * pt_grid_face(&fronts->mesh->whole.box, face);
        pt_index edge = PT_NONE;
        if (depth < horizon && fabs(pt_xy_dot(nucleus->direction, inward)) < 0.5 &&
            pt_outline_hit(&fronts->outline, nucleus->start + horizon * nucleus->direction, -inward,
                           false, &edge) < 2 * horizon &&
            fronts->outline.edges[edge].plane == face)
            return true;
    }
    return false;
}

static void propose(const pt_fronts *fronts, pt_index node, stress s, pt_nucleus nucleus,
                    lines *list) {
    const pt_material *material = pt_material_at(fronts->materials, node);
    const double strength = strength_at(fronts, node), across = normal_stress(s, nucleus.direction),
                 lowest = 1 - 3 * fronts->parameters->scatter;
    const double *bonded = fronts->materials->bonded;
    if (strength == 0 || across < lowest * strength || (bonded && bonded[node] <= 0) ||
        (fronts->solid->bonds->lost[node] && !nucleus.from_crack))
        return;
    nucleus.rank = across / strength / pt_fronts_scatter(fronts, material, nucleus.start);
    nucleus.order += 8 * pt_part_global(fronts->mesh->part, node);
    if (nucleus.rank >= 1 && pt_fronts_allow(fronts, nucleus.start) &&
        !is_near_tip(fronts, strength, nucleus.start) && !is_beside_plane(fronts, node, &nucleus) &&
        PT_RESERVE(list->arena, list->items, list->count + 1))
        list->items[list->count++] =
            (line){nucleus, pt_mesh_size(fronts->mesh, node), strength,
                   pt_elasticity_modulus_along(&material->solid, NULL) * material->fracture_energy *
                       pt_factor_at(fronts->factors->young, node) *
                       pt_factor_at(fronts->factors->fracture_energy, node)};
}

static const double corner = 30 * PT_DEGREE;

/* From the middle of the edge along its normal. From its start as well, if that is a corner that
 * turns inwards, or where a plane of symmetry meets the surface. */
static void propose_at_edge(const pt_fronts *fronts, const pt_outline_edge *edge, lines *list) {
    const pt_part *part = fronts->mesh->part;
    const pt_index node = pt_part_local(part, edge->numbers[0]),
                   other = pt_part_local(part, edge->numbers[1]);
    if (node == PT_NONE || other == PT_NONE || !pt_part_owns(part, node))
        return;
    const stress s = fronts->stress->stresses[node], next = fronts->stress->stresses[other],
                 middle = {(s.mean + next.mean) / 2, (s.deviator + next.deviator) / 2};
    const pt_outline_edge *before = &fronts->outline.edges[edge->previous];
    const pt_xy along = pt_xy_unit(edge->to - edge->from),
                arriving = pt_xy_unit(before->to - before->from),
                centre = (edge->from + edge->to) / 2;
    const pt_xy weakest =
        weakest_line(middle) * copysign(1, pt_xy_cross(along, weakest_line(middle)));
    const double turn = carg(along / arriving), steepness = pt_xy_cross(along, weakest);
    if (edge->plane != PT_NONE && before->plane == edge->plane)
        propose(fronts, node, s,
                (pt_nucleus){edge->from, I * along, PT_START_ACROSS_PLANE, PT_NONE, .order = 1},
                list);
    if (edge->plane == PT_NONE)
        propose(fronts, node, middle, (pt_nucleus){centre, I * along, PT_START_AT_SURFACE, PT_NONE},
                list);
    if (edge->plane == PT_NONE && steepness > 0.5 && steepness < cos(10 * PT_DEGREE))
        propose(fronts, node, middle,
                (pt_nucleus){centre, weakest, PT_START_AT_SURFACE, PT_NONE, .order = 1}, list);
    for (int k = -2; turn < -corner && k <= 2; k++)
        propose(fronts, node, s,
                (pt_nucleus){edge->from, I * arriving * cexp(I * (turn / 2 + k * 20 * PT_DEGREE)),
                             PT_START_AT_SURFACE, PT_NONE, .order = 4 + k, .at_corner = true},
                list);
    /* A roller may be a grip, so it counts as a plane of symmetry only where it meets a hole or
     * notch. */
    const pt_outline_edge *held = edge->plane != PT_NONE ? edge : before,
                          *other_edge = held == edge ? before : edge;
    if (fabs(turn) > corner && held->plane != PT_NONE && other_edge->plane == PT_NONE &&
        (held->declared || !other_edge->in_box))
        propose(fronts, node, s,
                (pt_nucleus){edge->from, held == edge ? along : -arriving, PT_START_AT_SURFACE,
                             held->plane, .order = 7},
                list);
    if (edge->declared && before->plane == edge->plane)
        propose(fronts, node, s, (pt_nucleus){edge->from, along, PT_START_INSIDE, edge->plane},
                list);
}

/* From the face of the crack beside a node, along its normal; not within a horizon of a further
 * crack or of the surface, where the stress is not resolved. */
static void propose_at_crack(const pt_fronts *fronts, pt_index node, lines *list) {
    const pt_xy place = pt_xy_of(fronts->mesh->position[node]);
    const double horizon = pt_bonds_horizon(fronts->solid->bonds, node);
    double nearest = INFINITY;
    pt_xy foot = 0, normal = 0;
    int near_cracks = 0;
    for (const pt_front *front = fronts->items; front < fronts->items + fronts->count; front++) {
        bool near = false;
        for (int k = 1; k < front->count; k++) {
            const pt_xy a = front->points[k - 1], b = front->points[k], along = pt_xy_unit(b - a);
            const double distance = pt_xy_distance_to_segment(place, a, b);
            near = near || distance < 1.5 * horizon;
            if (distance >= nearest)
                continue;
            nearest = distance;
            foot = a + fmax(0, fmin(pt_xy_dot(place - a, along), pt_xy_length(b - a))) * along;
            normal = I * along * copysign(1, pt_xy_cross(along, place - a));
        }
        near_cracks += near;
    }
    if (near_cracks == 1 && nearest > 1e-3 * horizon &&
        pt_outline_distance(&fronts->outline, place) > horizon)
        propose(fronts, node, fronts->stress->stresses[node],
                (pt_nucleus){foot, normal, PT_START_AT_SURFACE, PT_NONE, .from_crack = true}, list);
}

/* Ranks that differ by rounding count as equal, so that the choice does not depend on it. */
static int by_rank(const void *left, const void *right) {
    const pt_nucleus *a = left, *b = right;
    const double first = floor(1e6 * log(a->rank)), second = floor(1e6 * log(b->rank));
    if (a->origin != b->origin)
        return (int)a->origin - (int)b->origin;
    return first != second ? (first < second) - (first > second)
                           : (a->order > b->order) - (a->order < b->order);
}

static void keep_highest(lines *list) {
    if (list->count > 0)
        qsort(list->items, (size_t)list->count, sizeof *list->items, by_rank);
    pt_index kept = 0, of_kind[PT_STARTS] = {0};
    for (pt_index k = 0; k < list->count; k++)
        if (of_kind[list->items[k].nucleus.origin]++ < MOST_LINES)
            list->items[kept++] = list->items[k];
    list->count = kept;
}

static pt_status list_lines(const pt_fronts *fronts, lines *list) {
    const pt_mesh *mesh = fronts->mesh;
    for (pt_index k = 0; k < fronts->outline.count; k++)
        propose_at_edge(fronts, &fronts->outline.edges[k], list);
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const stress s = fronts->stress->stresses[node];
        const double least = strength_at(fronts, node) * (1 - 3 * fronts->parameters->scatter);
        if (mesh->on_surface[node] || !pt_part_owns(mesh->part, node) ||
            s.mean + pt_xy_length(s.deviator) < least)
            continue;
        if (fronts->count > 0 && fronts->solid->bonds->lost[node] &&
            pt_bonds_has_broken_edge(fronts->solid->bonds, node))
            propose_at_crack(fronts, node, list);
        else
            propose(fronts, node, s,
                    (pt_nucleus){pt_xy_of(mesh->position[node]), weakest_line(s), PT_START_INSIDE,
                                 PT_NONE},
                    list);
    }
    keep_highest(list);
    const void *bytes = list->items;
    pt_index size = list->count * (pt_index)sizeof *list->items;
    if (mesh->part && !pt_communicator_gather(list->arena, &bytes, &size))
        return pt_out_of_memory();
    *list = (lines){list->arena, size / (pt_index)sizeof *list->items, (line *)bytes};
    keep_highest(list);
    return pt_arena_status(list->arena);
}

/* The stress across a line at both sides of its start, that over the strength, and how many ranks
 * have the point. */
typedef struct {
    double stress[SAMPLES], ratio[SAMPLES], found[SAMPLES];
} profile;

/* The samples crowd at the start. */
static double sample_share(int k) {
    return pow((double)k / (SAMPLES - 1), 2);
}

static void sample_line(const pt_fronts *fronts, const line *l, double sense, profile *p) {
    const pt_mesh *mesh = fronts->mesh;
    const pt_nucleus *nucleus = &l->nucleus;
    /* The elements that a crack cuts have nodes on its other side. */
    const double least = nucleus->from_crack ? l->cell / nucleus->length : 1e-4;
    const pt_xy hair =
        1e-4 * mesh->cell *
        (nucleus->plane == PT_NONE ? I * nucleus->direction : pt_face_inward(nucleus->plane));
    for (int k = 0; k < SAMPLES; k++) {
        const double share = fmax(least, fmin(sample_share(k), 1 - 1e-4));
        const pt_xy point =
            nucleus->start + sense * share * nucleus->length * nucleus->direction + hair;
        double position[PT_AXES];
        pt_point shape;
        pt_xy_store(point, position);
        const pt_index element = pt_mesh_locate_near(mesh, position, &shape);
        if (element == PT_NONE || !pt_mesh_owns_cell(mesh, &mesh->elements, element))
            continue;
        const pt_material *material = pt_material_in(fronts->materials, element);
        for (int n = 0; n < pt_cells_size(&mesh->elements, element); n++)
            p->stress[k] +=
                shape.value[n] *
                normal_stress(fronts->stress->stresses[pt_cells_nodes(&mesh->elements, element)[n]],
                              nucleus->direction);
        p->ratio[k] =
            material->tensile_strength > 0 && pt_fronts_allow(fronts, point) &&
                    pt_material_peridynamic_share(fronts->materials, element) > 0.5
                ? p->stress[k] / material->tensile_strength /
                      (fronts->factors->strength
                           ? pt_element_value(mesh, element, &shape, fronts->factors->strength)
                           : 1) /
                      pt_fronts_scatter(fronts, material, point)
                : 0;
        p->found[k] = 1;
    }
}

/* K = 2 √(a / π) ∫ σ(a sin φ) F dφ, with F = 1 for a centre crack, and 1.3 − 0.3 (x / a)^1.25 at a
 * surface, which gives the known 1.12 under a uniform stress. */
static double intensity_of(const double stresses[SAMPLES], bool at_surface, int k, double length) {
    const int points = 8;
    double sum = 0;
    for (int i = 0; i < points; i++) {
        const double share = sin((i + 0.5) / points * PT_PI / 2), place = k * sqrt(share);
        const int below = (int)place;
        const double beyond = (place * place - below * below) / (2 * below + 1);
        sum += ((1 - beyond) * stresses[below] + beyond * stresses[below + 1]) *
               (at_surface ? 1.3 - 0.3 * share * sqrt(sqrt(share)) : 1);
    }
    return sqrt(PT_PI * length * sample_share(k)) * sum / points;
}

/* The overload of a length is the lesser of the least stress over the strength, which falls with
 * the length, and of the root of the energy over G l, which rises. `severs` says that the line
 * crosses the whole body, which releases all the energy that it needs. */
static void judge_line(double toughness, const profile *sides, bool severs, pt_nucleus *nucleus) {
    const int last = nucleus->origin == PT_START_INSIDE;
    double stresses[SAMPLES], ratios[SAMPLES];
    for (int k = 0; k < SAMPLES; k++) {
        const double found[] = {fmax(1, sides[0].found[k]), fmax(1, sides[last].found[k])};
        stresses[k] = (sides[0].stress[k] / found[0] + sides[last].stress[k] / found[1]) / 2;
        ratios[k] = fmin(k ? ratios[k - 1] : INFINITY,
                         fmin(sides[0].ratio[k] / found[0], sides[last].ratio[k] / found[1]));
    }
    const double whole = nucleus->length;
    double integral = 0, square = 0, before = 0;
    bool paid = false;
    nucleus->overload = severs ? ratios[SAMPLES - 1] : 0;
    for (int k = 1; k < SAMPLES && ratios[k - 1] >= 1; k++) {
        const double next =
                         pow(fmax(0, intensity_of(stresses, nucleus->origin == PT_START_AT_SURFACE,
                                                  k, whole)),
                             2),
                     step = sample_share(k) - sample_share(k - 1);
        integral += (square + next) / 2 * step;
        const double energy = sqrt(integral / sample_share(k) / toughness);
        const double crossing = fmax(
            0, fmin((ratios[k - 1] - before) / (energy - before + ratios[k - 1] - ratios[k]), 1));
        nucleus->overload =
            fmax(nucleus->overload, fmin(before + crossing * (energy - before),
                                         ratios[k - 1] + crossing * (ratios[k] - ratios[k - 1])));
        if (!paid && energy >= 1)
            nucleus->length = whole * (sample_share(k) - step * (energy - 1) / (energy - before));
        paid = paid || energy >= 1;
        square = next;
        before = energy;
    }
}

/* Under the strength alone a crack pays for itself at 0.51 of Irwin's length from a surface, and at
 * 0.64 of it on each side of a centre. So no line need be longer. */
static bool set_length(const pt_fronts *fronts, line *l) {
    pt_nucleus *n = &l->nucleus;
    const double lowest = l->strength * (1 - 3 * fronts->parameters->scatter);
    n->length = (n->origin == PT_START_AT_SURFACE ? 0.52 : 0.65) * l->toughness / (lowest * lowest);
    pt_index edge = PT_NONE;
    const double hair = 1e-4 * l->cell,
                 room =
                     n->origin != PT_START_INSIDE
                         ? hair + pt_outline_hit(&fronts->outline, n->start + hair * n->direction,
                                                 n->direction, false, &edge)
                         : INFINITY;
    if (room > n->length)
        return false;
    n->length = room;
    const pt_outline_edge *far = &fronts->outline.edges[edge];
    return pt_xy_cross(n->direction, pt_xy_unit(far->to - far->from)) > 0.5;
}

/* The mesh smears the singular stress of a corner over the nodes beside it. A crack that would
 * start there starts from the corner, along the best of its lines. */
static void move_to_corner(const lines *list, pt_nucleus *worst) {
    const pt_nucleus found = *worst;
    double best = 0;
    for (pt_index k = 0; k < list->count && found.origin == PT_START_AT_SURFACE; k++) {
        const pt_nucleus *n = &list->items[k].nucleus;
        if (n->at_corner && n->overload > best * (1 + 1e-6) &&
            pt_xy_length(n->start - found.start) < 2 * list->items[k].cell &&
            pt_xy_dot(n->direction, found.direction) > 0.5 && found.plane == PT_NONE) {
            best = n->overload;
            worst->start = n->start;
            worst->direction = n->direction;
        }
    }
}

static pt_status judge_lines(const pt_fronts *fronts, lines *list, pt_nucleus *worst) {
    PT_TRY(list_lines(fronts, list));
    profile *profiles = PT_NEW(list->arena, profile, 2 * list->count);
    bool *severs = PT_NEW(list->arena, bool, list->count);
    PT_TRY(pt_arena_status(list->arena));
    for (pt_index k = 0; k < list->count; k++) {
        severs[k] = set_length(fronts, &list->items[k]);
        for (int side = 0; side < (list->items[k].nucleus.origin == PT_START_INSIDE ? 2 : 1);
             side++)
            sample_line(fronts, &list->items[k], side ? -1 : 1, &profiles[2 * k + side]);
    }
    pt_part_reduce(fronts->mesh->part, PT_SUM,
                   2 * list->count * (pt_index)(sizeof *profiles / sizeof(double)),
                   (double *)profiles);
    const double rounding = 1e-6;
    for (pt_index k = 0; k < list->count; k++) {
        pt_nucleus *nucleus = &list->items[k].nucleus;
        judge_line(list->items[k].toughness, &profiles[2 * k], severs[k], nucleus);
        if (nucleus->overload > worst->overload * (1 + rounding))
            *worst = *nucleus;
    }
    move_to_corner(list, worst);
    return pt_ok();
}

pt_status pt_nucleation_find(const pt_fronts *fronts, const pt_deformation *deformation,
                             pt_nucleus *worst) {
    *worst = (pt_nucleus){0};
    if (!fronts->stress)
        return pt_ok();
    pt_nodal_stress_find(fronts, deformation);
    pt_arena scratch = {0};
    const pt_status status = judge_lines(fronts, &(lines){&scratch}, worst);
    pt_arena_release(&scratch);
    return status;
}
