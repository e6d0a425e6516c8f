#include "fracture/weight_function.h"

#include "base/vector.h"
#include "fracture/regular_fields.h"
#include "materials/anisotropy.h"
#include "mesh/quadrature.h"
#include "precracks/piece.h"

/* The disc's radius, and the share of it over which the crack's chord gives the tip's frame. */
static const double disc_horizons = 3, frame_share = 0.6;

/* Positions `z` are in the tip's frame, with the tip at 0 and the crack along the negative axis.
 */
typedef struct {
    const pt_fronts *fronts;
    const pt_tip *tip;
    const pt_front *front;
    pt_xy origin, cut_end;  /* `origin` is in the global axes */
    int end, tail_segments; /* the tail is the straight part of the crack, from the tip back */
    double tail_length, radius, kolosov, shear;
} disc;

/* A node, or a mirror image of one. */
typedef struct {
    pt_xy z, root;        /* √z, which changes sign across the crack */
    pt_xy dual[PT_MODES]; /* h, in the global axes */
    double angle;         /* about the end of the cut; it passes ±π where the crack is curved */
    double dilatation[PT_MODES];
} sample;

double pt_tip_radius(const pt_tip *tip) {
    return disc_horizons * tip->place.horizon;
}

static void find_tail(disc *d, int end, pt_xy *frame) {
    const pt_front *front = d->front;
    const pt_xy last = pt_front_direction(front, end);
    const double longest = d->radius + 2 * d->tip->place.horizon;
    double length = 0;
    pt_xy before = last;
    for (int k = 0; k + 1 < front->count && length < longest; k++) {
        const pt_xy step = pt_front_point(front, end, k) - pt_front_point(front, end, k + 1),
                    along = pt_xy_unit(step);
        if (pt_xy_dot(along, before) < cos(PT_SHARP_KINK) ||
            pt_xy_dot(along, last) < cos(2 * PT_SHARP_KINK))
            break;
        length = fmin(longest, length + pt_xy_length(step));
        before = along;
        d->tail_segments++;
    }
    d->tail_length = length;
    *frame =
        pt_xy_unit(d->origin - pt_front_walk(front, end, fmin(length, frame_share * d->radius)));
}

/* Whether a point lies to the left of the tail, which goes on straight beyond its last point. */
static bool is_above(const disc *d, pt_xy position) {
    int k = 1;
    while (k < d->tail_segments &&
           pt_xy_dot(pt_front_point(d->front, d->end, k) - position, d->tip->frame) > 0)
        k++;
    const pt_xy back = pt_front_point(d->front, d->end, k);
    return pt_xy_cross(pt_front_point(d->front, d->end, k - 1) - back, position - back) > 0;
}

static double continued_angle(pt_xy z, bool above) {
    const double angle = atan2(cimag(z), creal(z));
    return fabs(angle) < PT_PI / 2 || above == (angle > 0) ? angle
                                                           : angle + (above ? 2 : -2) * PT_PI;
}

/* From the potentials φ' = (K_I − i K_II) / (2 √(2πz)) and ψ' = conj(K) / (2 √(2πz)) − φ' − z φ''.
 * By Betti's theorem its values at the nearest nodes do not matter, so it is kept finite there. */
static sample sample_at(const disc *d, pt_xy position) {
    sample s = {.z = (position - d->origin) * conj(d->tip->frame)};
    const bool above = is_above(d, position);
    const double r = pt_xy_length(s.z), cell = d->tip->place.cell,
                 angle = continued_angle(s.z, above);
    s.angle = continued_angle(s.z - d->cut_end, above);
    const double size =
        (r < cell ? r * r / (cell * cell * sqrt(cell)) : 1 / sqrt(r)) / (2 * sqrt(2 * PT_PI));
    const pt_xy half = cos(angle / 2) - I * sin(angle / 2), base = size * half,
                turn = half * half * half * half;
    s.root = sqrt(r) * conj(half);
    for (int mode = 0; mode < PT_MODES; mode++) {
        const pt_xy k = mode == PT_OPENING ? 1 : -I, phi = k * base,
                    deviator = conj(k) * base - phi / 2 - turn * phi / 2;
        s.dual[mode] =
            (d->kolosov * phi - conj(phi) - conj(deviator)) / (2 * d->shear) * d->tip->frame;
    }
    return s;
}

