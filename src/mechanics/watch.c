/* Warnings about what a step did that its mesh or its kinematics cannot resolve. */
#include "mechanics/mechanics.h"

#include "base/dense.h"
#include "fracture/front_watch.h"
#include "mesh/quadrature.h"

static const char coarse_topic[] = "crack in coarse cells";

static void watch_substitutes(const pt_mechanics *mechanics, pt_warnings *warnings) {
    const pt_mesh *mesh = mechanics->mesh;
    const pt_failure *failure = &mechanics->failure;
    const pt_material_map *materials = mechanics->materials;
    pt_status found = pt_ok();
    for (pt_index k = 0; k < failure->break_count && found.code == PT_OK; k++)
        if (pt_material_is_substituted(materials, failure->breaks[k].node))
            found = pt_fail(PT_FAILED,
                            "at t = %g a crack grows at %s, where the elements are too flat for "
                            "bonds to carry the load; its toughness there may be wrong by a factor "
                            "of 2 or 3. Use squarer elements, or for a sheet a plane mesh",
                            mechanics->time,
                            pt_mesh_place(mesh, mesh->position[failure->breaks[k].node]).text);
    pt_part_warn(mesh->part, warnings, "crack in substitutes", found);
}

/* A crack that only glances off coarser cells breaks few edges among them. */
static void watch_grading(const pt_mechanics *mechanics, pt_warnings *warnings) {
    const double several = 3, too_tough = 1.5;
    const pt_failure *failure = &mechanics->failure;
    const pt_grading *grading = &failure->stretch.grading;
    const pt_bonds *bonds = failure->bonds;
    double majority = 0, coarsest = 0;
    pt_index place = PT_NONE;
    for (pt_index k = 0; k < failure->break_count; k++) {
        const pt_node node = failure->breaks[k].node, other = failure->breaks[k].bond.other;
        if (!pt_bonds_owns(bonds, node, other) || !pt_bonds_is_edge(bonds, node, other))
            continue;
        majority += pt_grading_toughness(grading, node, other) > too_tough ? 1 : -1;
        const double ratio = (bonds->horizons[node] + bonds->horizons[other]) / 2 / grading->finest;
        if (grading->whole[node] < 1 && ratio > coarsest) {
            coarsest = ratio;
            place = node;
        }
    }
    const pt_part *part = bonds->mesh->part;
    const double of_all = pt_part_max(part, coarsest);
    const bool hindered = pt_part_sum(part, majority) > 0;
    pt_part_warn(part, warnings, coarse_topic,
                 place != PT_NONE && coarsest == of_all && (hindered || coarsest > several)
                     ? pt_fail(PT_FAILED,
                               "at t = %g a crack enters coarse cells at %s, %.1f times the size "
                               "of the finest; the grading may raise its toughness and turn its "
                               "path, so refine the mesh along its way",
                               mechanics->time,
                               pt_mesh_place(bonds->mesh, bonds->mesh->position[place]).text,
                               coarsest)
                     : pt_ok());
}

/* The largest overload, at the strength of their own cells, of the bonds that leave a crack's
 * faces. */
static double unhindered_overload(const pt_mechanics *mechanics, pt_index *place) {
    const pt_failure *failure = &mechanics->failure;
    const pt_bonds *bonds = mechanics->bonds;
    double largest = 0;
    for (pt_index node = 0; node < bonds->mesh->node_count; node++) {
        if (failure->stretch.inverse_root[node] == 0 || !pt_part_owns(bonds->mesh->part, node) ||
            !pt_bonds_has_broken_edge(bonds, node))
            continue;
        const int size = pt_bonds_family(bonds, node, failure->stretch.family);
        for (const pt_bond *bond = failure->stretch.family; bond < failure->stretch.family + size;
             bond++) {
            if (!bond->intact || failure->stretch.inverse_root[bond->other] == 0)
                continue;
            const double overload =
                pt_solid_elongation(mechanics->solid, &mechanics->deformation, node, bond) /
                bond->length * bond->critical_ratio * failure->stretch.own_inverse_root[node] *
                failure->stretch.own_inverse_root[bond->other];
            *place = overload > largest ? node : *place;
            largest = fmax(largest, overload);
        }
    }
    return largest;
}

