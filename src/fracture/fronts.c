#include "fracture/fronts.h"

#include "materials/anisotropy.h"
#include "mesh/quadrature.h"

#include <gsl/gsl_cdf.h>
#include <string.h>

pt_xy pt_front_walk(const pt_front *front, int end, double distance) {
    for (int k = 0; k + 1 < front->count; k++) {
        const pt_xy from = pt_front_point(front, end, k),
                    step = pt_front_point(front, end, k + 1) - from;
        if (distance <= pt_xy_length(step))
            return from + distance * pt_xy_unit(step);
        distance -= pt_xy_length(step);
    }
    return pt_front_point(front, !end, 0);
}

double pt_front_length(const pt_front *front) {
    double length = 0;
    for (int k = 1; k < front->count; k++)
        length += pt_xy_length(front->points[k] - front->points[k - 1]);
    return length;
}

pt_front *pt_fronts_add(pt_fronts *fronts) {
    if (!PT_RESERVE(fronts->arena, fronts->items, fronts->count + 1))
        return NULL;
    fronts->items[fronts->count] = (pt_front){.tips = {{.plane = PT_NONE}, {.plane = PT_NONE}}};
    return &fronts->items[fronts->count++];
}

bool pt_front_extend(pt_fronts *fronts, pt_front *front, int end, pt_xy point) {
    if (!PT_RESERVE(fronts->arena, front->points, front->count + 1))
        return false;
    if (end == 0)
        memmove(front->points + 1, front->points, (size_t)front->count * sizeof *front->points);
    front->points[end ? front->count : 0] = point;
    front->count++;
    return true;
}

pt_status pt_fronts_use_contact(pt_fronts *fronts, pt_contact *contact) {
    fronts->contact = contact;
    fronts->face_loads = PT_NEW(fronts->arena, double, 2 * fronts->mesh->node_count);
    return pt_arena_status(fronts->arena);
}

pt_locality pt_fronts_locate(const pt_fronts *fronts, pt_xy point) {
    enum { MATERIAL, CELL, HORIZON, PERIDYNAMIC, YOUNG, ENERGY, VALUES };
    const pt_mesh *mesh = fronts->mesh;
    double position[PT_AXES], values[VALUES] = {0};
    pt_point shape;
    pt_xy_store(point, position);
    const pt_index element = pt_mesh_locate_near(mesh, position, &shape);
    if (element != PT_NONE && pt_mesh_owns_cell(mesh, &mesh->elements, element)) {
        const pt_bonds *bonds = fronts->solid->bonds;
        values[MATERIAL] = 1 + pt_material_index(fronts->materials, element);
        values[CELL] = mesh->is_grid ? pt_grid_largest_spacing(&mesh->grid)
                                     : pt_element_value(mesh, element, &shape, mesh->size);
        values[HORIZON] = bonds->horizons ? pt_element_value(mesh, element, &shape, bonds->horizons)
                                          : bonds->settings.kernel.horizon;
        const pt_factors *f = fronts->factors;
        values[YOUNG] = f->young ? pt_element_value(mesh, element, &shape, f->young) : 1;
        values[ENERGY] =
            f->fracture_energy ? pt_element_value(mesh, element, &shape, f->fracture_energy) : 1;
        values[PERIDYNAMIC] = pt_material_peridynamic_share(fronts->materials, element);
    }
    pt_part_reduce(mesh->part, PT_MAX, VALUES, values);
    return (pt_locality){values[MATERIAL] > 0 ? &fronts->materials->items[(int)values[MATERIAL] - 1]
                                              : NULL,
                         values[CELL],
                         values[HORIZON],
                         values[PERIDYNAMIC],
                         values[YOUNG],
                         sqrt(values[YOUNG] * values[ENERGY])};
}

/* A hair ahead and to one side, so that a tip on an edge of the mesh is in one element alone. */
void pt_fronts_place_tip(const pt_fronts *fronts, pt_front *front, int end) {
    pt_tip *tip = &front->tips[end];
    tip->weighed = false;
    if (!tip->inside)
        return;
    const pt_xy ahead = pt_front_direction(front, end),
                aside = tip->plane == PT_NONE ? I * ahead : pt_face_inward(tip->plane);
    tip->place = pt_fronts_locate(fronts, pt_front_point(front, end, 0) +
                                              1e-3 * fronts->mesh->cell * (ahead + 0.37 * aside));
    tip->inside = tip->place.material;
}

