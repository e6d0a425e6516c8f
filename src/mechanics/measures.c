#include "mechanics/measures.h"

#include "base/dense.h"
#include "elements/warping.h"
#include "materials/anisotropy.h"
#include "mesh/quadrature.h"

#include <string.h>

static double mirror_force(pt_mechanics *mechanics, int face) {
    const pt_mesh *mesh = mechanics->mesh;
    const int a = face / 2;
    const double plane = pt_grid_face(&mesh->whole.box, face),
                 reach =
                     pt_bonds_horizon(mechanics->bonds, 0) + pt_grid_spacing(&mesh->grid, a) / 2;
    double force = pt_contact_gradient_on_face(mechanics->statics.stiffness.contact, face);
    for (pt_index node = 0; node < mesh->node_count; node++) {
        if (fabs(mesh->position[node][a] - plane) > reach || !pt_part_owns(mesh->part, node))
            continue;
        if (mechanics->load && pt_mesh_on_face(mesh, node, face))
            force -= mechanics->load[a * mesh->node_count + node];
        pt_solid_add_mirror_force(mechanics->solid, &mechanics->deformation, node, face, &force);
    }
    return force;
}

void pt_mechanics_reactions(pt_mechanics *mechanics, double (*reactions)[PT_AXES]) {
    const pt_supports *supports = &mechanics->supports;
    const pt_mesh *mesh = supports->mesh;
    memset(reactions, 0, (size_t)supports->loading.boundary_count * sizeof *reactions);
    pt_stiffness_gradient(&mechanics->statics.stiffness, &mechanics->deformation,
                          mechanics->scratch);
    for (pt_index k = 0; k < supports->fixed_count; k++) {
        const pt_index i = supports->fixed_unknowns[k];
        const int a = (int)(i / mesh->node_count);
        bool on_mirror = false;
        for (int face = 2 * a; face < 2 * a + 2; face++)
            on_mirror |= supports->mirror_holder[face] != PT_NONE &&
                         pt_mesh_on_face(mesh, i % mesh->node_count, face);
        if (!on_mirror && pt_part_owns(mesh->part, i % mesh->node_count))
            reactions[supports->owner[i]][a] +=
                mechanics->scratch[i] - (mechanics->load ? mechanics->load[i] : 0);
    }
    for (int face = 0; face < PT_FACES; face++)
        if (supports->mirror_holder[face] != PT_NONE)
            reactions[supports->mirror_holder[face]][face / 2] += mirror_force(mechanics, face);
    pt_part_reduce(mesh->part, PT_SUM, PT_AXES * supports->loading.boundary_count,
                   (double *)reactions);
}

/* The unit strains are orthonormal, so that a fit with too few bonds does not depend on the axes.
 */
static pt_tensor fit_strain(const pt_mechanics *mechanics, pt_index node) {
    static const int pairs[PT_VOIGT][2] = {{0, 0}, {1, 1}, {0, 1}, {2, 2}, {0, 2}, {1, 2}};
    const pt_family family =
        pt_solid_equivalent_family(mechanics->solid->nodal, &mechanics->deformation, node);
    const int count = pt_voigt_count(family.dimension);
    double normal[PT_VOIGT * PT_VOIGT] = {0}, right[PT_VOIGT] = {0}, fitted[PT_VOIGT];
    for (int b = 0; b < family.size; b++) {
        const pt_bond *bond = &family.bonds[b];
        double response[PT_VOIGT];
        for (int s = 0; s < count; s++)
            response[s] = bond->length * bond->direction[pairs[s][0]] *
                          bond->direction[pairs[s][1]] * (pairs[s][0] == pairs[s][1] ? 1 : sqrt(2));
        for (int s = 0; s < count; s++) {
            right[s] += bond->stiffness * response[s] * family.motion[b].elongation;
            for (int r = 0; r < count; r++)
                normal[s * count + r] += bond->stiffness * response[s] * response[r];
        }
    }
    pt_dense_solve(count, normal, right, 1e-9, fitted);
    pt_tensor strain = {0};
    for (int s = 0; s < count; s++)
        strain.at[pairs[s][1]][pairs[s][0]] = strain.at[pairs[s][0]][pairs[s][1]] =
            fitted[s] / (pairs[s][0] == pairs[s][1] ? 1 : sqrt(2));
    return strain;
}

/* The nodes' strains that have been fitted so far. */
typedef struct {
    pt_tensor *strains;
    bool *known;
} fits;

