/* A bond across a crack whose faces have moved by J has the elongation s = e · J. Over the bonds
 * that cross a patch of the crack, Σ k r e lies along the patch's normal, however they lie among
 * the nodes, since that is the force of a uniform pressure. So the mean of s with the weights k r
 * measures the opening alone, and no normal need be known. */
#include "damage/closure.h"

#include "base/dense.h"

/* Sums with the weights k r. The first three are over broken bonds and the others over intact ones.
 */
enum { BROKEN, OPENING, JUMP_SQUARE, INTACT, STRETCH_SQUARE, SUMS };

/* The bond as it is now, under finite kinematics. Gives its stress-free length. */
static double current_bond(const pt_closure *s, pt_index node, const pt_bond *bond,
                           double now[PT_AXES]) {
    const double *free_strain = s->deformation->free_strain;
    const double free = bond->length * (1 + (free_strain[node] + free_strain[bond->other]) / 2);
    pt_bond_motion motion;
    pt_solid_measure(s->solid, s->deformation, node, bond, &motion);
    for (int a = 0; a < PT_AXES; a++)
        now[a] = motion.direction[a] * (free + motion.elongation);
    return free;
}

/* The deformation gradient on the node's own side, by least squares over its intact bonds. */
static pt_tensor fit_gradient(const pt_closure *s, pt_index node, int size) {
    const int d = s->damage->mesh->dimension;
    double shape[PT_AXES * PT_AXES] = {0}, moved[PT_AXES][PT_AXES] = {0}, now[PT_AXES];
    for (const pt_bond *bond = s->family; bond < s->family + size; bond++) {
        if (!bond->intact)
            continue;
        current_bond(s, node, bond, now);
        for (int a = 0; a < d; a++)
            for (int b = 0; b < d; b++) {
                const double weighted = bond->stiffness * bond->direction[b];
                shape[a * d + b] += weighted * bond->length * bond->direction[a];
                moved[a][b] += weighted * now[a];
            }
    }
    pt_tensor gradient = {0};
    for (int a = 0; a < d; a++)
        pt_dense_solve(d, shape, moved[a], 1e-9, gradient.at[a]);
    return gradient;
}

/* A true length grows with sliding, and again once the ends have passed each other. So a broken
 * bond is measured along the direction that its node has turned it to. Faces that are far apart
 * count as open, whichever way they have tumbled. */
static double turned_elongation(const pt_closure *s, pt_index node, const pt_bond *bond,
                                const pt_tensor *gradient) {
    const double far_horizons = 8;
    double now[PT_AXES], along[PT_AXES];
    const double free = current_bond(s, node, bond, now), length = sqrt(pt_dot(now, now));
    pt_tensor_apply(gradient, bond->direction, along);
    const double norm = sqrt(pt_dot(along, along));
    if (norm == 0 || length > far_horizons * pt_bonds_horizon(s->damage->bonds, node))
        return length - free;
    return pt_dot(now, along) / norm - free;
}

static void sum_family(const pt_closure *s, pt_index node) {
    const pt_bonds *bonds = s->damage->bonds;
    const pt_index n = bonds->mesh->node_count;
    const int size = pt_bonds_family(bonds, node, s->family);
    const pt_tensor gradient =
        pt_solid_rotates(s->solid) ? fit_gradient(s, node, size) : (pt_tensor){0};
    double sum[SUMS] = {0};
    for (const pt_bond *bond = s->family; bond < s->family + size; bond++) {
        const double weight = bond->stiffness * bond->length;
        const double elongation = pt_solid_rotates(s->solid) && !bond->intact
                                      ? turned_elongation(s, node, bond, &gradient)
                                      : pt_solid_elongation(s->solid, s->deformation, node, bond);
        if (bond->intact) {
            sum[INTACT] += weight;
            sum[STRETCH_SQUARE] += weight * pow(elongation / bond->length, 2);
        } else if (!pt_damage_is_debris(s->damage, bond->other)) {
            sum[BROKEN] += weight;
            sum[OPENING] += weight * elongation;
            sum[JUMP_SQUARE] += weight * elongation * elongation;
        }
    }
    for (int k = 0; k < SUMS; k++)
        s->sums[k * n + node] = sum[k];
}

