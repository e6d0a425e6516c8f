#include "measures/intensity.h"

#include "mesh/quadrature.h"

#include <complex.h>

enum { MODES = 2, FREE_DEGREE = 3, FREE_TERMS = 2 * FREE_DEGREE + 1 };

/* Of the room around a tip, the disc takes this share; it needs a radius of so many horizons. */
static const double room_share = 0.85, least_horizons = 2;

/* Positions and vectors of the plane are complex numbers in the tip's frame. */
typedef struct {
    double complex tip, ahead;
    double radius;
    const pt_elasticity *solid;
    const double *force; /* on the nodes, from outside the body; may be NULL */
    /* The stress-free part of the field, θ + iω = Σ free[k] (z / radius)^k. */
    double complex free[FREE_DEGREE + 1];
    double strain_along;  /* of a uniform stress along the crack, which gives no K either */
    double strain_across; /* of the uniform pressure that stands for the contact of the faces */
    double stiffening;    /* the factor of E(T) at the tip */
} disc;

/* Of what is left of the field without the disc's parts that give no K. */
typedef struct {
    double complex u[2];                   /* ∂u/∂x1, ∂u/∂x2 */
    double free_strain, free_strain_slope; /* θ, ∂θ/∂x1 */
} slopes;

typedef struct {
    double xx, yy, xy;
} plane_tensor;

static double complex to_complex(const double position[PT_AXES]) {
    return position[0] + I * position[1];
}

static double inner(double complex a, double complex b) {
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

/* An end of a pre-crack that has not grown is known better than to a cell. */
static void snap_to_precrack(const pt_case *problem, double cell, disc *d) {
    for (int k = 0; k < 2 * problem->precrack_count; k++) {
        const pt_precrack *crack = &problem->precracks[k / 2];
        const int last = k % 2 ? crack->point_count - 1 : 0;
        const double complex tip = to_complex(crack->points[last]),
                             along = tip - to_complex(crack->points[last ? last - 1 : 1]);
        if (cabs(tip - d->tip) < 1.5 * cell && inner(along, d->ahead) > 0) {
            d->tip = tip;
            d->ahead = along / cabs(along);
        }
    }
}

/* The largest disc that is clear of other cracks and of bends in this one. */
static disc disc_among_cracks(const pt_case *problem, pt_cracks cracks, int index, int end) {
    const pt_crack *crack = &cracks.items[index];
    const int last = end ? crack->point_count - 1 : 0, back = end ? -1 : 1;
    /* The crack counts as straight for as far back as it keeps within a cell of its chord. */
    int root = last + back;
    for (int next = root + back; next >= 0 && next < crack->point_count; next += back) {
        bool straight = true;
        for (int k = last + back; k != next; k += back)
            straight = straight && pt_distance_to_segment(crack->points[k], crack->points[last],
                                                          crack->points[next]) < crack->cell[end];
        root = straight ? next : root;
    }
    const double complex along = to_complex(crack->points[last]) - to_complex(crack->points[root]);
    disc d = {.tip = to_complex(crack->points[last]), .ahead = along / cabs(along)};
    d.radius = cabs(along);
    d.solid = &problem->materials[0].solid;
    snap_to_precrack(problem, crack->cell[end], &d);
    for (int c = 0; c < cracks.count; c++)
        for (int piece = 0; piece + 1 < cracks.items[c].point_count; piece++)
            if (c != index || (end ? piece < root : piece >= root))
                d.radius =
                    fmin(d.radius,
                         pt_distance_to_segment(crack->points[last], cracks.items[c].points[piece],
                                                cracks.items[c].points[piece + 1]));
    d.radius *= room_share;
    return d;
}

static double distance_to(const pt_mesh *mesh, const disc *d, pt_index node) {
    return cabs(to_complex(mesh->position[node]) - d->tip);
}

/* The tracer ends a line where a crack closes on itself. Round a true tip, only the bonds near its
 * own faces are broken.
 */
static bool has_other_damage(const pt_bonds *bonds, const disc *d, double horizon) {
    const pt_mesh *mesh = bonds->mesh;
    bool found = false;
    for (pt_index node = 0; node < mesh->node_count && !found; node++) {
        if (!bonds->lost[node])
            continue;
        const double complex z = (to_complex(mesh->position[node]) - d->tip) * conj(d->ahead);
        found = inner(z, z) < d->radius * d->radius &&
                (creal(z) > 0 ? cabs(z) : fabs(cimag(z))) > 1.7 * horizon &&
                pt_part_owns(mesh->part, node);
    }
    return pt_part_any(mesh->part, found);
}

static void avoid_surface(const pt_mesh *mesh, disc *d) {
    const double tip[PT_AXES] = {creal(d->tip), cimag(d->tip)};
    for (pt_index facet = 0; facet < mesh->facets.count; facet++) {
        const pt_node *ends = pt_cells_nodes(&mesh->facets, facet);
        d->radius =
            fmin(d->radius, room_share * pt_distance_to_segment(tip, mesh->position[ends[0]],
                                                                mesh->position[ends[1]]));
    }
    d->radius = -pt_part_max(mesh->part, -d->radius);
}

/* The tip lies in the nearest material, and the disc stops short of the next. */
static void avoid_interfaces(const pt_material_map *materials, disc *d) {
    const pt_mesh *mesh = materials->mesh;
    if (!materials->of_element)
        return;
    double nearness[PT_MOST_MATERIALS] = {0}; /* minus the distance, for a reduction by maximum */
    for (int m = 0; m < materials->count; m++)
        nearness[m] = -INFINITY;
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        double *own = &nearness[pt_material_index(materials, element)];
        for (int n = 0; n < pt_cells_size(&mesh->elements, element); n++)
            *own = fmax(*own, -distance_to(mesh, d, pt_cells_nodes(&mesh->elements, element)[n]));
    }
    pt_part_reduce(mesh->part, PT_MAX, materials->count, nearness);
    int nearest = 0;
    for (int m = 1; m < materials->count; m++)
        nearest = nearness[m] > nearness[nearest] ? m : nearest;
    d->solid = &materials->items[nearest].solid;
    for (int m = 0; m < materials->count; m++)
        if (m != nearest)
            d->radius = fmin(d->radius, -room_share * nearness[m]);
}

