#include "fracture/nodal_stress.h"

#include "materials/anisotropy.h"
#include "mesh/quadrature.h"

typedef pt_plane_stress stress;

pt_status pt_nodal_stress_create(const pt_fronts *fronts, pt_nodal_stress **created) {
    bool any = false;
    for (int m = 0; m < fronts->materials->count; m++)
        any = any || fronts->materials->items[m].tensile_strength > 0;
    const pt_index n = fronts->mesh->node_count;
    *created = any ? PT_NEW(fronts->arena, pt_nodal_stress, 1) : NULL;
    if (*created)
        **created =
            (pt_nodal_stress){PT_NEW(fronts->arena, stress, n), PT_NEW(fronts->arena, stress, n),
                              PT_NEW(fronts->arena, pt_xy, n), PT_NEW(fronts->arena, double, n)};
    return pt_arena_status(fronts->arena);
}

static void add_element(const pt_fronts *fronts, const pt_deformation *deformation,
                        pt_index element) {
    const pt_mesh *mesh = fronts->mesh;
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    pt_point own[PT_CELL_POINTS];
    const pt_point *points = mesh->is_grid ? mesh->gauss : own;
    const int count = mesh->is_grid ? mesh->elements.shape->node_count
                                    : pt_element_gauss_points(mesh, element, own);
    double volume = 0, temperature = 0, dilatation = 0;
    pt_xy distortion = 0, centre = 0;
    for (int n = 0; n < count; n++) {
        const pt_xy u = deformation->displacement[nodes[n]] +
                        I * deformation->displacement[mesh->node_count + nodes[n]];
        pt_xy gradient = 0;
        for (int p = 0; p < count; p++)
            gradient += points[p].weight * pt_xy_of(points[p].gradient[n]);
        volume += points[n].weight;
        dilatation += pt_xy_dot(u, gradient);
        distortion += creal(gradient) * u + cimag(gradient) * (-cimag(u) + I * creal(u));
        temperature += pt_corner_change(mesh, fronts->factors->corner_expansion, element, n,
                                        deformation->temperature_change) /
                       count;
        centre += pt_xy_of(mesh->position[nodes[n]]) / count;
    }
    const pt_elasticity *solid = &pt_material_in(fronts->materials, element)->solid;
    const double factor = pt_factor_at(fronts->factors->element_young, element),
                 shear = factor * pt_elasticity_shear(solid),
                 mean = (factor * pt_elasticity_lame(solid) + shear) *
                        (dilatation - 2 * pt_elasticity_free_strain(solid) * temperature * volume);
    pt_nodal_stress *self = fronts->stress;
    for (int n = 0; n < count; n++) {
        self->averages[nodes[n]].mean += mean;
        self->averages[nodes[n]].deviator += shear * distortion;
        self->centroids[nodes[n]] += volume * centre;
        self->volumes[nodes[n]] += volume;
    }
}

/* At the surface the elements lie to one side, so their mean is extrapolated from the next nodes
 * in. */
static stress extrapolate(const pt_fronts *fronts, pt_index node) {
    const pt_mesh *mesh = fronts->mesh;
    const pt_nodal_stress *self = fronts->stress;
    const stress own = self->averages[node];
    stress inner = {0};
    pt_xy place = 0;
    int count = 0;
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = mesh->on_surface[node] ? pt_mesh_neighbours(mesh, node, neighbours) : 0; k-- > 0;)
        if (!mesh->on_surface[neighbours[k]] && !fronts->solid->bonds->lost[neighbours[k]]) {
            inner.mean += self->averages[neighbours[k]].mean;
            inner.deviator += self->averages[neighbours[k]].deviator;
            place += self->centroids[neighbours[k]];
            count++;
        }
    if (count == 0)
        return own;
    const pt_xy inward = self->centroids[node] - pt_xy_of(mesh->position[node]);
    const double depth = pt_xy_dot(inward, inward),
                 further = pt_xy_dot(place / count - self->centroids[node], inward);
    const double share = further > depth / 2 ? depth / further : 0;
    return (stress){own.mean + share * (own.mean - inner.mean / count),
                    own.deviator + share * (own.deviator - inner.deviator / count)};
}

/* The weakened bonds beside a crack distort its strain, all but that along the crack. A free face
 * has only a stress along itself, which follows from that strain. */
static stress along_face(const pt_fronts *fronts, pt_index node) {
    pt_xy normal = 0;
    for (int b = pt_bonds_family(fronts->solid->bonds, node, fronts->family); b-- > 0;) {
        const pt_bond *bond = &fronts->family[b];
        normal += bond->intact ? 0 : bond->volume * bond->length * pt_xy_of(bond->direction);
    }
    if (normal == 0)
        return (stress){0};
    const pt_elasticity *solid = &pt_material_at(fronts->materials, node)->solid;
    const pt_xy turn = -normal * normal / pt_xy_dot(normal, normal);
    const stress s = fronts->stress->averages[node];
    const double shear = pt_elasticity_shear(solid), bulk = pt_elasticity_lame(solid) + shear,
                 strain = (s.mean / bulk + pt_xy_dot(s.deviator, turn) / shear) / 2,
                 half = pt_elasticity_modulus_along(solid, NULL) * strain / 2;
    return (stress){half, half * turn};
}

void pt_nodal_stress_find(const pt_fronts *fronts, const pt_deformation *deformation) {
    const pt_mesh *mesh = fronts->mesh;
    pt_nodal_stress *self = fronts->stress;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        self->averages[node] = (stress){0};
        self->centroids[node] = self->volumes[node] = 0;
    }
    for (pt_index element = 0; element < mesh->elements.count; element++)
        if (!pt_bonds_cut_element(fronts->solid->bonds, element))
            add_element(fronts, deformation, element);
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const double share = self->volumes[node] > 0 ? 1 / self->volumes[node] : 0;
        self->averages[node].mean *= share;
        self->averages[node].deviator *= share;
        self->centroids[node] *= share;
    }
    for (pt_index node = 0; node < mesh->node_count; node++)
        self->stresses[node] =
            fronts->solid->bonds->lost[node] ? along_face(fronts, node) : extrapolate(fronts, node);
    /* In a plane of symmetry the mean with the image is the node's own, without shear. */
    for (pt_index k = 0; k < fronts->outline.count; k++) {
        const pt_outline_edge *edge = &fronts->outline.edges[k];
        const pt_index node = pt_part_local(mesh->part, edge->numbers[0]);
        if (node != PT_NONE && edge->plane != PT_NONE && !fronts->solid->bonds->lost[node] &&
            fronts->outline.edges[edge->previous].plane == edge->plane)
            self->stresses[node] =
                (stress){self->averages[node].mean, creal(self->averages[node].deviator)};
    }
}