static void watch_arrest(const pt_mechanics *mechanics, pt_warnings *warnings) {
    const double too_strong = 1.15;
    const pt_mesh *mesh = mechanics->mesh;
    pt_index place = PT_NONE;
    const double overload = unhindered_overload(mechanics, &place);
    pt_part_warn(
        mesh->part, warnings, coarse_topic,
        overload > too_strong
            ? pt_fail(PT_FAILED,
                      "at t = %g a crack stops where it enters coarse cells, at %s, though they "
                      "alone would let it run; the grading raises its toughness, so refine the "
                      "mesh along its way",
                      mechanics->time, pt_mesh_place(mesh, mesh->position[place]).text)
            : pt_ok());
}

/* A crack in a plane of symmetry cannot dodge the poor spots of an irregular mesh, as one in the
 * whole body does. Bonds between Gauss points get no allowance for peeling at all. */
static void watch_symmetry(const pt_mechanics *mechanics, const pt_symmetry *symmetry,
                           pt_warnings *warnings) {
    const pt_mesh *mesh = mechanics->mesh;
    pt_status found = pt_ok();
    for (pt_index k = 0; k < symmetry->near_nodes.count && found.code == PT_OK; k++) {
        const pt_node node = symmetry->near_nodes.items[k];
        if (pt_part_owns(mesh->part, node) && pt_symmetry_is_cracked(symmetry, node))
            found = pt_fail(PT_FAILED,
                            "at t = %g a crack grows in a plane of symmetry or along a roller, at "
                            "%s; %s its toughness may be wrong by a factor of up to 2, so check "
                            "against a model of the whole body",
                            mechanics->time, pt_mesh_place(mesh, mesh->position[node]).text,
                            mesh->is_grid ? "under Gauss quadrature" : "on an irregular mesh");
    }
    pt_part_warn(mesh->part, warnings, "crack in a plane of symmetry", found);
}

/* The intact bonds of a node whose ends have moved apart by `turn` times their length. */
static int count_turned(const pt_mechanics *mechanics, pt_index node, double turn) {
    const pt_mesh *mesh = mechanics->mesh;
    pt_bond *family = mechanics->statics.pairs.family;
    int count = 0;
    for (int k = pt_bonds_family(mechanics->bonds, node, family); k-- > 0;) {
        double motion[PT_AXES] = {0};
        for (int a = 0; family[k].intact && !family[k].mirrored && a < mesh->dimension; a++) {
            const double *u = &mechanics->displacement[a * mesh->node_count];
            motion[a] = u[family[k].other] - u[node];
        }
        count += pt_dot(motion, motion) > pow(turn * family[k].length, 2);
    }
    return count;
}

/* Under linear kinematics a bond turns without stretching, so fragments that hang by a few bonds
 * act as levers of any gain. The second bound spares cases whose strains are scaled up. */
static void watch_hinges(const pt_mechanics *mechanics, pt_warnings *warnings) {
    const int several = 6; /* more bonds than a dangling node has */
    const double too_far = fmax(1, 100 * mechanics->failure.critical_stretch);
    const pt_mesh *mesh = mechanics->mesh;
    pt_status found = pt_ok();
    for (pt_index node = 0; node < mesh->node_count && found.code == PT_OK; node++)
        if (mechanics->bonds->lost[node] && pt_part_owns(mesh->part, node) &&
            count_turned(mechanics, node, too_far) >= several)
            found =
                pt_fail(PT_FAILED,
                        "at t = %g a broken part near %s has turned by over a radian, which "
                        "linear kinematics cannot follow, so its displacement means nothing. "
                        "End the run earlier, or use mechanics = dynamic with kinematics = finite",
                        mechanics->time, pt_mesh_place(mesh, mesh->position[node]).text);
    pt_part_warn(mesh->part, warnings, "hinge", found);
}

/* The direction in which a node's family is thinnest, and whether it keeps within half a horizon.
 */
