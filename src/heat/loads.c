#include "heat/loads.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

static pt_status check_boundary(const pt_boundary *boundary, const pt_selection *selection) {
    if ((boundary->heat_flux || boundary->ambient) && !selection->has_facets)
        return pt_refuse(boundary->origin,
                         "[boundary.%s] has no piece of surface for heat to cross", boundary->name);
    return pt_ok();
}

static const pt_expression *plain(const pt_expression *source) {
    return pt_expression_uses(source, PT_OF_TEMPERATURE) ? NULL : source;
}

pt_exchange pt_heat_loads_new_exchange(pt_arena *arena, const pt_heat_loads *loads) {
    const pt_index n = loads->mesh->node_count;
    return (pt_exchange){PT_NEW(arena, double, n), PT_NEW(arena, double, n),
                         loads->radiates ? PT_NEW(arena, double, n) : NULL};
}

void pt_heat_loads_clear_exchange(const pt_heat_loads *loads, pt_exchange exchange) {
    pt_vector_fill(loads->mesh->node_count, 0, exchange.supply);
    pt_vector_fill(loads->mesh->node_count, 0, exchange.film);
    if (exchange.radiance)
        pt_vector_fill(loads->mesh->node_count, 0, exchange.radiance);
}

/* Moves a cell's load from its foreign corners to their bearers. */
static pt_status keep_on_side(const pt_heat_loads *loads, const pt_cells *cells, pt_index cell,
                              const pt_expression *f, double time, double *load) {
    const pt_mesh *mesh = loads->mesh;
    for (int n = 0; n < pt_cells_size(cells, cell); n++) {
        const pt_node node = pt_cells_nodes(cells, cell)[n],
                      bearer = pt_interfaces_find_bearer(loads->parameters->interfaces, mesh, cells,
                                                         cell, n);
        pt_point points[PT_CELL_POINTS];
        for (int p = bearer == node ? 0 : pt_cell_gauss_points(mesh, cells, cell, points);
             p-- > 0;) {
            double value = 0;
            PT_TRY(pt_expression_evaluate(f, points[p].position, time, &value));
            load[node] -= value * points[p].weight * points[p].value[n];
            load[bearer] += value * points[p].weight * points[p].value[n];
        }
    }
    return pt_ok();
}

static pt_status integrate_source(const pt_heat_loads *loads, double time) {
    const pt_mesh *mesh = loads->mesh;
    const pt_expression *source = plain(loads->parameters->source);
    const pt_node *place = loads->parameters->interfaces->place;
    pt_vector_fill(mesh->node_count, 0, loads->source);
    PT_TRY(pt_mesh_integrate(mesh, source, time, loads->source));
    for (pt_index element = 0; source && place && element < mesh->elements.count; element++)
        if (place[element] != PT_NONE)
            PT_TRY(keep_on_side(loads, &mesh->elements, element, source, time, loads->source));
    return pt_ok();
}

pt_status pt_heat_loads_init(pt_arena *arena, const pt_heat_parameters *parameters,
                             const pt_mesh *mesh, const pt_selection *selections,
                             pt_heat_loads *loads) {
    const pt_index n = mesh->node_count;
    *loads = (pt_heat_loads){.parameters = parameters,
                             .mesh = mesh,
                             .selections = selections,
                             .time = NAN,
                             .varies = pt_expression_uses_time(parameters->source),
                             .responds = pt_expression_uses(parameters->source, PT_OF_TEMPERATURE)};
    for (int k = 0; k < parameters->interfaces->count; k++) {
        loads->varies |= pt_expression_uses_time(parameters->interfaces->items[k].source);
        loads->responds |=
            pt_expression_uses(parameters->interfaces->items[k].source, PT_OF_TEMPERATURE);
    }
    for (int b = 0; b < parameters->boundary_count; b++) {
        const pt_boundary *boundary = &parameters->boundaries[b];
        const pt_expression *all[] = {boundary->region.where, boundary->temperature,
                                      boundary->heat_flux,    boundary->convection,
                                      boundary->emissivity,   boundary->ambient};
        for (int k = 0; k < PT_COUNT(all); k++)
            loads->varies |= pt_expression_uses_time(all[k]);
        loads->film_varies |=
            boundary->convection &&
            (selections[b].moving || pt_expression_uses_time(boundary->convection));
        loads->radiates |= boundary->emissivity != NULL;
        loads->responds |= pt_boundary_uses(boundary, PT_OF_TEMPERATURE);
        PT_TRY(check_boundary(boundary, &selections[b]));
    }
    loads->exchange = pt_heat_loads_new_exchange(arena, loads);
    loads->source = PT_NEW(arena, double, n);
    loads->fixed = PT_NEW(arena, bool, n);
    loads->owner = PT_NEW(arena, int, n);
    loads->fixed_nodes = PT_NEW(arena, pt_node, n);
    loads->fixed_values = PT_NEW(arena, double, n);

    PT_TRY(pt_arena_status(arena));
    return pt_part_agree(mesh->part, integrate_source(loads, 0));
}