static pt_tensor recall_strain(const pt_mechanics *mechanics, fits *kept, pt_index node) {
    if (!kept)
        return fit_strain(mechanics, node);
    if (!kept->known[node])
        kept->strains[node] = fit_strain(mechanics, node);
    kept->known[node] = true;
    return kept->strains[node];
}

static void add_mean_strain(const pt_mechanics *mechanics, pt_index element,
                            const pt_elasticity *solid, pt_tensor *strain) {
    const pt_mesh *mesh = mechanics->mesh;
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    const int d = mesh->dimension;
    pt_point points[PT_CELL_POINTS];
    const int count = pt_element_gauss_points(mesh, element, points);
    double gradient[PT_CELL_NODES][PT_AXES] = {0}, u[PT_CELL_NODES][PT_AXES] = {0},
           temperature_change[PT_CELL_NODES] = {0}, slope[PT_AXES] = {0};
    for (int n = 0; n < count; n++) {
        temperature_change[n] = pt_corner_change(mesh, mechanics->factors.corner_expansion, element,
                                                 n, mechanics->temperature_change);
        for (int a = 0; a < d; a++) {
            const double *component = &mechanics->displacement[a * mesh->node_count];
            u[n][a] = component[nodes[n]] - component[nodes[0]];
            for (int p = 0; p < count; p++)
                gradient[n][a] += points[p].gradient[n][a] / count;
            slope[a] += gradient[n][a] * (temperature_change[n] - temperature_change[0]);
        }
    }
    const pt_tensor expansion = pt_elasticity_expansion(solid);
    pt_warping_remove(mesh, element, solid->anisotropy ? 1 : expansion.at[0][0],
                      solid->anisotropy ? &expansion : NULL, slope, u, temperature_change);
    for (int n = 0; n < count; n++)
        for (int a = 0; a < d; a++) {
            for (int b = 0; b < d; b++)
                strain->at[a][b] -= expansion.at[a][b] * temperature_change[n] / count;
            for (int b = 0; b < d; b++)
                strain->at[a][b] += (u[n][a] * gradient[n][b] + u[n][b] * gradient[n][a]) / 2;
        }
}

static pt_tensor stress_in(const pt_mechanics *mechanics, fits *kept, pt_index element) {
    const pt_mesh *mesh = mechanics->mesh;
    const pt_elasticity *solid = &pt_material_in(mechanics->materials, element)->solid;
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    const int count = pt_cells_size(&mesh->elements, element);
    double temperature_change = 0;
    for (int n = 0; n < count; n++)
        temperature_change += pt_corner_change(mesh, mechanics->factors.corner_expansion, element,
                                               n, mechanics->temperature_change);
    temperature_change /= count;
    bool damaged = true;
    for (int n = 0; n < count; n++)
        damaged = damaged && mechanics->bonds->lost[nodes[n]];
    const bool from_bonds = damaged || !pt_solid_is_linear(mechanics->solid);
    pt_tensor strain = {0};
    for (int n = 0; from_bonds && n < count; n++) {
        const pt_tensor fitted = recall_strain(mechanics, kept, nodes[n]);
        for (int v = 0; v < PT_AXES * PT_AXES; v++)
            strain.at[v / PT_AXES][v % PT_AXES] += fitted.at[v / PT_AXES][v % PT_AXES] / count;
    }
    if (!from_bonds)
        add_mean_strain(mechanics, element, solid, &strain);
    pt_tensor stress = pt_elasticity_stress(solid, &strain, temperature_change);
    for (int v = 0; mechanics->factors.element_young && v < PT_AXES * PT_AXES; v++)
        stress.at[v / PT_AXES][v % PT_AXES] *= mechanics->factors.element_young[element];
    return stress;
}

pt_tensor pt_mechanics_stress(const pt_mechanics *mechanics, pt_index element) {
    return stress_in(mechanics, NULL, element);
}

pt_status pt_mechanics_stresses(const pt_mechanics *mechanics, double *stresses) {
    const pt_mesh *mesh = mechanics->mesh;
    pt_arena scratch = {0};
    fits kept = {PT_NEW(&scratch, pt_tensor, mesh->node_count),
                 PT_NEW(&scratch, bool, mesh->node_count)};
    const pt_status status = pt_arena_status(&scratch);
    for (pt_index element = 0; status.code == PT_OK && element < mesh->elements.count; element++) {
        const pt_tensor stress = stress_in(mechanics, &kept, element);
        for (int v = 0; v < PT_AXES * PT_AXES; v++)
            stresses[v * mesh->elements.count + element] = stress.at[v / PT_AXES][v % PT_AXES];
    }
    pt_arena_release(&scratch);
    return status;
}