static bool is_held_in_plane(const disc *d, pt_index node) {
    return d->tip->plane != PT_NONE &&
           pt_supports_hold_in_plane(d->fronts->supports, node, d->tip->plane);
}

/* A node lies a hair to the side that the cut puts it on, and one on a slit to that of its
 * elements. */
static sample sample_node(const disc *d, pt_index node) {
    static const double nudge[PT_AXES] = PT_CRACK_NUDGE;
    const pt_mesh *mesh = d->fronts->mesh;
    const pt_xy position = pt_xy_of(mesh->position[node]);
    pt_xy shift = -mesh->cell * pt_xy_of(nudge);
    for (pt_index k = mesh->incidence.start[node];
         d->front->meshed && mesh->on_surface[node] && k < mesh->incidence.start[node + 1]; k++) {
        double centre[PT_AXES];
        pt_cell_centre(mesh, &mesh->elements, mesh->incidence.items[k], centre);
        shift += 1e-2 * (pt_xy_of(centre) - position);
    }
    if (d->tip->plane != PT_NONE && pt_mesh_on_face(mesh, node, d->tip->plane))
        shift = 1e-6 * mesh->cell * pt_face_inward(d->tip->plane);
    sample s = sample_at(d, position + shift);
    if (is_held_in_plane(d, node))
        s.dual[PT_OPENING] = pt_xy_dot(s.dual[PT_OPENING], d->tip->frame) * d->tip->frame;
    return s;
}

/* The nodes within two horizons of the disc. */
typedef struct {
    pt_list nodes;
    sample *samples;
} neighbourhood;

static const sample *find_sample(const neighbourhood *near, pt_index node) {
    pt_index low = 0;
    for (pt_index length = near->nodes.count; length > 1; length -= length / 2)
        low += near->nodes.items[low + length / 2] <= node ? length / 2 : 0;
    return near->nodes.items[low] == node ? &near->samples[low] : NULL;
}

/* The bond's elongations under h, and its far end; false if it is cut in A. */
static bool stretch_bond(const disc *d, const neighbourhood *near, pt_index node, const sample *own,
                         const pt_bond *bond, sample *far, double elongation[PT_MODES]) {
    const pt_mesh *mesh = d->fronts->mesh;
    const sample *other = find_sample(near, bond->other);
    if (!other)
        return false;
    const int plane = d->tip->plane;
    const pt_xy direction = pt_xy_of(bond->direction);
    *far = bond->mirrored ? sample_at(d, pt_xy_of(mesh->position[node]) + bond->length * direction)
                          : *other;
    for (int mode = 0; mode < PT_MODES; mode++) {
        elongation[mode] = pt_xy_dot(far->dual[mode] - own->dual[mode], direction);
        far->dilatation[mode] =
            (bond->mirrored && plane == PT_NONE ? own : other)->dilatation[mode];
    }
    /* A bond that all but passes through the end of the cut is taken as it is. */
    const double turn = fabs(far->angle - own->angle), doubt = 0.2;
    if (plane == PT_NONE)
        return fabs(turn - PT_PI) < doubt && !bond->mirrored ? bond->intact : turn < PT_PI;
    return bond->intact || !(bond->mirrored || pt_mesh_on_face(mesh, node, plane) ||
                             pt_mesh_on_face(mesh, bond->other, plane));
}