bool pt_heat_loads_select(pt_heat_loads *loads, double time) {
    const pt_index n = loads->mesh->node_count;
    for (pt_index node = 0; node < n; node++)
        loads->owner[node] = PT_NONE;
    bool moving = false, changed = false;
    for (int b = 0; b < loads->parameters->boundary_count; b++) {
        const pt_selection *selection = &loads->selections[b];
        if (!loads->parameters->boundaries[b].temperature)
            continue;
        moving |= selection->moving != NULL;
        for (pt_index k = 0; k < selection->nodes.count; k++)
            if (pt_selection_has_node(selection, k, time))
                loads->owner[selection->nodes.items[k]] = b;
    }
    loads->fixed_count = 0;
    for (pt_node node = 0; node < n; node++) {
        const bool fixed = loads->owner[node] != PT_NONE;
        changed |= fixed != loads->fixed[node];
        loads->fixed[node] = fixed;
        if (fixed)
            loads->fixed_nodes[loads->fixed_count++] = node;
    }
    changed = pt_part_any(loads->mesh->part, changed);
    if (changed || moving)
        loads->time = NAN;
    return changed;
}

pt_status pt_heat_loads_check_exchange(const pt_heat_loads *loads, const pt_boundary *boundary,
                                       const double position[PT_AXES], double time, double film,
                                       double emissivity, double ambient) {
    if (film < 0)
        return pt_expression_refuse(boundary->convection, "is negative", position, time);
    if (emissivity < 0 || emissivity > 1)
        return pt_expression_refuse(boundary->emissivity, "is not from 0 to 1", position, time);
    if (emissivity > 0 && ambient < loads->parameters->absolute_zero)
        return pt_expression_refuse(boundary->ambient, "is below [model] absolute_zero", position,
                                    time);
    return pt_ok();
}

/* Convection and radiation are lumped to the nodes, like the capacity. */
static pt_status add_exchange(const pt_heat_loads *loads, const pt_boundary *boundary,
                              pt_index facet, double time, pt_exchange exchange) {
    const pt_heat_parameters *parameters = loads->parameters;
    pt_point points[PT_CELL_POINTS];
    const int count = pt_cell_gauss_points(loads->mesh, &loads->mesh->facets, facet, points);
    pt_facet_face(loads->mesh, facet, boundary->convection);
    pt_facet_face(loads->mesh, facet, boundary->emissivity);
    pt_facet_face(loads->mesh, facet, boundary->ambient);
    for (const pt_point *point = points; point < points + count; point++) {
        double film = 0, emissivity = 0;
        PT_TRY(pt_expression_evaluate(boundary->convection, point->position, time, &film));
        PT_TRY(pt_expression_evaluate(boundary->emissivity, point->position, time, &emissivity));
        for (int n = 0; n < count; n++) {
            const pt_node node = pt_interfaces_find_bearer(parameters->interfaces, loads->mesh,
                                                           &loads->mesh->facets, facet, n);
            const double area = point->weight * point->value[n],
                         radiance = area * emissivity * parameters->stefan_boltzmann;
            double ambient = 0;
            PT_TRY(pt_expression_evaluate(boundary->ambient, loads->mesh->position[node], time,
                                          &ambient));
            PT_TRY(pt_heat_loads_check_exchange(loads, boundary, point->position, time, film,
                                                emissivity, ambient));
            exchange.film[node] += area * film;
            exchange.supply[node] +=
                area * film * ambient + radiance * pow(ambient - parameters->absolute_zero, 4);
            if (exchange.radiance)
                exchange.radiance[node] += radiance;
        }
    }
    return pt_ok();
}