/* A point force makes the field singular, so the disc stays clear of fixed nodes if it can. If it
 * cannot, their reactions count as body forces. */
static pt_status allow_for_supports(pt_arena *arena, const pt_mechanics *mechanics,
                                    double least_radius, disc *d) {
    const pt_supports *supports = &mechanics->supports;
    const pt_mesh *mesh = supports->mesh;
    double room = INFINITY;
    for (pt_index k = 0; k < supports->fixed_count; k++)
        room = fmin(room, distance_to(mesh, d, supports->fixed_unknowns[k] % mesh->node_count));
    room = -room_share * pt_part_max(mesh->part, -room);
    d->force = mechanics->load;
    if (room >= least_radius) {
        d->radius = fmin(d->radius, room);
        return pt_ok();
    }
    double *force = PT_NEW(arena, double, 2 * mesh->node_count);
    PT_TRY(pt_arena_status(arena));
    pt_stiffness_gradient(&mechanics->statics.stiffness, &mechanics->deformation, force);
    d->force = force;
    return pt_ok();
}

static double complex place_of(const pt_mesh *mesh, const disc *d, pt_index node) {
    return (to_complex(mesh->position[node]) - d->tip) * conj(d->ahead);
}

/* For fields that jump at the crack. */
static double complex sided_place_of(const pt_simulation *simulation, const disc *d,
                                     pt_index node) {
    double position[PT_AXES];
    pt_precrack_place_node(simulation->bonds, simulation->mesh, node, position);
    return (to_complex(position) - d->tip) * conj(d->ahead);
}