/* A h at a node; or for state theory's first pass, its c D (theories/state.h) in `dilatation`. */
static void sum_bonds(const disc *d, const neighbourhood *near, pt_index k, pt_xy force[PT_MODES],
                      double dilatation[PT_MODES]) {
    const pt_solid *solid = d->fronts->solid;
    const pt_index node = near->nodes.items[k];
    const sample *own = &near->samples[k];
    const int size = pt_bonds_family(solid->bonds, node, d->fronts->family);
    for (const pt_bond *bond = d->fronts->family; bond < d->fronts->family + size; bond++) {
        sample far;
        double elongation[PT_MODES];
        for (int mode = stretch_bond(d, near, node, own, bond, &far, elongation) ? 0 : PT_MODES;
             mode < PT_MODES; mode++)
            if (dilatation)
                dilatation[mode] +=
                    solid->constants[node] * bond->stiffness * bond->length * elongation[mode];
            else
                force[mode] -= bond->stiffness *
                               (elongation[mode] +
                                bond->length * (own->dilatation[mode] + far.dilatation[mode]) / 2) *
                               pt_xy_of(bond->direction);
    }
}

static void sum_elements(const disc *d, const neighbourhood *near, pt_index node, pt_entry *entries,
                         pt_xy force[PT_MODES]) {
    for (int k = pt_classical_row(d->fronts->classical, node, entries); k-- > 0;) {
        const sample *other = find_sample(near, entries[k].column);
        const double *block = entries[k].value;
        for (int mode = 0; other && mode < PT_MODES; mode++)
            force[mode] += pt_xy_dot(block[0] + I * block[1], other->dual[mode]) +
                           I * pt_xy_dot(block[2] + I * block[3], other->dual[mode]);
    }
}

/* A h is the traction of h on a surface, and is left out unless that is a face of this crack. */
static bool is_foreign_surface(const disc *d, pt_index node, pt_xy z) {
    const pt_mesh *mesh = d->fronts->mesh;
    for (pt_index k = mesh->facet_incidence.start[node];
         mesh->on_surface[node] && k < mesh->facet_incidence.start[node + 1]; k++) {
        const pt_index facet = mesh->facet_incidence.items[k];
        const int face = (int)mesh->facet_face[facet];
        if (face != PT_NONE &&
            (face == d->tip->plane || d->fronts->solid->bonds->settings.mirror[face]))
            continue;
        double normal[PT_AXES];
        pt_facet_normal(mesh, facet, normal);
        const bool along = fabs(pt_xy_dot(pt_xy_of(normal), d->tip->frame)) < 0.5 &&
                           fabs(cimag(z)) < d->tip->place.cell - creal(z) / 2;
        if (!d->front->meshed || face != PT_NONE ||
            !(along || pt_xy_length(z) < 1.5 * d->tip->place.cell))
            return true;
    }
    return false;
}

/* Beyond a horizon from the tip, so is the jump of that traction at an interface. */
static bool is_foreign_material(const disc *d, pt_index node, pt_xy z) {
    const pt_material_map *materials = d->fronts->materials;
    if (!materials->of_element || pt_xy_length(z) < d->tip->place.horizon)
        return false;
    const pt_elasticity *own = &d->tip->place.material->solid;
    for (int k = pt_bonds_family(d->fronts->solid->bonds, node, d->fronts->family); k-- > 0;) {
        const pt_elasticity *solid = &pt_material_at(materials, d->fronts->family[k].other)->solid;
        if (solid->young != own->young || solid->poisson != own->poisson)
            return true;
    }
    return false;
}

/* The pieces of the other cracks in the disc, as pairs of points. */
typedef struct {
    pt_index count;
    pt_xy *points;
} screen;

static screen find_screen(pt_arena *scratch, const disc *d) {
    screen s = {0};
    for (const pt_front *f = d->fronts->items; f < d->fronts->items + d->fronts->count; f++)
        for (int k = 1; f != d->front && k < f->count; k++)
            if (pt_xy_distance_to_segment(d->origin, f->points[k - 1], f->points[k]) < d->radius &&
                PT_RESERVE(scratch, s.points, s.count + 2)) {
                s.points[s.count++] = f->points[k - 1];
                s.points[s.count++] = f->points[k];
            }
    return s;
}

/* What lies beyond another crack moves by that crack's opening, which tells nothing of this tip. */
static bool is_screened(const disc *d, screen s, pt_xy z) {
    for (pt_index k = 0; k < s.count; k += 2)
        if (pt_xy_ray_hits(d->origin, z * d->tip->frame, s.points[k], s.points[k + 1]) < 1)
            return true;
    return false;
}

