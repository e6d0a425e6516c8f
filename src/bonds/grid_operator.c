#include "base/vector.h"
#include "bonds/grid_private.h"

#include <string.h>

/* About this many bonds cost as much as one value of a vector operation. */
enum { BONDS_PER_VALUE = 8, ALIGNMENT = 8 };

/* `factors` may be NULL for the nominal stiffnesses. */
static void tabulate(const pt_grid_bonds *bonds, const float *factors, pt_row_bond *row) {
    for (int slot = 0; slot < bonds->stencil.count; slot++) {
        const pt_stencil_bond *shared = &bonds->stencil.bonds[slot];
        pt_row_bond bond = {
            .stiffness =
                bonds->weights.nominal[slot] * (factors ? factors[slot * PT_GRID_BLOCK] : 1),
            .half_length = shared->length / 2,
            .inverse_length = 1 / shared->length,
        };
        for (int a = 0; a < PT_AXES; a++) {
            bond.direction[a] = shared->direction[a];
            bond.xi[a] = shared->length * shared->direction[a];
            bond.pull[a] = bond.stiffness * shared->direction[a];
        }
        row[slot] = bond;
    }
}

static void tabulate_row(pt_grid_bonds *bonds, int y, int z) {
    const pt_classes blocks = bonds->weights.classes[0];
    const int middle[PT_AXES] = {blocks.middle < blocks.count ? blocks.middle * PT_GRID_BLOCK : 0,
                                 y, z};
    const pt_stencil *stencil = &bonds->stencil;
    const pt_index row_class = pt_grid_row_class(&bonds->weights, y, z);
    pt_row_bond *row = &bonds->row_bonds[row_class * stencil->count];
    tabulate(bonds, pt_grid_factors(&bonds->weights, middle), row);
    const double rounding = 1e-14;
    bool paired = true;
    for (int set = 1; set < 1 << PT_AXES; set++)
        for (int k = stencil->set_end[set - 1], opposite = stencil->set_end[set] - 1; k < opposite;
             k++, opposite--)
            paired = paired && fabs(row[k].stiffness - row[opposite].stiffness) <=
                                   rounding * row[k].stiffness;
    bonds->paired[row_class] = paired;
}

static pt_status make_rings(pt_grid_bonds *bonds) {
    const int last = bonds->base.mesh->dimension - 1, count = bonds->stencil.count;
    const pt_grid_axis *axes = bonds->axes;
    const pt_index margin = (pt_index)(axes[0].reach / ALIGNMENT + 1) * ALIGNMENT;
    bonds->row_stride = bonds->pitch + 2 * margin;
    bonds->layer_stride =
        bonds->row_stride * (last == 2 ? axes[1].cells + 1 + 2 * axes[1].reach : 1);
    bonds->corner = margin + (last == 2 ? axes[1].reach * bonds->row_stride : 0);
    const int layers = bonds->ring_layers = 2 * axes[last].reach + 1;
    const bool threaded =
        bonds->base.mesh->node_count * count / BONDS_PER_VALUE >= PT_THREADED_LENGTH;
    bonds->ring_count = threaded ? (int)pt_index_min(pt_threads_count(), axes[last].cells + 1) : 1;
    bonds->ring_fields =
        bonds->base.settings.nonlinear_passes ? PT_ROW_FIELDS : PT_INVERSE_ROOT + 1;
    bonds->rings = PT_NEW(&bonds->base.arena, double,
                          bonds->layer_stride *layers * bonds->ring_fields * bonds->ring_count);
    bonds->shifts = PT_NEW(&bonds->base.arena, pt_index, layers * count);
    PT_TRY(pt_arena_status(&bonds->base.arena));
    for (int k = 0; k < layers * count; k++) {
        const int *offset = bonds->stencil.bonds[k % count].offset, layer = k / count;
        bonds->shifts[k] = offset[0] + (last == 2 ? offset[1] * bonds->row_stride : 0) +
                           ((layer + layers + offset[last]) % layers - layer) * bonds->layer_stride;
    }
    return pt_ok();
}

