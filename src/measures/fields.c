#include "measures/fields.h"

#include "mechanics/measures.h"

enum { TENSOR_VALUES = PT_AXES * PT_AXES };

const pt_words pt_field_names = {
    PT_FIELD_COUNT, (const char *[]){"temperature", "displacement", "damage", "damage_directional",
                                     "conductivity", "heat_flux", "stress"}};

static const double *conduction_field(pt_arena *arena, const pt_simulation *simulation, bool flux) {
    const pt_index count = simulation->mesh->elements.count;
    const int components = flux ? simulation->mesh->dimension : TENSOR_VALUES;
    double *values = PT_NEW(arena, double, count *components);
    for (pt_index element = 0; values && element < count; element++) {
        pt_tensor k;
        double q[PT_AXES];
        pt_conductivity_average(&simulation->conductivity, element, simulation->temperature, &k, q);
        for (int c = 0; c < components; c++)
            values[c * count + element] = flux ? q[c] : k.at[c / PT_AXES][c % PT_AXES];
    }
    return values;
}

static pt_status get_stress(pt_arena *arena, const pt_mechanics *mechanics, pt_field *field) {
    double *values = PT_NEW(arena, double, mechanics->mesh->elements.count *TENSOR_VALUES);
    PT_TRY(pt_arena_status(arena));
    field->values = values;
    return pt_mechanics_stresses(mechanics, values);
}

pt_status pt_field_get(pt_arena *arena, const pt_simulation *simulation, pt_field_id id,
                       pt_field *field) {
    const pt_mechanics *mechanics = simulation->mechanics;
    const char *name = pt_field_names.items[id];
    switch (id) {
    case PT_TEMPERATURE:
        *field = (pt_field){name, PT_SCALAR, false, simulation->temperature};
        break;
    case PT_DISPLACEMENT:
        *field = (pt_field){name, PT_VECTOR, false, mechanics ? mechanics->displacement : NULL};
        break;
    case PT_DAMAGE:
        *field = (pt_field){name, PT_SCALAR, false, simulation->damage->scalar};
        break;
    case PT_DAMAGE_DIRECTIONAL:
        *field = (pt_field){name, PT_VECTOR, false, simulation->damage->directional};
        break;
    case PT_CONDUCTIVITY:
        *field = (pt_field){name, PT_TENSOR, true, conduction_field(arena, simulation, false)};
        break;
    case PT_HEAT_FLUX:
        *field = (pt_field){name, PT_VECTOR, true, conduction_field(arena, simulation, true)};
        break;
    default:
        *field = (pt_field){name, PT_TENSOR, true, NULL};
        if (mechanics)
            return get_stress(arena, mechanics, field);
    }
    return pt_arena_status(arena);
}

double pt_field_value(const pt_mesh *mesh, const pt_field *field, pt_index item, int component) {
    if (!field->values || (field->rank == PT_VECTOR && component >= mesh->dimension))
        return 0;
    return field
        ->values[component * (field->on_cells ? mesh->elements.count : mesh->node_count) + item];
}

double pt_field_scalar(const pt_mesh *mesh, const pt_field *field, pt_index item, int component) {
    if (component >= 0)
        return pt_field_value(mesh, field, item, component);
    pt_tensor s = {0};
    for (int c = 0; c < (component == PT_MAGNITUDE ? PT_AXES : TENSOR_VALUES); c++)
        s.at[c / PT_AXES][c % PT_AXES] = pt_field_value(mesh, field, item, c);
    if (component == PT_MAGNITUDE)
        return sqrt(pt_dot(s.at[0], s.at[0]));
    const double mean = (s.at[0][0] + s.at[1][1] + s.at[2][2]) / PT_AXES;
    double squares = 0, minors[PT_AXES];
    for (int a = 0; a < PT_AXES; a++) {
        s.at[a][a] -= mean;
        squares += pt_dot(s.at[a], s.at[a]);
    }
    const double von_mises = sqrt(1.5 * squares);
    if (component == PT_VON_MISES)
        return von_mises;
    /* By Lode's angle: σ1 = mean + ⅔ von Mises cos θ, with cos 3θ = 27 det s / (2 von Mises³). */
    pt_cross(s.at[1], s.at[2], minors);
    const double cosine = von_mises > 0 ? 13.5 * pt_dot(s.at[0], minors) / pow(von_mises, 3) : 1;
    return mean + 2 * von_mises * cos(acos(fmin(fmax(cosine, -1), 1)) / 3) / 3;
}