void pt_fronts_follow_factors(pt_fronts *fronts) {
    for (int k = 0;
         (fronts->factors->young || fronts->factors->fracture_energy) && k < 2 * fronts->count; k++)
        pt_fronts_place_tip(fronts, &fronts->items[k / 2], k % 2);
}

bool pt_fronts_allow(const pt_fronts *fronts, pt_xy point) {
    double position[PT_AXES];
    pt_xy_store(point, position);
    return !fronts->parameters->where ||
           pt_expression_value(fronts->parameters->where, position, fronts->time) != 0;
}

/* SplitMix64's mixing function. */
static uint64_t mix(uint64_t x) {
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9U;
    x = (x ^ x >> 27) * 0x94D049BB133111EBU;
    return x ^ x >> 31;
}

/* Normal, cut off at three deviations, and constant over squares. Their side is Irwin's length
 * E G / f² if the material has a strength f, so that the field does not depend on the mesh. */
double pt_fronts_scatter(const pt_fronts *fronts, const pt_material *material, pt_xy point) {
    if (fronts->parameters->scatter == 0)
        return 1;
    const double side =
        material->tensile_strength > 0
            ? material->solid.young * material->fracture_energy / pow(material->tensile_strength, 2)
            : fronts->solid->bonds->settings.kernel.horizon;
    const pt_xy place =
        (point - pt_xy_of(fronts->mesh->whole.box.origin)) / side + (0.318 + 0.577 * I);
    const double most = 1e15, tail = gsl_cdf_ugaussian_P(-3);
    const uint64_t hash =
        mix(mix(mix(fronts->parameters->seed + 1) + (uint64_t)fmin(fabs(creal(place)), most)) +
            (uint64_t)fmin(fabs(cimag(place)), most));
    return 1 + fronts->parameters->scatter *
                   gsl_cdf_ugaussian_Pinv(tail + (1 - 2 * tail) * ldexp((double)(hash >> 11), -53));
}

double pt_fronts_hit(const pt_fronts *fronts, pt_xy start, pt_xy direction) {
    /* The ray does not meet the crack that it starts from. */
    const double clear = 1e-6 * fronts->mesh->cell;
    start += clear * direction;
    double nearest = pt_outline_hit(&fronts->outline, start, direction, false, NULL);
    for (const pt_front *front = fronts->items;
         fronts->count > 0 && front < fronts->items + fronts->count; front++)
        for (int k = 1; k < front->count; k++) {
            const pt_xy step = front->points[k] - front->points[k - 1];
            if (fabs(pt_xy_cross(direction, step)) > 1e-9 * pt_xy_length(step))
                nearest = fmin(nearest, pt_xy_ray_hits(start, direction, front->points[k - 1],
                                                       front->points[k]));
        }
    return nearest + clear;
}

double pt_fronts_mean_bond(const pt_fronts *fronts, const pt_tip *tip) {
    const pt_kernel *kernel = &fronts->solid->bonds->settings.kernel;
    return pt_kernel_moment(kernel, 4) / pt_kernel_moment(kernel, 3) / kernel->horizon *
           tip->place.horizon;
}

/* The share was measured on a centre crack: with it, K has no error of first order in the horizon.
 */
double pt_fronts_setback(const pt_fronts *fronts, const pt_tip *tip) {
    const double share = 0.2;
    return tip->inside ? share * pt_fronts_mean_bond(fronts, tip) : 0;
}

pt_given_cracks pt_fronts_lines(pt_fronts *fronts) {
    pt_arena_release(&fronts->line_arena);
    fronts->line_arena = (pt_arena){0};
    pt_precrack *lines = PT_NEW(&fronts->line_arena, pt_precrack, fronts->count);
    int count = 0;
    for (; lines && count < fronts->count; count++) {
        const pt_front *front = &fronts->items[count];
        lines[count] = (pt_precrack){
            .point_count = front->count,
            .points = pt_arena_allocate(&fronts->line_arena, front->count, sizeof *lines->points)};
        if (!lines[count].points)
            break;
        for (int k = 0; k < front->count; k++)
            pt_xy_store(front->points[k], lines[count].points[k]);
    }
    return (pt_given_cracks){count, lines};
}