static pt_status list_nodes(pt_arena *arena, const pt_simulation *simulation, const disc *d,
                            pt_list *nodes) {
    const pt_mesh *mesh = simulation->mesh;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const double complex off = to_complex(mesh->position[node]) - d->tip;
        if (inner(off, off) < d->radius * d->radius && pt_part_owns(mesh->part, node) &&
            !pt_damage_is_debris(simulation->damage, node))
            pt_list_add(arena, nodes, node);
    }
    return pt_arena_status(arena);
}

/* q, and its gradient if `slope` is not NULL. */
static double taper(const disc *d, double complex z, double complex *slope) {
    const double plateau = 0.3 * d->radius, ramp = d->radius - plateau,
                 phase = PT_PI * fmax(0, cabs(z) - plateau) / ramp;
    if (slope)
        *slope = -PT_PI / 2 / ramp * sin(phase) * z / cabs(z);
    return (1 + cos(phase)) / 2;
}

static double free_strain_left(const pt_simulation *simulation, const disc *d, pt_index node) {
    const double complex z = place_of(simulation->mesh, d, node) / d->radius;
    double complex sum = 0;
    for (int k = FREE_DEGREE; k >= 0; k--)
        sum = sum * z + d->free[k];
    return simulation->mechanics->free_strain[node] - creal(sum);
}

static double kolosov(const pt_elasticity *solid) {
    const double shear = pt_elasticity_shear(solid), lame = pt_elasticity_lame(solid);
    return (lame + 3 * shear) / (lame + shear);
}

/* The displacement at z under a stress along the crack that strains it by 1. */
static double complex pulled_along(const disc *d, double complex z) {
    const double kappa = kolosov(d->solid);
    return creal(z) - I * (3 - kappa) / (1 + kappa) * cimag(z);
}

/* The stress-free displacement is ∫ (θ + iω) dz. */
static double complex displacement_left(const pt_simulation *simulation, const disc *d,
                                        pt_index node) {
    const double *ux = simulation->mechanics->displacement, *uy = ux + simulation->mesh->node_count;
    const double complex z = place_of(simulation->mesh, d, node) / d->radius;
    double complex sum = 0;
    for (int k = FREE_DEGREE; k >= 0; k--)
        sum = (sum + d->free[k] / (k + 1)) * z;
    return (ux[node] + I * uy[node]) * conj(d->ahead) -
           (sum + d->strain_along * pulled_along(d, z) +
            d->strain_across * I * pulled_along(d, -I * z)) *
               d->radius;
}

/* By least squares over the neighbours on the node's own side of any crack. */
static slopes slopes_at(const pt_simulation *simulation, const disc *d, pt_index node) {
    const pt_mesh *mesh = simulation->mesh;
    const double free_strain = free_strain_left(simulation, d, node);
    const double complex u = displacement_left(simulation, d, node);
    double normal[4] = {0}, inverse[4], temperature_change[2] = {0};
    double complex moved[2] = {0};
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;) {
        const pt_node other = neighbours[k];
        const double complex step = place_of(mesh, d, other) - place_of(mesh, d, node);
        const double x[2] = {creal(step), cimag(step)};
        const bool cut = pt_sides_cut(&simulation->damage->sides, node, other) ||
                         pt_damage_is_debris(simulation->damage, other);
        /* A direction that has no neighbour left gets no slope. */
        for (int v = 0; v < 4; v++)
            normal[v] += (cut ? 1e-6 : 1) * x[v / 2] * x[v % 2];
        if (cut)
            continue;
        const double complex shift = displacement_left(simulation, d, other) - u;
        const double rise = free_strain_left(simulation, d, other) - free_strain;
        for (int a = 0; a < 2; a++) {
            moved[a] += x[a] * shift;
            temperature_change[a] += x[a] * rise;
        }
    }
    pt_dense_invert(2, normal, inverse);
    return (slopes){{inverse[0] * moved[0] + inverse[1] * moved[1],
                     inverse[2] * moved[0] + inverse[3] * moved[1]},
                    free_strain,
                    inverse[0] * temperature_change[0] + inverse[1] * temperature_change[1]};
}

