#include "simulation/intensity.h"

#include <complex.h>

enum { MODES = 2 };

/* Positions and vectors of the plane are complex numbers in the tip's frame. */
typedef struct {
    double complex tip, ahead;
    double radius;
} disc;

typedef struct {
    double complex u[2];  /* ∂u/∂x1, ∂u/∂x2 */
    double warming_slope; /* ∂T/∂x1 */
} slopes;

typedef struct {
    double xx, yy, xy;
} plane_tensor;

static double complex to_complex(const double position[PT_AXES]) {
    return position[0] + I * position[1];
}

static double inner(double complex a, double complex b) {
    return creal(a * conj(b));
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

static disc choose_disc(const pt_simulation *simulation, pt_cracks cracks, int index, int end) {
    const pt_mesh *mesh = simulation->mesh;
    const pt_crack *crack = &cracks.items[index];
    const int last = end ? crack->point_count - 1 : 0, back = end ? -1 : 1;
    /* The crack counts as straight for as far back as it keeps within a cell of its chord. */
    int root = last + back;
    for (int next = root + back; next >= 0 && next < crack->point_count; next += back) {
        bool straight = true;
        for (int k = last + back; k != next; k += back)
            straight = straight && pt_distance_to_segment(crack->points[k], crack->points[last],
                                                          crack->points[next]) <
                                       pt_case_cell(simulation->problem);
        root = straight ? next : root;
    }
    const double complex along = to_complex(crack->points[last]) - to_complex(crack->points[root]);
    disc d = {to_complex(crack->points[last]), along / cabs(along), cabs(along)};
    snap_to_precrack(simulation->problem, pt_case_cell(simulation->problem), &d);
    for (int c = 0; c < cracks.count; c++)
        for (int piece = 0; piece + 1 < cracks.items[c].point_count; piece++)
            if (c != index || (end ? piece < root : piece >= root))
                d.radius =
                    fmin(d.radius,
                         pt_distance_to_segment(crack->points[last], cracks.items[c].points[piece],
                                                cracks.items[c].points[piece + 1]));
    for (pt_index facet = 0; facet < mesh->facets.count; facet++)
        d.radius =
            fmin(d.radius,
                 cabs(to_complex(mesh->position[pt_cells_nodes(&mesh->facets, facet)[0]]) - d.tip));
    d.radius = -0.85 * pt_part_max(mesh->part, -d.radius);
    return d;
}

/* By least squares over the neighbours on the node's own side of any crack. */
static slopes slopes_at(const pt_simulation *simulation, const disc *d, pt_index node) {
    const pt_mesh *mesh = simulation->mesh;
    const double *ux = simulation->mechanics->displacement, *uy = ux + mesh->node_count,
                 *free_strain = simulation->mechanics->free_strain;
    double normal[4] = {0}, inverse[4], warming[2] = {0};
    double complex moved[2] = {0};
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;) {
        const pt_node other = neighbours[k];
        const double complex step =
            (to_complex(mesh->position[other]) - to_complex(mesh->position[node])) / d->ahead;
        const double x[2] = {creal(step), cimag(step)};
        const bool cut = pt_sides_cut(&simulation->damage->sides, node, other);
        /* A direction that has no neighbour left gets no slope. */
        for (int v = 0; v < 4; v++)
            normal[v] += (cut ? 1e-9 : 1) * x[v / 2] * x[v % 2];
        for (int a = 0; a < 2 && !cut; a++) {
            moved[a] += x[a] * (ux[other] - ux[node] + I * (uy[other] - uy[node])) / d->ahead;
            warming[a] += x[a] * (free_strain[other] - free_strain[node]);
        }
    }
    pt_dense_invert(2, normal, inverse);
    return (slopes){{inverse[0] * moved[0] + inverse[1] * moved[1],
                     inverse[2] * moved[0] + inverse[3] * moved[1]},
                    inverse[0] * warming[0] + inverse[1] * warming[1]};
}

/* From the potentials φ' = (K_I − i K_II) / (2 √(2πz)) and ψ' = conj(K) / (2 √(2πz)) − φ' − z φ''.
 */
