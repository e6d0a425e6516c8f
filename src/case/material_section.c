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
    const pt_range inertia = problem->heat == PT_HEAT_TRANSIENT ? pt_positive : pt_not_negative;
    material->density = pt_read_optional(
        reader, "density", problem->mechanics == PT_MECHANICS_DYNAMIC ? pt_positive : inertia);
    material->specific_heat = pt_read_optional(reader, "specific_heat", inertia);

    pt_law_constants *conduction = &material->conduction;
    *conduction =
        (pt_law_constants){.dimension = problem->grid.dimension,
                           .thresholds = {problem->thresholds[0], problem->thresholds[1]}};
    const int count = pt_read_count(reader, "conductivity");
    if (count > 0)
        pt_read_numbers(reader, "conductivity", count == 1 ? 1 : conduction->dimension, pt_positive,
                        conduction->conductivity);
    for (int a = 1; count == 1 && a < conduction->dimension; a++)
        conduction->conductivity[a] = conduction->conductivity[0];
    conduction->axes =
        pt_tensor_turned_axes(pt_read_number(reader, "axes_angle", 0, pt_any_number) * PT_DEGREE);
}

static void read_solid(pt_reader *reader, pt_elasticity *solid) {
    static const char *const needs[] = {[PT_PLANE_STRESS] =
                                            "in plane stress they need 1/3 (0.3333)",
                                        [PT_PLANE_STRAIN] = "in plane strain they need 1/4 (0.25)",
                                        [PT_SOLID] = "in 3D they need 1/4 (0.25)"};
    const pt_case *problem = reader->problem;
    const bool moves = problem->mechanics != PT_MECHANICS_OFF;
    if (moves) {
        pt_reader_require(reader, "young", "mechanics needs it");
        pt_reader_require(reader, "poisson", "mechanics needs it");
    }
    if (moves && (problem->heat != PT_HEAT_OFF || problem->reference_temperature ||
                  pt_expression_uses_time(problem->initial_temperature)))
        pt_reader_require(reader, "expansion", "it turns temperature into strain, and may be 0");
    const double young = pt_read_optional(reader, "young", pt_positive);
    const double poisson =
        pt_read_optional(reader, "poisson", (pt_range){-0.999, 0.499, false, "between -1 and 0.5"});
    const pt_plane plane = problem->bonds.solid.plane;
    /* Bonds that only carry damage take any stiffness. */
    *solid = (pt_elasticity){plane, moves ? young : 1, pt_elasticity_bond_poisson(plane),
                             pt_read_optional(reader, "expansion", pt_any_number)};
    const double two_decimals = 0.005;
    if (moves && problem->bonds.state_based)
        solid->poisson = poisson;
    if (moves && fabs(poisson - solid->poisson) > two_decimals)
        pt_reader_refuse(
            reader, "poisson",
            "bonds cannot represent poisson = %g; %s. For any ratio, set theory = state in [model]",
            poisson, needs[plane]);
}

static void read_strength(pt_reader *reader, pt_material *material) {
    const pt_ini_section *inherited = reader->inherited;
    if (pt_ini_entry_find(reader->section, "fracture_energy") ||
        pt_ini_entry_find(reader->section, "critical_stretch"))
        reader->inherited = NULL;
    pt_reader_exclude(reader, "fracture_energy", "critical_stretch");
    material->fracture_energy = pt_read_optional(reader, "fracture_energy", pt_positive);
    material->critical_stretch = pt_read_optional(reader, "critical_stretch", pt_positive);
    reader->inherited = inherited;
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
    read_solid(reader, &material.solid);
    read_conduction(reader, &material);
    read_strength(reader, &material);
    return material;
}

/* [material] fills what the named ones leave, and lends them the keys that they lack. Beside them
 * it may be incomplete, or absent; they must then cover the mesh. */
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
