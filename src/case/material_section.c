#include "case/properties.h"
#include "case/schema.h"
#include "case/sections.h"

static void read_conduction(pt_reader *reader, pt_material *material) {
    const pt_case *problem = reader->problem;
    if (problem->heat != PT_HEAT_OFF)
        pt_reader_require(reader, "conductivity", "heat conduction needs it");
    if (problem->heat == PT_HEAT_TRANSIENT) {
        pt_reader_require(reader, "density", "transient heat needs it");
        pt_reader_require(reader, "specific_heat", "transient heat needs it");
    }
    if (problem->mechanics == PT_MECHANICS_DYNAMIC)
        pt_reader_require(reader, "density", "dynamics needs it");
    const bool stores_heat = problem->heat == PT_HEAT_TRANSIENT,
               has_mass = stores_heat || problem->mechanics == PT_MECHANICS_DYNAMIC;
    pt_read_list(reader, "density", 1, has_mass ? &pt_positive : NULL, &material->density);
    pt_read_list(reader, "specific_heat", 1, stores_heat ? &pt_positive : NULL,
                 &material->specific_heat);

    pt_law_constants *conduction = &material->conduction;
    *conduction =
        (pt_law_constants){.dimension = problem->grid.dimension,
                           .thresholds = {problem->thresholds[0], problem->thresholds[1]}};
    pt_read_numbers(reader, "conductivity", conduction->conductivity);
    conduction->axes = pt_tensor_turned_axes(pt_read_number(reader, "axes_angle") * PT_DEGREE);
}

/* A material that gives either of the two keys inherits neither. */
static void read_strength(pt_reader *reader, pt_material *material) {
    const pt_ini_section *inherited = reader->inherited;
    if (pt_ini_entry_find(reader->section, "fracture_energy") ||
        pt_ini_entry_find(reader->section, "critical_stretch"))
        reader->inherited = NULL;
    pt_reader_exclude(reader, "fracture_energy", "critical_stretch");
    material->fracture_energy = pt_read_number(reader, "fracture_energy");
    material->critical_stretch = pt_read_number(reader, "critical_stretch");
    reader->inherited = inherited;
    material->tensile_strength = pt_read_number(reader, "tensile_strength");
}

static pt_material read_material(pt_reader *reader, const char *name) {
    pt_material material = {.name = name};
    if (name && !pt_reader_has(reader, "where"))
        pt_reader_require(reader, "on", "name a part of the mesh, or give 'where'");
    material.region = (pt_region){pt_read_words(reader, "on"), pt_read_field(reader, "where"),
                                  pt_reader_origin(reader, "on")};
    if (pt_expression_uses_time(material.region.where))
        pt_reader_refuse(reader, "where", "a material's place cannot depend on t%s",
                         pt_reader_time_hint(reader, "where"));
    reader->material = &material;
    pt_orthotropic constants = {0};
    const bool orthotropic = pt_read_solid(reader, &material.solid, &constants);
    read_conduction(reader, &material);
    if (orthotropic)
        pt_make_orthotropic(reader, &constants, &material);
    read_strength(reader, &material);
    pt_check_dependences(reader, &material);
    reader->material = NULL;
    return material;
}

/* Named materials inherit the keys of [material], which also takes the elements that they leave. If
 * it is incomplete or absent, they must cover the mesh. */
void pt_read_materials(pt_reader *reader) {
    pt_case *problem = reader->problem;
    problem->materials = PT_NEW(&problem->arena, pt_material, reader->ini->count + 1);
    bool any_named = false;
    for (int s = 0; s < reader->ini->count; s++)
        any_named = any_named || pt_schema_name(&reader->ini->sections[s], "material");
    pt_reader_enter(reader, "material");
    const pt_ini_section *common = reader->section;
    if (pt_reader_has(reader, "on") || pt_reader_has(reader, "where"))
        pt_reader_refuse(reader, pt_reader_has(reader, "on") ? "on" : "where",
                         "[material] fills what is left; give a part its own [material.NAME]");
    if (!problem->materials || !pt_reader_ok(reader))
        return;
    problem->materials[0] = read_material(reader, NULL);
    problem->material_count = pt_reader_ok(reader) || !any_named;
    if (any_named && reader->missing)
        reader->status = pt_ok();
    for (int s = 0; s < reader->ini->count; s++) {
        const char *name = pt_schema_name(&reader->ini->sections[s], "material");
        if (!name)
            continue;
        pt_reader_enter(reader, pt_arena_print(&problem->arena, "material.%s", name));
        reader->inherited = common;
        if (problem->material_count == PT_MOST_MATERIALS)
            pt_reader_refuse(reader, "", "a case has at most %d materials", PT_MOST_MATERIALS);
        problem->materials[problem->material_count++] = read_material(reader, name);
    }
    problem->bonds.solid = problem->materials[0].solid;
}
