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
