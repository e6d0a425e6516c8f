#include "weights/grid_surface.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SWEEPS = 100 };

/* Grid indices here refer to the reflected box. ENDLESS is an index far from any face. */
enum { ENDLESS = 1 << 30 };

/* Nodes at the same depths share the multiplier `index`. By symmetry, its components that are odd
 * along an axis change sign near the high face, and vanish midway between the faces or far from
 * both. */
typedef struct {
    pt_index index;
    double sign[PT_CUBICS];
} kind;

static bool is_endless(const pt_surface_axis *axis, int place) {
    return axis->length == 0 || place > ENDLESS - ENDLESS / 64;
}

static kind kind_of(const pt_grid_surface *surface, const int place[PT_AXES]) {
    kind k = {0};
    int side[PT_AXES];
    for (int a = PT_AXES - 1; a >= 0; a--) {
        const pt_surface_axis *axis = &surface->axes[a];
        const int above = axis->length - place[a];
        const int depth = is_endless(axis, place[a])
                              ? axis->deep
                              : (int)pt_index_min(pt_index_min(place[a], above), axis->deep);
        side[a] = depth == axis->deep ? 0 : (place[a] < above) - (place[a] > above);
        k.index = k.index * axis->depths + depth;
    }
    for (int c = 0; c < surface->size; c++) {
        const int *powers = pt_cubic_powers(c);
        k.sign[c] = (powers[0] % 2 ? side[0] : 1) * (powers[1] % 2 ? side[1] : 1) *
                    (powers[2] % 2 ? side[2] : 1);
    }
    return k;
}

static bool on_face(const pt_surface_axis *axis, int place) {
    return axis->length > 0 && (place == 0 || place == axis->length);
}

/* The initial guess of a bond's factor. N layers of cells hold N − j + 1 bonds that span j layers,
 * where the continuum has N. Each face adds half of this shortfall to the bond that ends on it,
 * which makes the energy of a uniform strain exact. Without surface correction, a bond is weighted
 * by the volumes of its two nodes. */
static double guess(const pt_grid_surface *surface, const int place[PT_AXES], int slot,
                    int far[PT_AXES]) {
    double factor = 1;
    for (int a = 0; a < PT_AXES; a++) {
        const pt_surface_axis *axis = &surface->axes[a];
        const int offset = surface->stencil->bonds[slot].offset[a];
        far[a] = place[a] + offset;
        if (is_endless(axis, place[a]))
            continue;
        if (far[a] < 0 || far[a] > axis->length)
            return 0;
        const int ends = on_face(axis, place[a]) + on_face(axis, far[a]);
        if (!surface->corrected)
            factor /= 1 << ends;
        else
            factor *= 1 + ends * (abs(offset) - 1) / (offset == 0 ? 4.0 : 2.0);
    }
    return factor;
}

static double exponent(const pt_grid_surface *surface, const kind *near, const kind *far,
                       int slot) {
    double sum = 0;
    for (int c = 0; c < surface->size; c++)
        sum += (near->sign[c] * surface->multipliers[near->index][c] -
                far->sign[c] * surface->multipliers[far->index][c]) *
               surface->cubics[slot][c];
    return sum;
}