pt_status pt_grid_operator_prepare(pt_grid_bonds *bonds, pt_instructions instructions) {
    pt_arena *arena = &bonds->base.arena;
    bonds->run_row = pt_vector_loops_get(instructions)->run_row;
    bonds->base.instructions = pt_vector_loops_get(instructions)->name;
    PT_TRY(make_rings(bonds));
    const pt_classes *classes = bonds->weights.classes;
    const pt_index rows = (pt_index)classes[1].count * classes[2].count;
    bonds->row_bonds = PT_NEW(arena, pt_row_bond, (rows + 1) * bonds->stencil.count);
    bonds->paired = PT_NEW(arena, bool, rows);
    PT_TRY(pt_arena_status(arena));
    bonds->nominal_bonds = &bonds->row_bonds[rows * bonds->stencil.count];
    tabulate(bonds, NULL, bonds->nominal_bonds);
    for (int z = 0; z < classes[2].count; z++)
        for (int y = 0; y < classes[1].count; y++)
            tabulate_row(bonds, pt_class_member(classes[1], y), pt_class_member(classes[2], z));
    return pt_ok();
}

/* One pass over the grid. */
typedef struct {
    const pt_grid_bonds *bonds;
    const pt_pass *pass;
    const double *sources[PT_ROW_FIELDS]; /* NULL for zero */
    bool used[PT_ROW_FIELDS];
} pass;

static int ring_place(const pt_grid_bonds *bonds, int y, int z) {
    return ((bonds->base.mesh->dimension == 3 ? z : y) + bonds->ring_layers) % bonds->ring_layers;
}

static double *ring_row(const pt_grid_bonds *bonds, int ring, int field, int y, int z) {
    const pt_index layer = (pt_index)(ring * bonds->ring_fields + field) * bonds->ring_layers +
                           ring_place(bonds, y, z);
    return &bonds->rings[layer * bonds->layer_stride + bonds->corner +
                         (bonds->base.mesh->dimension == 3 ? y * bonds->row_stride : 0)];
}

/* A component of the displacement is odd in the mirrors of its own axis; all else is even. */
static void pack_row(const pass *p, int field, int y, int z, double *row) {
    const pt_grid_bonds *bonds = p->bonds;
    const pt_grid_axis *axes = bonds->axes;
    const pt_fold *folds[PT_AXES] = {NULL, &axes[1].folds[y], &axes[2].folds[z]};
    if (folds[1]->place == PT_NONE || folds[2]->place == PT_NONE)
        return;
    const int length = axes[0].cells + 1, reach = axes[0].reach,
              axis = field < PT_AXES      ? field
                     : field >= PT_VARIED ? field - PT_VARIED
                                          : PT_NONE;
    const double *face_shift =
        (field >= PT_VARIED && p->pass->variation ? p->pass->variation : p->pass->deformation)
            ->face_shift;
    const int first[PT_AXES] = {0, folds[1]->place, folds[2]->place};

    if (p->sources[field])
        memcpy(row, &p->sources[field][pt_grid_node(&bonds->base.mesh->grid, first)],
               (size_t)length * sizeof *row);
    else
        memset(row, 0, (size_t)length * sizeof *row);
    if (axis > 0 && folds[axis]->mirrored)
        for (int x = 0; x < length; x++)
            row[x] = pt_image_displacement(folds[axis]->image, axis, row[x], face_shift);
    for (int k = axes[0].mirror[0] ? 0 : reach; k < (axes[0].mirror[1] ? 2 * reach : reach); k++) {
        const int x = k < reach ? k - reach : length + k - reach;
        const pt_fold *fold = &axes[0].folds[x];
        if (fold->place != PT_NONE)
            row[x] = axis == 0 ? pt_image_displacement(fold->image, 0, row[fold->place], face_shift)
                               : row[fold->place];
    }
}

