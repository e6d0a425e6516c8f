#include "fracture/symmetry.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

#include <string.h>

/* The energy release rate at which a crack peels off the plane, over that at which a crack runs in
 * the whole body: for a surface that is only held, and for a mirror. Twin cracks shield each other,
 * so both ratios are under 2. They were measured on the clamped strip, and verif/test_symmetry.c
 * checks them for other kernels, horizons and meshes. */
static const double peeling_held = 1.6, peeling_mirrored = 1.3;

pt_status pt_symmetry_init(pt_arena *arena, const pt_supports *supports, const pt_bonds *bonds,
                           pt_symmetry *symmetry) {
    *symmetry = (pt_symmetry){.bonds = bonds, .supports = supports, .arena = arena};
    bool any = false;
    for (int b = 0; b < supports->loading.boundary_count; b++) {
        const pt_boundary *boundary = &supports->loading.boundaries[b];
        for (int a = 0; a < PT_AXES; a++)
            any = any || boundary->symmetry || boundary->displacement[a];
    }
    /* Bonds between Gauss points have no ends in the plane. */
    if (!any || bonds->mesh != supports->mesh)
        return pt_ok();
    symmetry->held = PT_NEW(arena, uint8_t, bonds->mesh->node_count);
    symmetry->near = PT_NEW(arena, double, bonds->mesh->node_count);
    symmetry->near_nodes.items = PT_NEW(arena, pt_node, bonds->mesh->node_count);
    symmetry->crossings = PT_NEW(arena, pt_plane_bonds, bonds->mesh->node_count);
    symmetry->family = pt_bonds_new_family(bonds, arena);
    return pt_arena_status(arena);
}

static void mark_near(pt_symmetry *symmetry, pt_index node, unsigned axes) {
    if (symmetry->near[node] == 0)
        symmetry->near_nodes.items[symmetry->near_nodes.count++] = (pt_node)node;
    symmetry->near[node] = (unsigned)symmetry->near[node] | axes;
}

static bool is_fixed(const pt_supports *supports, pt_index facet, int axis) {
    const pt_mesh *mesh = supports->mesh;
    for (int n = 0; n < pt_cells_size(&mesh->facets, facet); n++)
        if (!supports->fixed[axis * mesh->node_count + pt_cells_nodes(&mesh->facets, facet)[n]])
            return false;
    return true;
}

/* A facet lies in a plane of symmetry if it is held along its normal, and is free to slide. */
static void mark_held(pt_symmetry *symmetry, pt_index facet) {
    const double rounding = 1e-9;
    const pt_mesh *mesh = symmetry->supports->mesh;
    unsigned fixed = 0;
    for (int a = 0; a < mesh->dimension; a++)
        fixed |= (unsigned)is_fixed(symmetry->supports, facet, a) << a;
    if (fixed == 0 || fixed == (1U << mesh->dimension) - 1)
        return;
    double normal[PT_AXES];
    pt_facet_normal(mesh, facet, normal);
    for (int a = 0; a < mesh->dimension; a++)
        for (int n = 0; (fixed >> a & 1) && fabs(normal[a]) > 1 - rounding &&
                        n < pt_cells_size(&mesh->facets, facet);
             n++)
            symmetry->held[pt_cells_nodes(&mesh->facets, facet)[n]] |= (uint8_t)(1U << a);
}

/* Whether a free surface that roughly continues the plane, such as a crack face or the flank of a
 * sharp notch, begins at this node. */
static bool ends_at_crack_face(const pt_symmetry *symmetry, pt_index node, int axis) {
    const pt_mesh *mesh = symmetry->bonds->mesh;
    for (pt_index k = mesh->facet_incidence.start[node]; k < mesh->facet_incidence.start[node + 1];
         k++) {
        const pt_index facet = mesh->facet_incidence.items[k];
        double normal[PT_AXES];
        pt_facet_normal(mesh, facet, normal);
        if (!is_fixed(symmetry->supports, facet, axis) && fabs(normal[axis]) > cos(50 * PT_DEGREE))
            return true;
    }
    return false;
}

/* Whether most edges from this node into the body are broken. */
static bool is_peeled(const pt_symmetry *symmetry, pt_index node, int axis) {
    const pt_bonds *bonds = symmetry->bonds;
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    int majority = 0;
    for (int k = bonds->lost[node] ? pt_mesh_neighbours(bonds->mesh, node, neighbours) : 0;
         k-- > 0;)
        if (!(symmetry->held[neighbours[k]] >> axis & 1))
            majority += bonds->form->state(bonds, node, neighbours[k]) == PT_BROKEN ? 1 : -1;
    return majority > 0;
}

bool pt_symmetry_is_cracked(const pt_symmetry *symmetry, pt_index node) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    const int count = pt_mesh_neighbours(symmetry->bonds->mesh, node, neighbours);
    for (int a = 0; a < PT_AXES; a++) {
        bool cracked = (symmetry->held[node] >> a & 1) && is_peeled(symmetry, node, a);
        for (int k = 0; cracked && k < count; k++)
            cracked =
                !(symmetry->held[neighbours[k]] >> a & 1) || is_peeled(symmetry, neighbours[k], a);
        if (cracked)
            return true;
    }
    return false;
}

unsigned pt_symmetry_open_axes(const pt_symmetry *symmetry, pt_index node) {
    unsigned axes = 0;
    for (int a = 0; symmetry->held && symmetry->held[node] >> a; a++)
        if ((symmetry->held[node] >> a & 1) &&
            (is_peeled(symmetry, node, a) || ends_at_crack_face(symmetry, node, a)))
            axes |= 1U << a;
    return axes;
}

