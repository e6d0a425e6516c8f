#include "base/vector.h"
#include "bonds/grid_private.h"

#include <string.h>

/* About this many bonds cost as much as one value of a vector operation. */
enum { BONDS_PER_VALUE = 8, ALIGNMENT = 8 };

pt_instructions pt_instructions_best(void) {
#ifdef HAVE_AVX512
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return PT_AVX512;
#endif
#ifdef HAVE_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return PT_AVX2;
#endif
    return PT_PORTABLE;
}

static const struct {
    const char *name;
    void (*run_row)(const pt_row *row);
} backends[] = {
    [PT_PORTABLE] = {"portable", pt_row_run_portable},
#ifdef HAVE_AVX2
    [PT_AVX2] = {"AVX2", pt_row_run_avx2},
#endif
#ifdef HAVE_AVX512
    [PT_AVX512] = {"AVX-512", pt_row_run_avx512},
#endif
};

static pt_index row_class(const pt_grid_bonds *bonds, int y, int z) {
    const pt_grid_axis *axes = bonds->axes;
    const pt_index classes = pt_grid_axis_class(&axes[1], axes[1].cells) + 1;
    return pt_grid_axis_class(&axes[1], y) + classes * pt_grid_axis_class(&axes[2], z);
}

static void tabulate_row(pt_grid_bonds *bonds, int y, int z) {
    pt_row_bond *row = &bonds->row_bonds[row_class(bonds, y, z) * bonds->stencil.count];
    for (int slot = 0; slot < bonds->stencil.count; slot++) {
        const pt_stencil_bond *model = &bonds->stencil.bonds[slot];
        const int *offset = model->offset;
        pt_row_bond bond = {
            .factors = pt_grid_axis_factors(&bonds->axes[0], offset[0]),
            .stiffness = model->weight * bonds->cell_volume *
                         pt_grid_axis_factors(&bonds->axes[1], offset[1])[y] *
                         pt_grid_axis_factors(&bonds->axes[2], offset[2])[z],
            .half_length = model->length / 2,
            .inverse_length = 1 / model->length,
        };
        for (int a = 0; a < PT_AXES; a++) {
            bond.shift += offset[a] * bonds->stride[a];
            bond.direction[a] = model->direction[a];
            bond.pull[a] = -bond.stiffness * model->direction[a];
        }
        row[slot] = bond;
    }
}

pt_status pt_grid_operator_prepare(pt_grid_bonds *bonds, pt_instructions instructions) {
    const pt_grid_axis *axes = bonds->axes;
    pt_arena *arena = &bonds->base.arena;
    bonds->run_row = backends[instructions].run_row;
    bonds->base.instructions = backends[instructions].name;

    const pt_index margin = (pt_index)(axes[0].reach / ALIGNMENT + 1) * ALIGNMENT;
    bonds->stride[0] = 1;
    bonds->stride[1] = axes[0].pitch + 2 * margin;
    bonds->stride[2] = bonds->stride[1] * (axes[1].cells + 1 + 2 * axes[1].reach);
    bonds->corner = margin + axes[1].reach * bonds->stride[1] + axes[2].reach * bonds->stride[2];
    const pt_index size = bonds->stride[2] * (axes[2].cells + 1 + 2 * axes[2].reach);
    for (int a = 0; a < bonds->base.mesh->dimension; a++)
        bonds->displacement[a] = PT_NEW(arena, double, size);
    bonds->free_strain = PT_NEW(arena, double, size);
    bonds->frailty = PT_NEW(arena, double, size);
    const pt_index classes = row_class(bonds, axes[1].cells, axes[2].cells) + 1;
    bonds->row_bonds = PT_NEW(arena, pt_row_bond, classes * bonds->stencil.count);
    PT_TRY(pt_arena_status(arena));
    for (int z = 0; z <= axes[2].cells; z++)
        for (int y = 0; y <= axes[1].cells; y++)
            tabulate_row(bonds, y, z);
    return pt_ok();
}

/* A field on its way into the padded layout. A scalar has no axis and is even in every mirror. */
typedef struct {
    const double *source; /* NULL for zero */
    double *padded;
    int axis;
    const double *face_shift;
} packing;