/* A sine squared over the last two horizons of the faces, whose integral over them is 1. */
static double face_share(const disc *d, const sample *s) {
    const double horizon = d->tip->place.horizon, length = fmin(2 * horizon, d->tail_length),
                 behind = -creal(s->z), faces = d->tip->plane == PT_NONE ? 2 : 1;
    if (behind <= 0 || behind >= length || fabs(cimag(s->z)) > 1.2 * horizon)
        return 0;
    return copysign(2, cimag(s->root)) * pow(sin(PT_PI * behind / length), 2) /
           (faces * length * d->fronts->mesh->grid.thickness);
}

static pt_status sample_nodes(pt_arena *scratch, const disc *d, neighbourhood *near) {
    const pt_mesh *mesh = d->fronts->mesh;
    const pt_solid *solid = d->fronts->solid;
    /* Horizons may grow outwards. */
    const double reach =
        d->radius + (solid->constants ? 2 : 1) * (mesh->is_grid ? 1.01 : 2) * d->tip->place.horizon;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const pt_xy offset = pt_xy_of(mesh->position[node]) - d->origin;
        if (pt_xy_dot(offset, offset) < reach * reach)
            pt_list_add(scratch, &near->nodes, node);
    }
    near->samples = PT_NEW(scratch, sample, near->nodes.count);
    PT_TRY(pt_arena_status(scratch));
    for (pt_index k = 0; k < near->nodes.count; k++)
        near->samples[k] = sample_node(d, near->nodes.items[k]);
    for (pt_index k = 0; solid->constants && k < near->nodes.count; k++)
        sum_bonds(d, near, k, NULL, near->samples[k].dilatation);
    return pt_ok();
}

static pt_status find_forces(pt_arena *scratch, pt_arena *arena, const disc *d, pt_tip *tip) {
    const pt_mesh *mesh = d->fronts->mesh;
    neighbourhood near = {0};
    pt_entry *entries = PT_NEW(scratch, pt_entry, PT_CELL_NODES * PT_MOST_NEIGHBOURS);
    PT_TRY(sample_nodes(scratch, d, &near));
    const double modulus = pt_elasticity_modulus_along(&tip->place.material->solid, NULL),
                 plateau = 0.4 * d->radius;
    /* Sliding stresses the faces along themselves, where the bonds are weakened, and the part of
     * that beyond the rim is lost. Its share was measured on a centre crack. */
    const double unit = -modulus / 2 / mesh->grid.thickness,
                 lost = 0.23 * pt_fronts_mean_bond(d->fronts, tip) / d->radius;
    const double scale[] = {tip->plane == PT_NONE ? unit : 2 * unit,
                            tip->plane == PT_NONE ? unit / (1 - lost) : 0};
    const screen others = find_screen(scratch, d);
    PT_TRY(pt_arena_status(scratch));
    tip->weight_count = 0;
    for (pt_index k = 0; k < near.nodes.count; k++) {
        const pt_node node = near.nodes.items[k];
        const pt_xy z = near.samples[k].z;
        const double r = pt_xy_length(z);
        if (r >= d->radius || !pt_part_owns(mesh->part, node) || is_screened(d, others, z))
            continue;
        const bool foreign = is_foreign_surface(d, node, z);
        pt_weight weight = {node, near.samples[k].root,
                            foreign ? 0 : face_share(d, &near.samples[k])};
        if (!foreign && !is_foreign_material(d, node, z)) {
            sum_bonds(d, &near, k, weight.force, NULL);
            sum_elements(d, &near, node, entries, weight.force);
        }
        const double q = (1 + cos(PT_PI * fmax(0, r - plateau) / (d->radius - plateau))) / 2;
        for (int mode = 0; mode < PT_MODES; mode++)
            weight.force[mode] *= scale[mode] * q;
        if (is_held_in_plane(d, node))
            weight.force[PT_OPENING] = pt_xy_dot(weight.force[PT_OPENING], tip->frame) * tip->frame;
        if (!PT_RESERVE(arena, tip->weights, tip->weight_count + 1))
            return pt_out_of_memory();
        tip->weights[tip->weight_count++] = weight;
    }
    return pt_ok();
}