static void solve_on_all_ranks(const pt_mesh *mesh, int size, double *normal, double *right,
                               double *fitted) {
    pt_part_reduce(mesh->part, PT_SUM, (pt_index)size * size, normal);
    pt_part_reduce(mesh->part, PT_SUM, size, right);
    pt_dense_solve(size, normal, right, 1e-12, fitted);
}

/* The harmonic polynomial nearest to the free strain, by least squares with the weight q. */
static void fit_expansion(const pt_simulation *simulation, pt_list nodes, disc *d) {
    const pt_mesh *mesh = simulation->mesh;
    double normal[FREE_TERMS * FREE_TERMS] = {0}, right[FREE_TERMS] = {0}, fitted[FREE_TERMS];
    for (pt_index i = 0; i < nodes.count; i++) {
        const pt_node node = nodes.items[i];
        const double complex z = place_of(mesh, d, node);
        const double weight = taper(d, z, NULL) * mesh->volume[node];
        double term[FREE_TERMS] = {1};
        double complex power = 1;
        for (int k = 1; k <= FREE_DEGREE; k++) {
            power *= z / d->radius;
            term[2 * k - 1] = creal(power);
            term[2 * k] = -cimag(power);
        }
        for (int r = 0; r < FREE_TERMS; r++) {
            right[r] += weight * term[r] * simulation->mechanics->free_strain[node];
            for (int c = 0; c < FREE_TERMS; c++)
                normal[r * FREE_TERMS + c] += weight * term[r] * term[c];
        }
    }
    solve_on_all_ranks(mesh, FREE_TERMS, normal, right, fitted);
    d->free[0] = fitted[0];
    for (int k = 1; k <= FREE_DEGREE; k++)
        d->free[k] = fitted[2 * k - 1] + I * fitted[2 * k];
}

/* Least squares again, for the displacement that the expansion leaves. Williams' singular fields
 * are fitted only so that they do not pass for a turn or a stress along the crack. */
static void fit_uniform_part(const pt_simulation *simulation, pt_list nodes, disc *d) {
    enum { SHIFT_X, SHIFT_Y, TURN, ALONG, OPENING, SLIDING, TERMS };
    const pt_mesh *mesh = simulation->mesh;
    const double kappa = kolosov(d->solid);
    double normal[TERMS * TERMS] = {0}, right[TERMS] = {0}, fitted[TERMS];
    for (pt_index i = 0; i < nodes.count; i++) {
        const pt_node node = nodes.items[i];
        const double complex place = sided_place_of(simulation, d, node), z = place / d->radius,
                             root = csqrt(z), u = displacement_left(simulation, d, node);
        const double weight = taper(d, place, NULL) * mesh->volume[node], cosine = cos(carg(z));
        const double complex term[TERMS] = {1,
                                            I,
                                            I * place_of(mesh, d, node) / d->radius,
                                            pulled_along(d, place_of(mesh, d, node) / d->radius),
                                            (kappa - cosine) * root,
                                            (kappa + 2 + cosine) * cimag(root) -
                                                I * (kappa - 2 + cosine) * creal(root)};
        for (int r = 0; r < TERMS; r++) {
            right[r] += weight * inner(term[r], u);
            for (int c = 0; c < TERMS; c++)
                normal[r * TERMS + c] += weight * inner(term[r], term[c]);
        }
    }
    solve_on_all_ranks(mesh, TERMS, normal, right, fitted);
    d->free[0] += I * fitted[TURN] / d->radius;
    d->strain_along = fitted[ALONG] / d->radius;
}

