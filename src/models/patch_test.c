#include "models/patch_test.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

#include <string.h>

/* Small enough for finite kinematics to be linear. */
static const double strain_size = 1e-7;

typedef struct {
    const pt_material_map *materials;
    pt_solid *solid;
    const pt_bonds *bonds; /* between the nodes */
    pt_patch_measure measure;
    double (*shear_area)[PT_AXES], (*lame_area)[PT_AXES]; /* ∫ μ ∇N dV and ∫ λ ∇N dV of the bonds */
    double *displacement, *force;
    double *direction, *product; /* of conjugate gradients */
    double *error;
} patch;

static void find_areas(patch *p) {
    const pt_mesh *mesh = p->materials->mesh;
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        const pt_elasticity *solid = &pt_material_in(p->materials, element)->solid;
        /* Pairs alone have λ = μ. */
        const double share = pt_material_bonded_share(p->materials, element),
                     shear = share * pt_elasticity_shear(solid),
                     lame = p->solid->model->allows.any_poisson ? share * pt_elasticity_lame(solid)
                                                                : shear;
        const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
        pt_point own[PT_CELL_POINTS];
        const pt_point *points = mesh->is_grid ? mesh->gauss : own;
        const int count = mesh->is_grid ? mesh->elements.shape->node_count
                                        : pt_element_gauss_points(mesh, element, own);
        for (int n = 0; n < count; n++)
            for (int a = 0; a < mesh->dimension; a++) {
                double area = 0;
                for (const pt_point *point = points; point < points + count; point++)
                    area += point->weight * point->gradient[n][a];
                p->shear_area[nodes[n]][a] += shear * area;
                p->lame_area[nodes[n]][a] += lame * area;
            }
    }
}

static bool has_mirror(const pt_bonds *bonds, int axis) {
    return bonds->settings.whole_mirror[2 * axis] || bonds->settings.whole_mirror[2 * axis + 1];
}

/* The force along a mirror's normal on a node in it is taken by the mirror. */
static void clear_mirrors(const pt_bonds *bonds, double *force) {
    const pt_mesh *mesh = bonds->mesh;
    for (int face = 0; face < PT_FACES; face++)
        for (pt_index node = 0; bonds->settings.mirror[face] && node < mesh->node_count; node++)
            if (pt_mesh_on_face(mesh, node, face))
                force[face / 2 * mesh->node_count + node] = 0;
}

/* Under the unit strain in the plane of axes i and j. */
static void find_spurious_forces(patch *p, int i, int j) {
    const pt_mesh *mesh = p->materials->mesh;
    const pt_index n = mesh->node_count;
    pt_tensor strain = {0};
    strain.at[i][j] = strain.at[j][i] = strain_size * (i == j ? 1 : sqrt(0.5));
    const double trace = i == j ? strain_size : 0;
    pt_deformation deformation = {.displacement = p->displacement};
    deformation.face_shift[2 * i + 1] = trace * mesh->whole.box.size[i];
    for (pt_index node = 0; node < n; node++) {
        double offset[PT_AXES];
        pt_subtract(mesh->position[node], mesh->whole.box.origin, offset);
        for (int a = 0; a < mesh->dimension; a++)
            p->displacement[a * n + node] = pt_dot(strain.at[a], offset);
    }
    pt_solid_gradient(p->solid, &deformation, p->force);
    for (int a = 0; a < mesh->dimension; a++)
        for (pt_index node = 0; node < n; node++)
            p->force[a * n + node] -=
                2 * pt_dot(strain.at[a], p->shear_area[node]) + trace * p->lame_area[node][a];
    clear_mirrors(p->bonds, p->force);
}

/* The stiffest of the materials that meet at a node. */
static const pt_elasticity *solid_at(const pt_material_map *materials, pt_index node) {
    const pt_lists *incidence = &materials->mesh->incidence;
    const pt_elasticity *stiffest = &pt_material_at(materials, node)->solid;
    for (pt_index k = incidence->start[node];
         materials->of_element && k < incidence->start[node + 1]; k++) {
        const pt_elasticity *solid = &pt_material_in(materials, incidence->items[k])->solid;
        stiffest = solid->young > stiffest->young ? solid : stiffest;
    }
    return stiffest;
}

static double cross_section(const pt_mesh *mesh, pt_index node) {
    return mesh->dimension == 2 ? sqrt(mesh->volume[node] * mesh->grid.thickness)
                                : pow(cbrt(mesh->volume[node]), 2);
}

/* Divides the forces by about the stiffness of their nodes. */
static void precondition(const patch *p, double *result) {
    const pt_mesh *mesh = p->materials->mesh;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const double stiffness = solid_at(p->materials, node)->young * mesh->volume[node] /
                                 pow(pt_bonds_horizon(p->bonds, node), 2);
        for (pt_index i = node; i < mesh->node_count * mesh->dimension; i += mesh->node_count)
            result[i] = p->force[i] / stiffness;
    }
}

/* The displacement that the spurious forces cause. They are in balance among neighbours, so a few
 * steps of conjugate gradients find it. */