pt_status pt_heat_loads_add_boundary(const pt_heat_loads *loads, int boundary, double time,
                                     pt_exchange exchange) {
    const pt_boundary *conditions = &loads->parameters->boundaries[boundary];
    const pt_selection *selection = &loads->selections[boundary];
    if (pt_boundary_uses(conditions, PT_OF_TEMPERATURE))
        return pt_ok();
    PT_TRY(pt_selection_integrate(selection, conditions->heat_flux, time, exchange.supply));
    for (pt_index k = 0; conditions->heat_flux && loads->parameters->interfaces->place &&
                         k < selection->facets.count;
         k++)
        if (pt_selection_has_facet(selection, k, time)) {
            pt_facet_face(loads->mesh, selection->facets.items[k], conditions->heat_flux);
            PT_TRY(keep_on_side(loads, &loads->mesh->facets, selection->facets.items[k],
                                conditions->heat_flux, time, exchange.supply));
        }
    for (pt_index k = 0; conditions->ambient && k < selection->facets.count; k++)
        if (pt_selection_has_facet(selection, k, time))
            PT_TRY(add_exchange(loads, conditions, selection->facets.items[k], time, exchange));
    return pt_ok();
}

static pt_status evaluate(pt_heat_loads *loads, double time) {
    const pt_heat_parameters *parameters = loads->parameters;
    const pt_mesh *mesh = loads->mesh;
    if (pt_expression_uses_time(parameters->source))
        PT_TRY(integrate_source(loads, time));
    pt_heat_loads_clear_exchange(loads, loads->exchange);
    pt_vector_copy(mesh->node_count, loads->source, loads->exchange.supply);
    for (pt_index k = 0; k < parameters->interfaces->point_count; k++) {
        const pt_source_point *point = &parameters->interfaces->points[k];
        double power = 0;
        PT_TRY(pt_expression_evaluate(plain(point->source), point->position, time, &power));
        loads->exchange.supply[point->node] += point->area * power;
    }
    for (int b = 0; b < parameters->boundary_count; b++)
        PT_TRY(pt_heat_loads_add_boundary(loads, b, time, loads->exchange));
    for (pt_index k = 0; k < loads->fixed_count; k++) {
        const pt_node node = loads->fixed_nodes[k];
        pt_selection_face_node(&loads->selections[loads->owner[node]], node,
                               parameters->boundaries[loads->owner[node]].temperature);
        PT_TRY(pt_expression_evaluate(parameters->boundaries[loads->owner[node]].temperature,
                                      mesh->position[node], time, &loads->fixed_values[k]));
    }
    return pt_ok();
}

pt_status pt_heat_loads_evaluate(pt_heat_loads *loads, double time) {
    if (time == loads->time || (!loads->varies && !isnan(loads->time)))
        return pt_ok();
    const pt_status status = pt_part_agree(loads->mesh->part, evaluate(loads, time));
    loads->time = status.code == PT_OK ? time : NAN;
    return status;
}

void pt_heat_loads_impose(const pt_heat_loads *loads, double *temperature) {
    for (pt_index k = 0; k < loads->fixed_count; k++)
        temperature[loads->fixed_nodes[k]] = loads->fixed_values[k];
}

void pt_heat_loads_zero_fixed(const pt_heat_loads *loads, double *field) {
    for (pt_index k = 0; k < loads->fixed_count; k++)
        field[loads->fixed_nodes[k]] = 0;
}
