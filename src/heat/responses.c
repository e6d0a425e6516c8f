#include "heat/responses.h"

#include "mesh/quadrature.h"

/* What heats a node from one place: a source, or else the conditions of a boundary. */
typedef struct {
    const pt_heat_loads *loads;
    const pt_expression *source;
    const pt_boundary *boundary;
    const double *position;
} site;

static pt_status value_of(site s, const pt_expression *f, double temperature, bool real,
                          double *value) {
    pt_expression_set_temperature(f, temperature);
    if (real)
        return pt_expression_evaluate(f, s.position, s.loads->time, value);
    *value = pt_expression_value(f, s.position, s.loads->time);
    return pt_ok();
}

/* Per volume or area. */
static pt_status gain_at(site s, double temperature, bool real, double *gain) {
    const pt_boundary *b = s.boundary;
    PT_TRY(value_of(s, b ? b->heat_flux : s.source, temperature, real, gain));
    if (!b || !b->ambient)
        return pt_ok();
    double film = 0, emissivity = 0, ambient = 0;
    PT_TRY(value_of(s, b->convection, temperature, real, &film));
    PT_TRY(value_of(s, b->emissivity, temperature, real, &emissivity));
    PT_TRY(value_of(s, b->ambient, temperature, real, &ambient));
    if (real)
        PT_TRY(pt_heat_loads_check_exchange(s.loads, b, s.position, s.loads->time, film, emissivity,
                                            ambient));
    const pt_heat_parameters *parameters = s.loads->parameters;
    const double own = temperature - parameters->absolute_zero,
                 far = ambient - parameters->absolute_zero;
    *gain +=
        film * (ambient - temperature) + emissivity * parameters->stefan_boltzmann *
                                             (far * far * far * far - own * fabs(own * own * own));
    return pt_ok();
}

static pt_status add(site s, pt_index node, double size, pt_response r) {
    double gain = 0, nudged = 0;
    PT_TRY(gain_at(s, r.temperature[node], !r.slope, &gain));
    r.loss[node] -= size * gain;
    if (!r.slope)
        return pt_ok();
    gain_at(s, r.temperature[node] + r.nudge, false, &nudged);
    r.slope[node] -= isfinite(nudged) ? size * (nudged - gain) / r.nudge : 0;
    return pt_ok();
}

static pt_status add_cell(site s, const pt_cells *cells, pt_index cell, bool uneven,
                          pt_response r) {
    const pt_mesh *mesh = s.loads->mesh;
    pt_point points[PT_CELL_POINTS];
    const int count = s.boundary ? pt_cell_gauss_points(mesh, cells, cell, points)
                                 : pt_element_gauss_points(mesh, cell, points);
    for (int n = 0; n < count; n++) {
        double size = 0;
        for (int p = 0; p < count; p++) {
            size += points[p].weight * points[p].value[n];
            if (!uneven && p + 1 < count)
                continue;
            s.position = points[p].position;
            PT_TRY(add(
                s, pt_interfaces_find_bearer(s.loads->parameters->interfaces, mesh, cells, cell, n),
                size, r));
            size = 0;
        }
    }
    return pt_ok();
}

pt_status pt_responses_add_boundary(const pt_heat_loads *loads, int boundary,
                                    pt_response response) {
    const pt_boundary *b = &loads->parameters->boundaries[boundary];
    const pt_selection *selection = &loads->selections[boundary];
    const pt_expression *all[] = {b->heat_flux, b->convection, b->emissivity, b->ambient};
    for (pt_index k = 0; pt_boundary_uses(b, PT_OF_TEMPERATURE) && k < selection->facets.count;
         k++) {
        if (!pt_selection_has_facet(selection, k, loads->time))
            continue;
        for (int f = 0; f < PT_COUNT(all); f++)
            pt_facet_face(loads->mesh, selection->facets.items[k], all[f]);
        PT_TRY(add_cell((site){loads, .boundary = b}, &loads->mesh->facets,
                        selection->facets.items[k], pt_boundary_uses(b, PT_OF_POSITION), response));
    }
    return pt_ok();
}

pt_status pt_responses_add(const pt_heat_loads *loads, pt_response response) {
    const pt_heat_parameters *parameters = loads->parameters;
    const pt_mesh *mesh = loads->mesh;
    const pt_expression *source = parameters->source;
    const bool responds = pt_expression_uses(source, PT_OF_TEMPERATURE),
               uneven = pt_expression_uses(source, PT_OF_POSITION) || parameters->interfaces->place;
    for (pt_index element = 0; responds && uneven && element < mesh->elements.count; element++)
        PT_TRY(add_cell((site){loads, source}, &mesh->elements, element, true, response));
    for (pt_index node = 0; responds && !uneven && node < mesh->node_count; node++)
        PT_TRY(add((site){loads, source, .position = mesh->position[node]}, node,
                   mesh->volume[node], response));
    for (pt_index k = 0; k < parameters->interfaces->point_count; k++) {
        const pt_source_point *p = &parameters->interfaces->points[k];
        if (pt_expression_uses(p->source, PT_OF_TEMPERATURE))
            PT_TRY(
                add((site){loads, p->source, .position = p->position}, p->node, p->area, response));
    }
    for (int b = 0; b < parameters->boundary_count; b++)
        PT_TRY(pt_responses_add_boundary(loads, b, response));
    return pt_ok();
}