/* One Gauss–Seidel step on multiplier `index`. Returns the patch-test error before the step. */
static double relax(pt_grid_surface *surface, const pt_grid *grid, double shear, pt_index index) {
    int place[PT_AXES], faces = 0;
    double area[PT_AXES];
    for (pt_index a = 0, rest = index; a < PT_AXES; rest /= surface->axes[a++].depths) {
        const int depth = (int)(rest % surface->axes[a].depths);
        place[a] = depth == surface->axes[a].deep ? ENDLESS : depth;
        faces += place[a] == 0;
    }
    for (int a = 0; a < PT_AXES; a++)
        area[a] = place[a] == 0 ? -shear / pt_grid_spacing(grid, a) * 2 / (1 << faces) : 0;
    const kind near = kind_of(surface, place);
    pt_patch patch;
    pt_patch_begin(grid->dimension, area, &patch);
    for (int slot = 0; slot < surface->stencil->count; slot++) {
        int end[PT_AXES];
        const pt_stencil_bond *bond = &surface->stencil->bonds[slot];
        const double factor = guess(surface, place, slot, end);
        if (factor == 0)
            continue;
        const kind far = kind_of(surface, end);
        const bool same = far.index == index;
        double response[PT_CUBICS];
        for (int c = 0; c < surface->size; c++)
            response[c] = surface->cubics[slot][c] * (near.sign[c] - (same ? far.sign[c] : 0));
        pt_patch_add(&patch, surface->size,
                     bond->weight * bond->length * factor *
                         exp(exponent(surface, &near, &far, slot)),
                     surface->cubics[slot], response, same ? 0.5 : 1);
    }
    double step[PT_CUBICS];
    pt_patch_step(&patch, step);
    for (int c = 0; c < surface->size; c++)
        surface->multipliers[index][c] += near.sign[c] * step[c];
    return pt_patch_error(&patch);
}

pt_status pt_grid_surface_fit(pt_arena *arena, const pt_mesh *mesh,
                              const pt_bond_settings *settings, const pt_stencil *stencil,
                              pt_grid_surface *surface) {
    const pt_grid *grid = &mesh->whole.box;
    /* The patch test can be met only if the moment fit gave the family the classical stiffness. */
    const bool fit = settings->correct_surface && settings->fit_moments;
    *surface = (pt_grid_surface){.stencil = stencil,
                                 .corrected = settings->correct_surface,
                                 .size = pt_cubic_count(grid->dimension)};
    pt_index kinds = 1;
    for (int a = 0; a < PT_AXES; a++) {
        pt_surface_axis *axis = &surface->axes[a];
        const int mirrors = settings->whole_mirror[2 * a] + settings->whole_mirror[2 * a + 1];
        axis->length = mirrors == 2 ? 0 : grid->cells[a] * (1 + mirrors);
        axis->shift = mesh->offset[a] + (settings->whole_mirror[2 * a] ? grid->cells[a] : 0);
        axis->deep = axis->length > 0 && fit ? 2 * stencil->reach[a] + 1 : 0;
        axis->depths = (int)pt_index_min(axis->deep, axis->length / 2) + 1;
        kinds *= axis->depths;
    }
    surface->cubics = pt_arena_allocate(arena, stencil->count, sizeof *surface->cubics);
    surface->multipliers = pt_arena_allocate(arena, kinds, sizeof *surface->multipliers);
    PT_TRY(pt_arena_status(arena));
    for (int slot = 0; slot < stencil->count; slot++)
        pt_cubic_of(stencil->bonds[slot].direction, surface->cubics[slot]);
    const double tolerance = 1e-6;
    double error = fit ? INFINITY : 0;
    for (int sweep = 0; sweep < MOST_SWEEPS && error > tolerance; sweep++) {
        error = 0;
        for (pt_index index = kinds - 1; index >= 0; index--)
            error = fmax(error, relax(surface, grid, pt_elasticity_shear(&settings->solid), index));
    }
    /* Cells over √3 times as long as wide would need negative stiffnesses. The fit then fails, and
     * the initial guess is kept. */
    const double hopeless = 0.02;
    if (error > hopeless)
        memset(surface->multipliers, 0, (size_t)kinds * sizeof *surface->multipliers);
    return pt_ok();
}

double pt_grid_surface_factor(const pt_grid_surface *surface, const int place[PT_AXES], int slot) {
    int start[PT_AXES], end[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        start[a] = place[a] + surface->axes[a].shift;
    const double factor = guess(surface, start, slot, end);
    if (factor == 0)
        return 0;
    const kind near = kind_of(surface, start), far = kind_of(surface, end);
    return factor * exp(exponent(surface, &near, &far, slot));
}

int pt_grid_surface_margin(const pt_grid_surface *surface, int axis) {
    return surface->stencil->reach[axis] + (int)pt_index_max(surface->axes[axis].deep, 1);
}