pt_status pt_tip_weigh(pt_fronts *fronts, pt_front *front, int end) {
    pt_tip *tip = &front->tips[end];
    const pt_elasticity *solid = &tip->place.material->solid;
    const double shear = pt_elasticity_shear(solid), lame = pt_elasticity_lame(solid);
    disc d = {fronts,
              tip,
              front,
              pt_front_point(front, end, 0),
              .end = end,
              .radius = pt_tip_radius(tip),
              .kolosov = (lame + 3 * shear) / (lame + shear),
              .shear = shear};
    find_tail(&d, end, &tip->frame);
    const double setback = pt_fronts_setback(fronts, tip);
    d.cut_end = (pt_front_walk(front, end, setback) - d.origin) * conj(tip->frame) +
                PT_CRACK_OVERSHOOT * fronts->mesh->cell;
    pt_arena scratch = {0};
    const pt_status status =
        pt_part_agree(fronts->mesh->part, find_forces(&scratch, fronts->arena, &d, tip));
    pt_arena_release(&scratch);
    PT_TRY(status);
    pt_tip_subtract_regular_fields(fronts, tip);
    tip->weighed = true;
    return pt_ok();
}

/* The nodal forces of the tractions and of contact, or NULL if there are none. */
static const double *find_face_loads(pt_fronts *fronts, const pt_deformation *deformation) {
    const double *traction = fronts->supports->traction;
    if (!fronts->contact || fronts->count == 0)
        return traction;
    const pt_index count = 2 * fronts->mesh->node_count;
    pt_vector_fill(count, 0, fronts->face_loads);
    pt_contact_add_gradient(fronts->contact, deformation, fronts->face_loads);
    for (pt_index k = 0; k < count; k++)
        fronts->face_loads[k] = (traction ? traction[k] : 0) - fronts->face_loads[k];
    return fronts->face_loads;
}

static void measure_tip(const pt_mesh *mesh, const pt_deformation *deformation,
                        const double *face_loads, pt_tip *tip) {
    const pt_index n = mesh->node_count;
    pt_xy traction = 0;
    tip->intensity[PT_OPENING] = tip->intensity[PT_SLIDING] = 0;
    for (pt_index i = 0; i < tip->weight_count; i++) {
        const pt_weight *w = &tip->weights[i];
        const pt_xy u =
            deformation->displacement[w->node] + I * deformation->displacement[n + w->node];
        for (int mode = 0; mode < PT_MODES; mode++)
            tip->intensity[mode] +=
                pt_xy_dot(w->force[mode], u) + w->thermal[mode] * deformation->free_strain[w->node];
        if (face_loads)
            traction += w->face * (face_loads[w->node] + I * face_loads[n + w->node]);
    }
    /* The traction on the left face is minus the stress. */
    tip->intensity[PT_OPENING] +=
        tip->face_response[PT_OPENING] * pt_xy_cross(tip->frame, traction);
    tip->intensity[PT_SLIDING] += tip->face_response[PT_SLIDING] * pt_xy_dot(tip->frame, traction);
    pt_part_reduce(mesh->part, PT_SUM, PT_MODES, tip->intensity);
}

pt_status pt_fronts_measure(pt_fronts *fronts, const pt_deformation *deformation) {
    const double *face_loads = find_face_loads(fronts, deformation);
    for (int k = 0; k < 2 * fronts->count; k++) {
        pt_tip *tip = &fronts->items[k / 2].tips[k % 2];
        if (tip->inside && !tip->weighed)
            PT_TRY(pt_tip_weigh(fronts, &fronts->items[k / 2], k % 2));
        if (tip->inside)
            measure_tip(fronts->mesh, deformation, face_loads, tip);
    }
    return pt_ok();
}