static bool find_thin_axis(const pt_pair_operator *pairs, pt_index node, double axis[PT_AXES]) {
    const int size = pt_bonds_family(pairs->bonds, node, pairs->family);
    const int d = pairs->bonds->mesh->dimension;
    double moments[PT_AXES * PT_AXES] = {0}, values[PT_AXES], axes[PT_AXES * PT_AXES];
    for (int k = 0; k < size; k++) {
        const pt_bond *bond = &pairs->family[k];
        for (int v = 0; v < d * d; v++)
            moments[v] += bond->volume * bond->length * bond->length * bond->direction[v / d] *
                          bond->direction[v % d];
    }
    pt_dense_eigen(d, moments, values, axes);
    for (int a = 0; a < PT_AXES; a++)
        axis[a] = a < d ? axes[a] : 0;
    double extent = 0;
    for (const pt_bond *bond = pairs->family; bond < pairs->family + size; bond++)
        extent = fmax(extent, bond->length * fabs(pt_dot(bond->direction, axis)));
    return extent < pt_bonds_horizon(pairs->bonds, node) / 2;
}

/* ∇u at an element's centre. A simplex takes the strain of one face of a bent sheet for its own, so
 * there it is the mean over the elements round its first node. */
static pt_tensor mean_slope(const pt_mechanics *mechanics, pt_index element) {
    const pt_mesh *mesh = mechanics->mesh;
    const pt_index *start = &mesh->incidence.start[pt_cells_nodes(&mesh->elements, element)[0]];
    const bool simplex = pt_cells_shape(&mesh->elements, element)->simplex;
    const pt_index count = simplex ? start[1] - start[0] : 1;
    pt_tensor slope = {0};
    for (pt_index k = 0; k < count; k++) {
        const pt_index member = simplex ? mesh->incidence.items[start[0] + k] : element;
        pt_point centre;
        pt_cell_point(mesh, &mesh->elements, member, (double[]){0.5, 0.5, 0.5}, &centre);
        for (int a = 0; a < mesh->dimension; a++) {
            double gradient[PT_AXES];
            pt_element_gradient(mesh, member, &centre,
                                &mechanics->displacement[a * mesh->node_count], gradient);
            for (int b = 0; b < PT_AXES; b++)
                slope.at[a][b] += gradient[b] / (double)count;
        }
    }
    return slope;
}

/* The energy per volume of the strain ε at an element's centre, if nothing stressed the body along
 * the axis n: μ |ε'|² + λ μ / (λ + 2μ) (tr ε')², with ε' the part of ε across n. Also gives
 * μ |∇u|², the scale of its rounding. */
static double membrane_energy(const pt_mechanics *mechanics, pt_index element,
                              const double n[PT_AXES], double *scale) {
    const pt_mesh *mesh = mechanics->mesh;
    const pt_elasticity *solid = &pt_material_in(mechanics->materials, element)->solid;
    const double shear = pt_elasticity_shear(solid), lame = pt_elasticity_lame(solid),
                 free_strain = pt_elasticity_free_strain(solid) *
                               pt_element_mean(mesh, element, mechanics->temperature_change);
    const pt_tensor slope = mean_slope(mechanics, element);
    pt_tensor strain = {0};
    double squares = 0, trace = 0, across[PT_AXES];
    *scale = 0;
    for (int a = 0; a < mesh->dimension; a++) {
        for (int b = 0; b < mesh->dimension; b++)
            strain.at[a][b] = (slope.at[a][b] + slope.at[b][a]) / 2 - (a == b ? free_strain : 0);
        squares += pt_dot(strain.at[a], strain.at[a]);
        trace += strain.at[a][a];
        *scale += shear * pt_dot(slope.at[a], slope.at[a]);
    }
    pt_tensor_apply(&strain, n, across);
    const double normal = pt_dot(n, across);
    return shear * (squares - 2 * pt_dot(across, across) + normal * normal) +
           lame * shear / (lame + 2 * shear) * pow(trace - normal, 2);
}

/* A zero axis where the body is not thin. False if there is no memory. */
static bool find_thin_axes(pt_mechanics *mechanics) {
    const pt_index n = mechanics->mesh->node_count;
    double(*axes)[PT_AXES] = pt_arena_allocate(&mechanics->arena, n, sizeof *axes);
    for (pt_index node = 0; axes && node < n; node++)
        if (!find_thin_axis(&mechanics->statics.pairs, node, axes[node]))
            axes[node][0] = axes[node][1] = axes[node][2] = 0;
    mechanics->thin_axes = axes;
    return axes;
}