static void run_row(const pass *p, int ring, int y, int z) {
    const pt_grid_bonds *bonds = p->bonds;
    const pt_mesh *mesh = bonds->base.mesh;
    const pt_index index = y + (pt_index)z * (bonds->axes[1].cells + 1);
    pt_row row = {
        .pass = p->pass,
        .set_end = bonds->stencil.set_end,
        .shifts = &bonds->shifts[ring_place(bonds, y, z) * bonds->stencil.count],
        .dimension = mesh->dimension,
        .length = bonds->axes[0].cells + 1,
        .blocks = bonds->weights.classes[0],
        .factors = pt_grid_factors(&bonds->weights, (int[]){0, y, z}),
        .nominal = bonds->nominal_bonds,
        .paired = bonds->paired[pt_grid_row_class(&bonds->weights, y, z)],
        .bond_count = bonds->stencil.count,
        .bonds = &bonds->row_bonds[pt_grid_row_class(&bonds->weights, y, z) * bonds->stencil.count],
        .intact = &bonds->intact[index * bonds->row_bytes],
        .peak = p->pass->inverse_root ? &p->pass->peak[index * (bonds->axes[0].cells + 1)] : NULL,
    };
    const pt_job job = p->pass->job;
    row.fields[0] = ring_row(bonds, ring, 0, y, z);
    for (int field = 1; field < bonds->ring_fields; field++)
        row.fields[field] = row.fields[field - 1] + bonds->ring_layers * bonds->layer_stride;
    for (int a = 0; job != PT_JOB_PEAK &&
                    a < (job == PT_JOB_GRADIENT || job == PT_JOB_TANGENT ? mesh->dimension : 1);
         a++)
        row.result[a] = &p->pass->result[a * mesh->node_count + index * row.length];
    bonds->run_row(&row);
}

static void run_layers(const pass *p, int ring) {
    const pt_grid_bonds *bonds = p->bonds;
    const bool solid = bonds->base.mesh->dimension == 3;
    const pt_grid_axis *outer = &bonds->axes[solid ? 2 : 1];
    const int rows = solid ? bonds->axes[1].cells + 1 : 1, halo = solid ? bonds->axes[1].reach : 0;
    const int begin = (int)((outer->cells + 1LL) * ring / bonds->ring_count),
              end = (int)((outer->cells + 1LL) * (ring + 1) / bonds->ring_count);
    for (int ahead = begin - outer->reach; ahead < end + outer->reach; ahead++) {
        for (int field = 0; field < bonds->ring_fields; field++) {
            double *first = ring_row(bonds, ring, field, solid ? 0 : ahead, solid ? ahead : 0);
            for (int k = -halo; p->used[field] && k < rows + halo; k++)
                pack_row(p, field, solid ? k : ahead, solid ? ahead : 0,
                         first + k * bonds->row_stride);
        }
        const int layer = ahead - outer->reach;
        for (int k = 0; layer >= begin && k < rows; k++)
            run_row(p, ring, solid ? k : layer, solid ? layer : 0);
    }
}

void pt_grid_operator_run(pt_bonds *base, const pt_pass *asked) {
    const pt_grid_bonds *bonds = (pt_grid_bonds *)base;
    const pt_mesh *mesh = bonds->base.mesh;
    const pt_deformation *variation = asked->variation;
    pass p = {
        .bonds = bonds,
        .pass = asked,
        .sources = {[PT_FREE_STRAIN] = asked->deformation->free_strain,
                    [PT_INVERSE_ROOT] = asked->inverse_root,
                    [PT_VARIED_FREE_STRAIN] = variation ? variation->free_strain : NULL},
        .used = {[PT_FREE_STRAIN] = asked->job != PT_JOB_TANGENT,
                 [PT_INVERSE_ROOT] = asked->inverse_root != NULL,
                 [PT_VARIED_FREE_STRAIN] = variation != NULL},
    };
    for (int a = 0; a < mesh->dimension; a++) {
        p.sources[a] = &asked->deformation->displacement[a * mesh->node_count];
        p.sources[PT_VARIED + a] =
            variation ? &variation->displacement[a * mesh->node_count] : NULL;
        p.used[a] = true;
        p.used[PT_VARIED + a] = variation != NULL;
    }
#pragma omp parallel for schedule(static) if (bonds->ring_count > 1)
    for (int ring = 0; ring < bonds->ring_count; ring++)
        run_layers(&p, ring);
}