void pt_symmetry_follow(pt_symmetry *symmetry, pt_index node) {
    const unsigned axes = pt_symmetry_open_axes(symmetry, node);
    if (axes == 0)
        return;
    mark_near(symmetry, node, axes);
    for (int k = pt_bonds_family(symmetry->bonds, node, symmetry->family); k-- > 0;)
        mark_near(symmetry, symmetry->family[k].other, axes);
}

void pt_symmetry_share(pt_symmetry *symmetry) {
    const pt_mesh *mesh = symmetry->bonds->mesh;
    if (!symmetry->held || !mesh->part || !pt_part_any(mesh->part, symmetry->near_nodes.count > 0))
        return;
    pt_part_exchange(mesh->part, 1, symmetry->near);
    symmetry->near_nodes.count = 0;
    for (pt_node node = 0; node < mesh->node_count; node++)
        if (symmetry->near[node] != 0)
            symmetry->near_nodes.items[symmetry->near_nodes.count++] = node;
}

void pt_symmetry_survey(pt_symmetry *symmetry) {
    if (!symmetry->held)
        return;
    const pt_supports *supports = symmetry->supports;
    const pt_index n = supports->mesh->node_count;
    memset(symmetry->held, 0, (size_t)n);
    for (pt_index k = 0; k < symmetry->near_nodes.count; k++) {
        symmetry->near[symmetry->near_nodes.items[k]] = 0;
        symmetry->crossings[symmetry->near_nodes.items[k]].listed = false;
    }
    symmetry->near_nodes.count = symmetry->crossing_count = 0;
    for (pt_index facet = 0; facet < supports->mesh->facets.count; facet++)
        mark_held(symmetry, facet);
    for (pt_index node = 0; node < n; node++)
        pt_symmetry_follow(symmetry, node);
    pt_symmetry_share(symmetry);
}

/* cos² of the angle between the plane's normal and the node's steepest edge: the share of an
 * opening strain that shows as that edge's stretch. A grid has 1, and equilateral triangles ¾. */
static double steepness(const pt_mesh *mesh, pt_index node, int axis) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    double largest = 0.5;
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;) {
        double edge[PT_AXES];
        pt_subtract(mesh->position[neighbours[k]], mesh->position[node], edge);
        largest = fmax(largest, edge[axis] * edge[axis] / pt_dot(edge, edge));
    }
    return largest;
}

static double peeling_factor(const pt_symmetry *symmetry, pt_index node, const pt_bond *bond,
                             int axis) {
    const pt_bonds *bonds = symmetry->bonds;
    const pt_grid *box = &bonds->mesh->whole.box;
    const bool high = bonds->mesh->position[node][axis] > box->origin[axis] + box->size[axis] / 2;
    if (bonds->settings.whole_mirror[2 * axis + high])
        return sqrt(peeling_mirrored);
    return sqrt(peeling_held) /
           steepness(bonds->mesh, symmetry->held[node] >> axis & 1 ? node : bond->other, axis);
}

/* The part of a bond's elongation that comes from opening along this axis. */
static double opening(const pt_mesh *mesh, pt_index node, const pt_bond *bond,
                      const pt_deformation *deformation, int axis) {
    const double *u = &deformation->displacement[axis * mesh->node_count],
                 *theta = deformation->free_strain;
    const double along = bond->direction[axis],
                 step = pt_image_displacement(bond->image[axis], axis, u[bond->other],
                                              deformation->face_shift) -
                        u[node];
    return along *
           (step - (theta ? along * bond->length * (theta[node] + theta[bond->other]) / 2 : 0));
}

static unsigned crossed_axes(const pt_symmetry *symmetry, pt_index node, const pt_bond *bond) {
    unsigned crossed = (unsigned)(symmetry->held[node] ^ symmetry->held[bond->other]);
    for (int a = 0; a < PT_AXES; a++)
        if (bond->image[a].sign < 0)
            crossed |= 1U << a;
    return crossed;
}

/* Between two surveys bonds only break, so a new list fits in the place of the old. */
const pt_bond *pt_symmetry_crossings(pt_symmetry *symmetry, pt_index node, int *count) {
    pt_plane_bonds *list = &symmetry->crossings[node];
    if (list->listed && list->lost == symmetry->bonds->lost[node]) {
        *count = list->count;
        return &symmetry->crossing_bonds[list->first];
    }
    pt_bond *family = symmetry->family;
    *count = 0;
    for (int k = 0, size = pt_bonds_family(symmetry->bonds, node, family); k < size; k++)
        if (family[k].intact && crossed_axes(symmetry, node, &family[k]))
            family[(*count)++] = family[k];
    if (!list->listed || *count > list->count) {
        if (!PT_RESERVE(symmetry->arena, symmetry->crossing_bonds,
                        symmetry->crossing_count + *count + 1))
            return family;
        list->first = symmetry->crossing_count;
        symmetry->crossing_count += *count;
    }
    *list = (pt_plane_bonds){true, symmetry->bonds->lost[node], *count, list->first};
    memcpy(&symmetry->crossing_bonds[list->first], family, (size_t)*count * sizeof *family);
    return family;
}

double pt_symmetry_allowance(const pt_symmetry *symmetry, pt_index node, const pt_bond *bond,
                             const pt_deformation *deformation) {
    if (symmetry->near_nodes.count == 0 || symmetry->near[node] == 0)
        return 0;
    const unsigned crossed = crossed_axes(symmetry, node, bond) & (unsigned)symmetry->near[node] &
                             (unsigned)symmetry->near[bond->other];
    double allowance = 0;
    for (int a = 0; a < PT_AXES; a++)
        if (crossed >> a & 1)
            allowance =
                fmax(allowance, (peeling_factor(symmetry, node, bond, a) - 1) *
                                    opening(symmetry->bonds->mesh, node, bond, deformation, a));
    return allowance;
}