static plane_tensor williams(const pt_elasticity *solid, double complex z, int mode,
                             double complex *slope) {
    const double shear = pt_elasticity_shear(solid), lame = pt_elasticity_lame(solid),
                 kappa = (lame + 3 * shear) / (lame + shear);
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
                     double complex z, double integrals[MODES]) {
    const pt_mesh *mesh = simulation->mesh;
    const pt_elasticity *solid = &pt_matter_at(&simulation->body.matter, node)->solid;
    const double plateau = 0.3 * d->radius, ramp = d->radius - plateau,
                 phase = PT_PI * fmax(0, cabs(z) - plateau) / ramp;
    const double q = (1 + cos(phase)) / 2;
    const double complex q_slope = -PT_PI / 2 / ramp * sin(phase) * z / cabs(z);

    const slopes s = slopes_at(simulation, d, node);
    const double free_strain = simulation->mechanics->free_strain[node],
                 xy = (creal(s.u[1]) + cimag(s.u[0])) / 2;
    const pt_tensor strain = {
        {{creal(s.u[0]) - free_strain, xy}, {xy, cimag(s.u[1]) - free_strain}}};
    const pt_tensor full = pt_elasticity_stress(solid, &strain, 0);
    const plane_tensor stress = {full.at[0][0], full.at[1][1], full.at[0][1]};
    const double *load = simulation->mechanics->load;
    const double complex body_force =
        load ? (load[node] + I * load[mesh->node_count + node]) / d->ahead / mesh->volume[node] : 0;
    for (int mode = 0; mode < MODES; mode++) {
        double complex slope = 0;
        const plane_tensor aux = williams(solid, z, mode, &slope);
        const double energy = aux.xx * strain.at[0][0] + aux.yy * strain.at[1][1] + 2 * aux.xy * xy;
        const double rim = inner(traction(stress, q_slope), slope) +
                           inner(traction(aux, q_slope), s.u[0]) - energy * creal(q_slope);
        const double inside = (aux.xx + aux.yy) * s.warming_slope - inner(body_force, slope);
        integrals[mode] += (rim + inside * q) * mesh->volume[node] / mesh->grid.thickness;
    }
}

bool pt_intensity_measure(const pt_simulation *simulation, pt_cracks cracks, int crack, int end,
                          pt_intensity *intensity) {
    const pt_mesh *mesh = simulation->mesh;
    if (!simulation->mechanics || mesh->dimension != 2 || simulation->mechanics->velocity ||
        simulation->bonds->model.finite)
        return false;
    const disc d = choose_disc(simulation, cracks, crack, end);
    if (d.radius < 2 * simulation->bonds->model.kernel.horizon)
        return false;
    double integrals[MODES] = {0};
    double materials[2] = {-INFINITY, -INFINITY}; /* the last in the disc, and minus the first */
    for (pt_index node = 0; node < mesh->node_count; node++) {
        double position[PT_AXES];
        pt_precrack_place_node(simulation->bonds, mesh, node, position);
        const double complex z = (to_complex(position) - d.tip) * conj(d.ahead);
        if (inner(z, z) >= d.radius * d.radius || !pt_part_owns(mesh->part, node))
            continue;
        const double index =
            (double)(pt_matter_at(&simulation->body.matter, node) - simulation->problem->materials);
        materials[0] = fmax(materials[0], index);
        materials[1] = fmax(materials[1], -index);
        /* A node on the tip itself would weigh the singularity without bound. */
        if (inner(z, z) > mesh->volume[node] / mesh->grid.thickness / 25)
            add_node(simulation, &d, node, z, integrals);
    }
    pt_part_reduce(mesh->part, PT_MAX, 2, materials);
    pt_part_reduce(mesh->part, PT_SUM, MODES, integrals);
    if (materials[0] != -materials[1])
        return false;
    const pt_elasticity *solid = &simulation->problem->materials[(int)materials[0]].solid;
    const double modulus =
        solid->young / (solid->plane == PT_PLANE_STRESS ? 1 : 1 - solid->poisson * solid->poisson);
    *intensity = (pt_intensity){modulus * integrals[0] / 2, modulus * integrals[1] / 2, d.radius};
    return true;
}
