#include "measures/samples.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

#include <string.h>

void pt_samples_add(pt_arena *arena, const pt_mesh *mesh, const double position[PT_AXES], bool near,
                    pt_samples *samples) {
    pt_point point;
    pt_site site = {(pt_node)samples->place_count++,
                    (pt_node)(near ? pt_mesh_locate_near : pt_mesh_locate)(mesh, position, &point)};
    if (site.element == PT_NONE)
        return;
    bool own = false;
    for (int n = 0; n < pt_cells_size(&mesh->elements, site.element); n++)
        own = own || pt_part_owns(mesh->part, pt_cells_nodes(&mesh->elements, site.element)[n]);
    memcpy(site.weights, point.value, sizeof site.weights);
    if (own && PT_RESERVE(arena, samples->sites, samples->site_count + 1))
        samples->sites[samples->site_count++] = site;
}

static double interpolate(const pt_site *site, const pt_mesh *mesh, const pt_field *field,
                          int component) {
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, site->element);
    double sum = 0;
    for (int n = 0; n < pt_cells_size(&mesh->elements, site->element); n++)
        sum += site->weights[n] * pt_field_scalar(mesh, field, nodes[n], component);
    return sum;
}

static double value_at(const pt_site *site, const pt_mesh *mesh, const pt_field *field,
                       int component) {
    if (field->on_cells)
        return pt_field_scalar(mesh, field, site->element, component);
    if (component != PT_MAGNITUDE)
        return interpolate(site, mesh, field, component);
    double vector[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        vector[a] = interpolate(site, mesh, field, a);
    return sqrt(pt_dot(vector, vector));
}

void pt_samples_read(const pt_samples *samples, const pt_mesh *mesh, const pt_field *field,
                     int component, double *values) {
    pt_vector_fill(samples->place_count, -INFINITY, values);
    for (pt_index k = 0; k < samples->site_count; k++)
        values[samples->sites[k].place] = value_at(&samples->sites[k], mesh, field, component);
    pt_part_reduce(mesh->part, PT_MAX, samples->place_count, values);
    for (pt_index k = 0; k < samples->place_count; k++)
        values[k] = isinf(values[k]) ? NAN : values[k];
}