/* q / √r, with the weight of the length up to `near` moved out over twice that. */
static double face_weight(const disc *d, double near, double r) {
    const double x = r / near, kept = fmax(0, fmin(x - 0.5, 1)) / sqrt(x),
                 moved = 2 * fmax(0, 1 - fabs(x - 2));
    return r > 0 && r < d->radius ? taper(d, r, NULL) * (kept + moved) : 0;
}

/* Within a horizon of the tip the pressure is not resolved. If the faces are closed up to there,
 * the lattice also disturbs it further out, by a term ∝ 1 / r, while the true one is smooth. */
static double unresolved_length(const pt_contact *contact, double horizon, const disc *d) {
    double balance = 0;
    for (pt_index p = 0; p < contact->patches.count; p++) {
        const double r = cabs(to_complex(contact->patches.items[p].centre) - d->tip);
        balance += r > horizon && r < 2 * horizon ? (contact->strain[p] < 0 ? 1 : -1) : 0;
    }
    return balance > 0 ? fmax(horizon, d->radius / 4) : horizon;
}

/* A pressure p on the faces adds a term ∝ ∫ p q / √r dr to the integral of mode I. The uniform
 * pressure with the same term gives no K, so subtracting its field accounts for the faces. */
static void fit_contact(const pt_mechanics *mechanics, double horizon, disc *d) {
    const int samples = 1000;
    pt_contact *contact = mechanics->statics.stiffness.contact;
    if (!contact)
        return;
    pt_contact_add_gradient(contact, &mechanics->deformation, NULL);
    const double near = unresolved_length(contact, horizon, d);
    double sum = 0, area = 0;
    for (pt_index p = 0; p < contact->patches.count; p++) {
        const pt_face_patch *patch = &contact->patches.items[p];
        sum += face_weight(d, near, cabs(to_complex(patch->centre) - d->tip)) * patch->area *
               fmin(contact->strain[p], 0);
    }
    for (int k = 0; k < samples; k++)
        area += face_weight(d, near, (k + 0.5) / samples * d->radius) * d->radius / samples;
    d->strain_across = sum / (d->stiffening * area * mechanics->mesh->grid.thickness);
}

/* From the potentials φ' = (K_I − i K_II) / (2 √(2πz)) and ψ' = conj(K) / (2 √(2πz)) − φ' − z φ''.
 */
static plane_tensor williams(const pt_elasticity *solid, double complex z, int mode,
                             double complex *slope) {
    const double shear = pt_elasticity_shear(solid), kappa = kolosov(solid);
    const double complex k = mode == 0 ? 1 : -I, base = 1 / (2 * csqrt(2 * PT_PI * z));
    const double complex phi = k * base, bend = -phi / (2 * z),
                         psi = conj(k) * base - phi - z * bend;
    const double complex deviator = conj(z) * bend + psi;
    *slope = (kappa * phi - conj(phi) - conj(deviator)) / (2 * shear);
    return (plane_tensor){2 * creal(phi) - creal(deviator), 2 * creal(phi) + creal(deviator),
                          cimag(deviator)};
}

static double complex traction(plane_tensor s, double complex n) {
    return s.xx * creal(n) + s.xy * cimag(n) + I * (s.xy * creal(n) + s.yy * cimag(n));
}