/* Its classical energy, and its share of the bonds' at its nodes; NaN if it is damaged. */
static double element_energy(const pt_stiffness *stiffness, pt_index element) {
    const pt_mesh *mesh = stiffness->bonds->mesh;
    const pt_node listed = stiffness->classical.place[element];
    double energy = listed == PT_NONE ? 0 : stiffness->classical.energies[listed];
    pt_point points[PT_CELL_POINTS];
    const int count = pt_element_gauss_points(mesh, element, points);
    for (int n = 0; n < count; n++) {
        const pt_node node = pt_cells_nodes(&mesh->elements, element)[n];
        if (stiffness->bonds->lost[node])
            return NAN;
        for (int p = 0; p < count; p++)
            energy += stiffness->energies[node] * points[p].weight * points[p].value[n] /
                      mesh->volume[node];
    }
    return energy;
}

/* A thin body holds its energy in strains within its plane. Energy beyond that belongs to bending
 * inside single elements, or to the false shear with which they resist it. */
static void watch_bending(pt_mechanics *mechanics, pt_warnings *warnings) {
    const double of_own = 1.0 / 3, of_total = 0.05, rounding = 1e-9;
    const pt_stiffness *stiffness = &mechanics->statics.stiffness;
    const pt_mesh *mesh = mechanics->mesh;
    const double total = pt_stiffness_energy(stiffness, &mechanics->deformation);
    enum { HELD, EXCESS, SCALE, SUMS };
    double sums[SUMS] = {0}, largest = 0, place[PT_AXES] = {0};
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        const double *axis = mechanics->thin_axes[pt_cells_nodes(&mesh->elements, element)[0]];
        const double energy =
            pt_dot(axis, axis) > 0 && pt_mesh_owns_cell(mesh, &mesh->elements, element)
                ? element_energy(stiffness, element)
                : NAN;
        if (isnan(energy))
            continue;
        double scale = 0;
        const double volume = pt_element_volume(mesh, element),
                     excess = energy - volume * membrane_energy(mechanics, element, axis, &scale);
        sums[HELD] += energy;
        sums[EXCESS] += excess;
        sums[SCALE] += volume * scale;
        if (excess > largest)
            pt_cell_centre(mesh, &mesh->elements, element, place);
        largest = fmax(largest, excess);
    }
    pt_part_reduce(mesh->part, PT_SUM, SUMS, sums);
    const bool bent =
        sums[EXCESS] > fmax(fmax(of_own * sums[HELD], of_total * total), rounding * sums[SCALE]);
    const bool worst_here = pt_part_max(mesh->part, largest) == largest;
    pt_part_warn(
        mesh->part, warnings, "bending",
        worst_here && bent
            ? pt_fail(
                  PT_FAILED,
                  "at t = %g a thin part bends near %s, and has too few elements for "
                  "that: it may be too stiff, with triangles, tetrahedra or prisms many times so. "
                  "Use two or more layers of quadrilaterals or hexahedra, at most 5 "
                  "times as wide as thick",
                  mechanics->time, pt_mesh_place(mesh, place).text)
            : pt_ok());
}

void pt_mechanics_watch(pt_mechanics *mechanics, pt_warnings *warnings) {
    pt_part_warn(mechanics->mesh->part, warnings, "buckling", mechanics->statics.buckling);
    pt_part_warn(mechanics->mesh->part, warnings, "short crack", mechanics->failure.unresolved);
    if (mechanics->failure.fronts)
        pt_fronts_watch(mechanics->failure.fronts, warnings);
    const bool nodal = pt_solid_is_nodal(mechanics->solid);
    const pt_symmetry *symmetry = !nodal ? &mechanics->quasi_static.shadow.stretch.symmetry
                                         : &mechanics->failure.stretch.symmetry;
    if (symmetry->held && mechanics->total_breaks > 0 && (!nodal || !mechanics->mesh->is_grid))
        watch_symmetry(mechanics, symmetry, warnings);
    if (nodal && mechanics->total_breaks > 0 && !mechanics->velocity &&
        !pt_solid_rotates(mechanics->solid))
        watch_hinges(mechanics, warnings);
    if (mechanics->failure.stretch.grading.whole)
        watch_grading(mechanics, warnings);
    if (mechanics->failure.stretch.grading.whole && nodal)
        watch_arrest(mechanics, warnings);
    if (!mechanics->materials->fitted)
        return;
    watch_substitutes(mechanics, warnings);
    if (!pt_warnings_find(warnings, "bending") &&
        (mechanics->thin_axes || find_thin_axes(mechanics)))
        watch_bending(mechanics, warnings);
}
