#include "heat/enthalpy.h"

#include "mesh/quadrature.h"

#include <float.h>

static void add_shares(pt_arena *arena, const pt_interfaces *interfaces, pt_enthalpy *self,
                       pt_index node) {
    const pt_mesh *mesh = self->materials->mesh;
    const pt_index first = self->start[node];
    pt_index end = first;
    double total = 0;
    for (pt_index i = mesh->incidence.start[node];
         i < mesh->incidence.start[node + 1] && PT_RESERVE(arena, self->shares, end + 1); i++) {
        const pt_index element = mesh->incidence.items[i];
        const int material = pt_material_index(self->materials, element);
        pt_index k = first;
        while (k < end && self->shares[k].material != material)
            k++;
        if (k == end)
            self->shares[end++] = (pt_capacity_share){material};
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        for (int v = 0; v < count * count; v++) {
            if (pt_interfaces_find_bearer(interfaces, mesh, &mesh->elements, element, v % count) !=
                node)
                continue;
            const double part = pt_material_capacity(&self->materials->items[material]) *
                                points[v / count].weight * points[v / count].value[v % count];
            self->shares[k].share += part;
            total += part;
        }
    }
    for (pt_index k = first; k < end; k++)
        self->shares[k].share /= total;
    self->start[node + 1] = end;
}

pt_status pt_enthalpy_create(pt_arena *arena, const pt_heat_parameters *parameters,
                             pt_enthalpy **created) {
    const pt_material_map *materials = parameters->materials;
    const pt_index n = materials->mesh->node_count;
    if (!pt_materials_vary(materials->count, materials->items, PT_PROPERTY_SPECIFIC_HEAT))
        return pt_ok();
    pt_enthalpy *self = *created = PT_NEW(arena, pt_enthalpy, 1);
    PT_TRY(pt_arena_status(arena));
    *self = (pt_enthalpy){materials, PT_NEW(arena, pt_curve, materials->count),
                          PT_NEW(arena, pt_index, n + 1), .factor = PT_NEW(arena, double, n)};
    PT_TRY(pt_arena_status(arena));
    for (int m = 0; m < materials->count; m++)
        self->curves[m] =
            (pt_curve){arena, &materials->items[m].dependences[PT_PROPERTY_SPECIFIC_HEAT],
                       parameters->nominal_temperature};
    for (pt_index node = 0; node < n; node++) {
        add_shares(arena, parameters->interfaces, self, node);
        self->factor[node] = 1;
    }
    return pt_arena_status(arena);
}

double pt_enthalpy_of(pt_enthalpy *enthalpy, pt_index node, double temperature) {
    double eta = 0, sum = 0;
    for (pt_index k = enthalpy->start[node]; k < enthalpy->start[node + 1]; k++) {
        const pt_capacity_share *part = &enthalpy->shares[k];
        double factor = 0;
        eta += part->share *
               pt_curve_integral(&enthalpy->curves[part->material], temperature, &factor);
        sum += part->share * factor;
    }
    enthalpy->factor[node] = sum > 0 ? sum : 1;
    return eta;
}

/* Newton's method, which bisects when a step would leave what it has bracketed. */
double pt_enthalpy_invert(pt_enthalpy *enthalpy, pt_index node, double eta, double guess) {
    const int most_steps = 200;
    double low = -INFINITY, high = INFINITY, temperature = isfinite(guess) ? guess : eta;
    for (int k = 0; k < most_steps; k++) {
        const double excess = pt_enthalpy_of(enthalpy, node, temperature) - eta,
                     step = -excess / enthalpy->factor[node];
        if (!(fabs(step) > 1e-12 * (fabs(temperature) + fabs(eta - enthalpy->curves->origin) /
                                                            enthalpy->factor[node])) ||
            high - low < DBL_EPSILON * fabs(temperature))
            return temperature + step;
        *(excess > 0 ? &high : &low) = temperature;
        const bool slow = k % 4 == 3 && isfinite(high - low);
        temperature = temperature + step > low && temperature + step < high && !slow
                          ? temperature + step
                          : (low + high) / 2;
    }
    return temperature;
}
