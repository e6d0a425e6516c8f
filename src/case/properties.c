#include "case/properties.h"

#include "case/schema.h"

#include <string.h>

static const struct {
    const char *key;
    pt_property property;
} keys[] = {{"conductivity", PT_PROPERTY_CONDUCTIVITY},
            {"specific_heat", PT_PROPERTY_SPECIFIC_HEAT},
            {"expansion", PT_PROPERTY_EXPANSION},
            {"young", PT_PROPERTY_YOUNG},
            {"fracture_energy", PT_PROPERTY_FRACTURE_ENERGY},
            {"tensile_strength", PT_PROPERTY_STRENGTH},
            {"critical_stretch", PT_PROPERTY_CRITICAL_STRETCH}};

/* Not a number if the key is absent or faulty; a fault is reported when the key is read. */
static double peek(const pt_reader *reader, const pt_ini_section *section, const char *key,
                   const double centre[PT_AXES], double time) {
    const pt_ini_entry *entry = pt_ini_entry_find(section, key);
    pt_expression *formula = NULL;
    double value = NAN;
    if (entry && pt_expression_create(entry->value, reader->problem->parameters, key, entry->origin,
                                      &formula)
                         .code == PT_OK)
        value = pt_expression_sample(formula, centre, time);
    pt_expression_destroy(formula);
    return value;
}

/* The end of the first step, were the steps even. */
static double peek_first_time(const pt_reader *reader) {
    const double nowhere[PT_AXES] = {0};
    for (const pt_ini_section *s = reader->ini->sections;
         s < reader->ini->sections + reader->ini->count; s++)
        if (strcmp(s->name, "time") == 0 || pt_schema_name(s, "stage")) {
            const double end = peek(reader, s, "end", nowhere, 0),
                         steps = peek(reader, s, "steps", nowhere, 0);
            return (end > 0 ? end : 1) / (steps > 0 ? steps : 1);
        }
    return 1;
}

void pt_read_nominal_temperature(pt_reader *reader) {
    pt_case *problem = reader->problem;
    double centre[PT_AXES] = {0}, sum = 0;
    for (int a = 0; a < problem->grid.dimension; a++)
        centre[a] = problem->grid.origin[a] + problem->grid.size[a] / 2;
    /* The centre may lie in a hole, where the formula has no value. */
    double initial = pt_expression_sample(problem->initial_temperature, centre, 0);
    if (!isfinite(initial))
        initial = pt_expression_sample(
            problem->initial_temperature,
            problem->mesh ? problem->mesh->position[0] : problem->grid.origin, 0);
    const double first = peek_first_time(reader);
    int count = 0;
    for (int s = 0;
         s < reader->ini->count && problem->heat == PT_HEAT_STEADY && !problem->initial_temperature;
         s++) {
        const pt_ini_section *section = &reader->ini->sections[s];
        for (int k = 0; k < 2 && pt_schema_name(section, "boundary"); k++) {
            const double value =
                peek(reader, section, k ? "ambient" : "temperature", centre, first);
            sum += isfinite(value) ? value : 0;
            count += isfinite(value) != 0;
        }
    }
    problem->nominal_temperature = count > 0 ? sum / count : isfinite(initial) ? initial : 0;
}

void pt_reader_add_dependence(pt_reader *reader, const char *key, int item,
                              const pt_expression *formula, double nominal) {
    for (int k = 0; reader->material && item < PT_AXES && k < PT_COUNT(keys); k++)
        if (strcmp(key, keys[k].key) == 0) {
            reader->material->dependences[keys[k].property].formulas[item] = formula;
            reader->material->dependences[keys[k].property].nominal[item] = nominal;
        }
}

/* The values along the axes must keep their ratios, so all of them vary or none. */
static void check_list(pt_reader *reader, const char *key, const pt_dependence *dependence) {
    const int count = pt_read_count(reader, key);
    for (int a = 1; a < count && a < PT_AXES; a++)
        if (!dependence->formulas[a] != !dependence->formulas[0])
            pt_reader_refuse(reader, key, "%s: " PT_ONE_FACTOR, key);
}

void pt_check_dependences(pt_reader *reader, pt_material *material) {
    const pt_case *problem = reader->problem;
    const bool moves = problem->mechanics != PT_MECHANICS_OFF;
    pt_dependence *dependences = material->dependences;
    for (int k = 0; k < PT_COUNT(keys); k++) {
        const pt_property property = keys[k].property;
        check_list(reader, keys[k].key, &dependences[property]);
        const bool used = property == PT_PROPERTY_CONDUCTIVITY ? problem->heat != PT_HEAT_OFF
                          : property == PT_PROPERTY_SPECIFIC_HEAT
                              ? problem->heat == PT_HEAT_TRANSIENT
                              : moves;
        if (!used)
            dependences[property] = (pt_dependence){0};
    }
    if (dependences[PT_PROPERTY_YOUNG].formulas[0] &&
        (problem->solid.model->needs.own_weights || problem->quadrature == PT_QUADRATURE_GAUSS))
        pt_reader_refuse(reader, "young", "young cannot depend on temperature under %s = %s",
                         problem->solid.model->needs.own_weights ? "theory" : "quadrature",
                         problem->solid.model->needs.own_weights ? problem->solid.model->name
                                                                 : "gauss");
    /* The nominal value is only a unit, and must not be zero. */
    pt_dependence *expansion = &dependences[PT_PROPERTY_EXPANSION];
    const double unit = 1e-5;
    if (expansion->formulas[0] && material->name && problem->solid.model->needs.gradients)
        pt_reader_refuse(
            reader, "expansion",
            "with several materials, expansion cannot depend on temperature under theory = %s",
            problem->solid.model->name);
    if (expansion->formulas[0] && !material->solid.anisotropy && expansion->nominal[0] == 0)
        material->solid.expansion = expansion->nominal[0] = unit;
    if (expansion->formulas[0] && expansion->nominal[0] == 0)
        pt_reader_refuse(reader, "expansion",
                         "the first value of expansion must not be 0 at the initial temperature");
}