static void relax(patch *p) {
    const int steps = 10;
    const pt_mesh *mesh = p->materials->mesh;
    const int d = mesh->dimension;
    const pt_index size = mesh->node_count * d;
    pt_vector_fill(size, 0, p->displacement);
    precondition(p, p->direction);
    double square = pt_mesh_dot(mesh, d, p->force, p->direction);
    for (int k = 0; k < steps; k++) {
        pt_part_exchange(mesh->part, d, p->direction);
        pt_solid_gradient(p->solid, &(pt_deformation){.displacement = p->direction}, p->product);
        clear_mirrors(p->bonds, p->product);
        const double step = square / pt_mesh_dot(mesh, d, p->direction, p->product),
                     before = square;
        if (!(step > 0 && isfinite(step)))
            return;
        pt_vector_combine(size, 1, p->displacement, step, p->direction, p->displacement);
        pt_vector_combine(size, 1, p->force, -step, p->product, p->force);
        precondition(p, p->product);
        square = pt_mesh_dot(mesh, d, p->force, p->product);
        pt_vector_combine(size, 1, p->product, square / before, p->direction, p->direction);
    }
}

/* Adds this strain's part of each node's squared error. The sums over all unit strains are
 *     Σ |σ n|² = (λ + 2μ)² + (d − 1) (λ² + 2μ²),    Σ σ : ε = d λ + d (d + 1) μ. */
static void add_errors(patch *p) {
    const pt_mesh *mesh = p->materials->mesh;
    const int d = mesh->dimension;
    if (p->measure == PT_PATCH_STRAIN) {
        relax(p);
        pt_solid_energy(p->solid->nodal, &(pt_deformation){.displacement = p->displacement},
                        p->product);
    }
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const pt_elasticity *solid = solid_at(p->materials, node);
        const double shear = pt_elasticity_shear(solid), ratio = pt_elasticity_lame(solid) / shear;
        if (p->measure == PT_PATCH_STRAIN) {
            p->error[node] += 2 * fmax(p->product[node], 0) / (shear * mesh->volume[node]) /
                              (strain_size * strain_size * d * (ratio + d + 1));
            continue;
        }
        const double unit = strain_size * shear * cross_section(mesh, node),
                     squares = pow(ratio + 2, 2) + (d - 1) * (ratio * ratio + 2);
        for (int a = 0; a < d; a++)
            p->error[node] += pow(p->force[a * mesh->node_count + node] / unit, 2) / squares;
    }
}

static double mean_over_horizon(const patch *p, pt_index node, pt_bond *family) {
    double volume = p->materials->mesh->volume[node], sum = volume * p->error[node];
    for (int k = pt_bonds_family(p->bonds, node, family); k-- > 0;) {
        sum += family[k].volume * p->error[family[k].other];
        volume += family[k].volume;
    }
    return sum / volume;
}

static pt_status test(pt_arena *arena, pt_arena *scratch, patch *p, pt_patch_result *result) {
    const pt_mesh *mesh = p->materials->mesh;
    const pt_index n = mesh->node_count;
    const int d = mesh->dimension;
    p->shear_area = pt_arena_allocate(scratch, n, sizeof *p->shear_area);
    p->lame_area = pt_arena_allocate(scratch, n, sizeof *p->lame_area);
    p->displacement = PT_NEW(scratch, double, d *n);
    p->force = PT_NEW(scratch, double, d *n);
    p->direction = PT_NEW(scratch, double, p->measure == PT_PATCH_STRAIN ? d * n : 0);
    p->product = PT_NEW(scratch, double, p->measure == PT_PATCH_STRAIN ? d * n : 0);
    p->error = PT_NEW(scratch, double, n);
    pt_bond *family = pt_bonds_new_family(p->bonds, scratch);
    PT_TRY(pt_arena_status(scratch));
    find_areas(p);
    /* A mirror allows no shear across it. */
    for (int i = 0; i < d; i++)
        for (int j = i; j < d; j++)
            if (i == j || !(has_mirror(p->bonds, i) || has_mirror(p->bonds, j))) {
                find_spurious_forces(p, i, j);
                add_errors(p);
            }
    for (pt_index node = 0; node < n; node++)
        p->error[node] = sqrt(p->error[node]);
    pt_part_exchange(mesh->part, 1, p->error);
    for (pt_index node = 0; node < n; node++) {
        const double error = p->error[node] <= PT_PATCH_TOLERANCE || !pt_part_owns(mesh->part, node)
                                 ? 0
                                 : mean_over_horizon(p, node, family);
        if (error <= PT_PATCH_TOLERANCE || !pt_list_add(arena, &result->failed, node))
            continue;
        if (error > result->error) {
            memcpy(result->worst, mesh->position[node], sizeof result->worst);
            result->error = error;
        }
    }
    result->failed_count = (pt_index)pt_part_sum(mesh->part, (double)result->failed.count);
    result->error = pt_part_choose(mesh->part, result->error, PT_AXES, result->worst);
    return pt_arena_status(arena);
}

pt_status pt_patch_test(pt_arena *arena, const pt_material_map *materials, pt_solid *solid,
                        pt_patch_measure measure, pt_patch_result *result) {
    *result = (pt_patch_result){0};
    pt_arena scratch = {0};
    const pt_status status =
        test(arena, &scratch, &(patch){materials, solid, solid->nodal->bonds, measure}, result);
    pt_arena_release(&scratch);
    return status;
}