static void add_node(const pt_simulation *simulation, const disc *d, pt_index node,
                     double integrals[MODES]) {
    const pt_mesh *mesh = simulation->mesh;
    const double area = mesh->volume[node] / mesh->grid.thickness;
    const double complex z = sided_place_of(simulation, d, node);
    /* A node on the tip itself would weigh the singularity without bound. */
    if (inner(z, z) <= area / 25)
        return;
    double complex q_slope = 0;
    const double q = taper(d, z, &q_slope);
    const slopes s = slopes_at(simulation, d, node);
    const double xy = (creal(s.u[1]) + cimag(s.u[0])) / 2;
    const pt_tensor strain = {
        {{creal(s.u[0]) - s.free_strain, xy}, {xy, cimag(s.u[1]) - s.free_strain}}};
    const pt_tensor full = pt_elasticity_stress(d->solid, &strain, 0);
    const plane_tensor stress = {full.at[0][0], full.at[1][1], full.at[0][1]};
    const double complex body_force =
        d->force ? (d->force[node] + I * d->force[mesh->node_count + node]) * conj(d->ahead) /
                       (d->stiffening * mesh->volume[node])
                 : 0;
    for (int mode = 0; mode < MODES; mode++) {
        double complex slope = 0;
        const plane_tensor aux = williams(d->solid, z, mode, &slope);
        const double energy = aux.xx * strain.at[0][0] + aux.yy * strain.at[1][1] + 2 * aux.xy * xy;
        const double rim = inner(traction(stress, q_slope), slope) +
                           inner(traction(aux, q_slope), s.u[0]) - energy * creal(q_slope);
        const double inside = (aux.xx + aux.yy) * s.free_strain_slope - inner(body_force, slope);
        integrals[mode] += (rim + inside * q) * area;
    }
}

static double young_at(const pt_mesh *mesh, const double *factors, double complex place) {
    pt_point point;
    const pt_index element =
        pt_mesh_locate_near(mesh, (double[PT_AXES]){creal(place), cimag(place)}, &point);
    return pt_part_max(mesh->part,
                       element != PT_NONE && pt_mesh_owns_cell(mesh, &mesh->elements, element)
                           ? pt_element_value(mesh, element, &point, factors)
                           : 0);
}

static pt_status integrate(pt_arena *arena, const pt_simulation *simulation, double least_radius,
                           disc *d, pt_intensity *intensity) {
    pt_list nodes = {0};
    const double *young = simulation->mechanics->factors.young;
    d->stiffening = young ? young_at(simulation->mesh, young, d->tip) : 1;
    PT_TRY(allow_for_supports(arena, simulation->mechanics, least_radius, d));
    PT_TRY(list_nodes(arena, simulation, d, &nodes));
    fit_contact(simulation->mechanics, least_radius / least_horizons, d);
    fit_expansion(simulation, nodes, d);
    fit_uniform_part(simulation, nodes, d);
    double integrals[MODES] = {0};
    for (pt_index i = 0; i < nodes.count; i++)
        add_node(simulation, d, nodes.items[i], integrals);
    pt_part_reduce(simulation->mesh->part, PT_SUM, MODES, integrals);
    const pt_elasticity *solid = d->solid;
    /* The integrals are those of the nominal solid. */
    const double modulus =
        d->stiffening * solid->young /
        (solid->plane == PT_PLANE_STRESS ? 1 : 1 - solid->poisson * solid->poisson);
    *intensity = (pt_intensity){modulus * integrals[0] / 2, modulus * integrals[1] / 2, d->radius};
    return pt_ok();
}

pt_status pt_intensity_measure(const pt_simulation *simulation, pt_cracks cracks, int crack,
                               int end, pt_intensity *intensity) {
    *intensity = (pt_intensity){NAN, NAN, NAN};
    if (!simulation->mechanics || simulation->mesh->dimension != 2 ||
        simulation->mechanics->velocity || !pt_solid_is_linear(simulation->solid))
        return pt_ok();
    const double least_radius = least_horizons * cracks.items[crack].horizon[end];
    disc d = disc_among_cracks(simulation->problem, cracks, crack, end);
    if (d.radius >= least_radius)
        avoid_surface(simulation->mesh, &d);
    if (d.radius >= least_radius)
        avoid_interfaces(&simulation->body.materials, &d);
    if (!(d.radius >= least_radius) || d.solid->anisotropy ||
        has_other_damage(simulation->bonds, &d, cracks.items[crack].horizon[end]))
        return pt_ok();
    pt_arena arena = {0};
    const pt_status status = integrate(&arena, simulation, least_radius, &d, intensity);
    pt_arena_release(&arena);
    return status;
}