/* The sums of both faces around a point, weighted to fall smoothly to zero at a horizon from it. */
static void sum_patch(const pt_closure *s, pt_index node, const double centre[PT_AXES],
                      double patch[SUMS]) {
    const pt_bonds *bonds = s->damage->bonds;
    const pt_mesh *mesh = bonds->mesh;
    const double horizon = pt_bonds_horizon(bonds, node);
    const int size = pt_bonds_family(bonds, node, s->family);
    for (int b = 0; b <= size; b++) {
        const pt_index member = b < size ? s->family[b].other : node;
        if (!bonds->lost[member] || (b < size && s->family[b].mirrored))
            continue;
        const double share = pt_distance(centre, mesh->position[member]) / horizon;
        const double weight = pow(fmax(0, 1 - share * share), 2);
        for (int k = 0; k < SUMS; k++)
            patch[k] += weight * s->sums[k * mesh->node_count + member];
    }
}

/* The depth of an overlap that stands out from the errors of measuring it, or else 0. */
static double depth_of(const double patch[SUMS], int dimension, double horizon) {
    /* Of the root mean square elongation, the mean is nearly all in closing, and nothing in sliding
     * but for the scatter of the bonds. This is closing by about a fifth of the sliding. */
    const double least_share = 0.25;
    /* Broken bonds shorten with the solid beside them too. */
    const double strain_share = 0.5;
    if (!(patch[BROKEN] > 0 && patch[INTACT] > 0))
        return 0;
    const double closing = -patch[OPENING] / patch[BROKEN];
    const double strain = strain_share * sqrt(patch[STRETCH_SQUARE] / patch[INTACT]);
    /* The mean of e · n over the bonds that cross a plane. */
    const double mean_cosine = dimension == 2 ? PT_PI / 4 : 2.0 / 3;
    const double doubt = least_share * sqrt(patch[JUMP_SQUARE] / patch[BROKEN]) + strain * horizon;
    return closing > doubt ? closing / mean_cosine : 0;
}

pt_status pt_closure_survey(pt_arena *arena, const pt_damage *damage, const pt_solid *solid,
                            const pt_deformation *deformation, pt_closure *closure) {
    const pt_mesh *mesh = damage->mesh;
    *closure = (pt_closure){damage, solid, deformation, pt_bonds_new_family(damage->bonds, arena),
                            PT_NEW(arena, double, SUMS * mesh->node_count)};
    PT_TRY(pt_arena_status(arena));
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (damage->bonds->lost[node] && pt_part_owns(mesh->part, node) &&
            !pt_damage_is_debris(damage, node))
            sum_family(closure, node);
    pt_part_exchange(mesh->part, SUMS, closure->sums);
    return pt_ok();
}

double pt_closure_depth(const pt_closure *closure, pt_index node, double centre[PT_AXES]) {
    const pt_damage *damage = closure->damage;
    const pt_mesh *mesh = damage->mesh;
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    double sum[PT_AXES] = {0}, patch[SUMS] = {0};
    int cuts = 0;
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;) {
        if (!(damage->sides.cut[node] >> k & 1))
            continue;
        cuts++;
        for (int a = 0; a < PT_AXES; a++)
            sum[a] += mesh->position[neighbours[k]][a];
    }
    for (int a = 0; a < PT_AXES; a++)
        centre[a] = (mesh->position[node][a] + sum[a] / cuts) / 2;
    sum_patch(closure, node, centre, patch);
    return depth_of(patch, mesh->dimension, pt_bonds_horizon(damage->bonds, node));
}