static void pack_row(const pt_grid_bonds *bonds, const packing *field, int y, int z) {
    const pt_grid_axis *axes = bonds->axes;
    const pt_fold *folds[PT_AXES] = {NULL, &axes[1].folds[y], &axes[2].folds[z]};
    if (folds[1]->place == PT_NONE || folds[2]->place == PT_NONE)
        return;
    const int length = axes[0].cells + 1, reach = axes[0].reach, axis = field->axis;
    const int first[PT_AXES] = {0, folds[1]->place, folds[2]->place};
    double *row = &field->padded[bonds->corner + y * bonds->stride[1] + z * bonds->stride[2]];
    if (field->source)
        memcpy(row, &field->source[pt_grid_node(&bonds->base.mesh->grid, first)],
               (size_t)length * sizeof *row);
    else
        memset(row, 0, (size_t)length * sizeof *row);
    if (axis > 0 && folds[axis]->mirrored)
        for (int x = 0; x < length; x++)
            row[x] = pt_image_displacement(folds[axis]->image, axis, row[x], field->face_shift);
    for (int k = 0; k < 2 * reach; k++) {
        const int x = k < reach ? k - reach : length + k - reach;
        const pt_fold *fold = &axes[0].folds[x];
        if (fold->place != PT_NONE)
            row[x] = axis == 0 ? pt_image_displacement(fold->image, 0, row[fold->place],
                                                       field->face_shift)
                               : row[fold->place];
    }
}

static void run_row(const pt_grid_bonds *bonds, pt_row_job job, pt_index index, double *result) {
    const pt_mesh *mesh = bonds->base.mesh;
    const int y = (int)(index % (bonds->axes[1].cells + 1)),
              z = (int)(index / (bonds->axes[1].cells + 1));
    const pt_index start = bonds->corner + y * bonds->stride[1] + z * bonds->stride[2];
    pt_row row = {
        .job = job,
        .dimension = mesh->dimension,
        .length = bonds->axes[0].cells + 1,
        .reach = bonds->axes[0].reach,
        .bond_count = bonds->stencil.count,
        .bonds = &bonds->row_bonds[row_class(bonds, y, z) * bonds->stencil.count],
        .intact = &bonds->intact[index * bonds->row_bytes],
        .free_strain = &bonds->free_strain[start],
        .frailty = &bonds->frailty[start],
    };
    const bool scalar = job == PT_ROW_ENERGY || job == PT_ROW_PEAK;
    for (int a = 0; a < mesh->dimension; a++) {
        row.displacement[a] = &bonds->displacement[a][start];
        row.result[a] = &result[(scalar ? 0 : a * mesh->node_count) + index * row.length];
    }
    bonds->run_row(&row);
}

static void run(pt_grid_bonds *bonds, pt_row_job job, const pt_deformation *deformation,
                const double *frailty, double *result) {
    const pt_mesh *mesh = bonds->base.mesh;
    packing fields[PT_AXES + 2];
    int field_count = 0;
    for (int a = 0; a < mesh->dimension; a++)
        fields[field_count++] = (packing){&deformation->displacement[a * mesh->node_count],
                                          bonds->displacement[a], a, deformation->face_shift};
    if (job != PT_ROW_TANGENT)
        fields[field_count++] =
            (packing){deformation->free_strain, bonds->free_strain, PT_NONE, NULL};
    if (job == PT_ROW_PEAK)
        fields[field_count++] = (packing){frailty, bonds->frailty, PT_NONE, NULL};

    const pt_grid_axis *y = &bonds->axes[1], *z = &bonds->axes[2];
    const pt_index height = y->cells + 1 + 2 * y->reach,
                   padded_rows = height * (z->cells + 1 + 2 * z->reach);
    const pt_index work = mesh->node_count * bonds->stencil.count / BONDS_PER_VALUE;
    PT_PARALLEL_FOR(work)
    for (pt_index row = 0; row < padded_rows; row++)
        for (int f = 0; f < field_count; f++)
            pack_row(bonds, &fields[f], (int)(row % height) - y->reach,
                     (int)(row / height) - z->reach);
    PT_PARALLEL_FOR(work)
    for (pt_index row = 0; row < bonds->row_count; row++)
        run_row(bonds, job, row, result);
}

void pt_grid_operator_gradient(pt_bonds *base, const pt_deformation *deformation,
                               double *gradient) {
    run((pt_grid_bonds *)base, deformation->free_strain ? PT_ROW_GRADIENT : PT_ROW_TANGENT,
        deformation, NULL, gradient);
}

void pt_grid_operator_energy(pt_bonds *base, const pt_deformation *deformation, double *energy) {
    run((pt_grid_bonds *)base, PT_ROW_ENERGY, deformation, NULL, energy);
}

void pt_grid_operator_peak(pt_bonds *base, const pt_deformation *deformation, const double *frailty,
                           double *peak) {
    run((pt_grid_bonds *)base, PT_ROW_PEAK, deformation, frailty, peak);
}
