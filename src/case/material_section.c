#include "case/schema.h"
#include "case/sections.h"
#include "materials/anisotropy.h"

#include <string.h>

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

static const pt_range isotropic_poisson = {-0.999, 0.499, false, "between -1 and 0.5"};

static void read_isotropic(pt_reader *reader, pt_elasticity *solid) {
    static const char *const needs[] = {[PT_PLANE_STRESS] =
                                            "in plane stress they need 1/3 (0.3333)",
                                        [PT_PLANE_STRAIN] = "in plane strain they need 1/4 (0.25)",
                                        [PT_SOLID] = "in 3D they need 1/4 (0.25)"};
    const pt_case *problem = reader->problem;
    solid->young = pt_read_optional(reader, "young", pt_positive);
    const double poisson = pt_read_optional(reader, "poisson", isotropic_poisson),
                 two_decimals = 0.005;
    solid->expansion = pt_read_optional(reader, "expansion", pt_any_number);
    solid->poisson = problem->solid.model->allows.any_poisson
                         ? poisson
                         : pt_elasticity_bond_poisson(solid->plane);
    if (problem->mechanics != PT_MECHANICS_OFF && fabs(poisson - solid->poisson) > two_decimals)
        pt_reader_refuse(
            reader, "poisson",
            "bonds cannot represent poisson = %g; %s. For any ratio, set theory = state in [model]",
            poisson, needs[solid->plane]);
}

/* The first key that makes the solid orthotropic, or NULL. */
static const char *anisotropic_key(pt_reader *reader) {
    static const char *const keys[] = {"young", "poisson", "expansion"};
    for (int k = 0; k < PT_COUNT(keys); k++)
        if (pt_read_count(reader, keys[k]) > 1)
            return keys[k];
    return pt_reader_has(reader, "shear") ? "shear" : NULL;
}

/* One value stands for all three. A plane needs `in_plane` of them, and may be given three. */
static void read_along_axes(pt_reader *reader, const char *key, int in_plane, const char *form,
                            pt_range range, double values[PT_AXES]) {
    const int count = pt_read_count(reader, key);
    if (count > 1 && count != PT_AXES &&
        (count != in_plane || reader->problem->bonds.solid.plane != PT_PLANE_STRESS))
        pt_reader_refuse(reader, key, "%s takes one value, or %s; not %d", key, form, count);
    else if (count > 0)
        pt_read_numbers(reader, key, count, range, values);
    for (int a = count; count > 0 && a < PT_AXES; a++)
        values[a] = values[count - 1];
}

static void read_orthotropic(pt_reader *reader, pt_material *material) {
    pt_case *problem = reader->problem;
    const bool sheet = material->solid.plane == PT_PLANE_STRESS;
    const bool stiffness_varies =
        pt_read_count(reader, "young") > 1 || pt_read_count(reader, "poisson") > 1;
    if (stiffness_varies && problem->mechanics != PT_MECHANICS_OFF)
        pt_reader_require(reader, "shear", "an orthotropic solid needs G12, and in 3D G13 and G23");
    pt_orthotropic c = {0};
    read_along_axes(reader, "young", 2, sheet ? "E1, E2" : "E1, E2, E3 (plane strain needs E3 too)",
                    pt_positive, c.young);
    read_along_axes(reader, "poisson", 1, "nu12, nu13, nu23", pt_any_number, c.poisson);
    read_along_axes(reader, "shear", 1, "G12, G13, G23", pt_positive, c.shear);
    read_along_axes(reader, "expansion", 2,
                    sheet ? "one for each of the two axes"
                          : "one for each of the three axes (plane strain needs the third too)",
                    pt_any_number, c.expansion);
    for (int k = 0; k < PT_AXES && !pt_reader_has(reader, "shear"); k++)
        c.shear[k] = c.young[0] / (2 * (1 + c.poisson[0]));
    pt_anisotropy *anisotropy = PT_NEW(&problem->arena, pt_anisotropy, 1);
    if (pt_reader_ok(reader) && problem->mechanics != PT_MECHANICS_OFF &&
        !pt_anisotropy_make(&c, &material->conduction.axes, anisotropy, &material->solid))
        pt_reader_refuse(
            reader, "poisson",
            "young, poisson and shear describe no stable solid: some strain would have no positive "
            "energy. poisson is nu12, the contraction along axis 2 per extension along axis 1, and "
            "nu12^2 must be under E1 / E2; likewise for nu13 and nu23, and all three together");
}

static void read_solid(pt_reader *reader, pt_material *material) {
    pt_elasticity *solid = &material->solid;
    const pt_case *problem = reader->problem;
    const bool moves = problem->mechanics != PT_MECHANICS_OFF;
    if (moves) {
        pt_reader_require(reader, "young", "mechanics needs it");
        pt_reader_require(reader, "poisson", "mechanics needs it");
    }
    if (moves && (problem->heat != PT_HEAT_OFF || problem->reference_temperature ||
                  pt_expression_uses_time(problem->initial_temperature)))
        pt_reader_require(reader, "expansion", "it turns temperature into strain, and may be 0");
    solid->plane = problem->bonds.solid.plane;
    const char *key = anisotropic_key(reader);
    if (key && moves && !problem->solid.model->allows.anisotropy)
        pt_reader_refuse(
            reader, key, "%s, which needs theory = correspondence in [model]",
            strcmp(key, "shear") == 0
                ? "shear makes the solid orthotropic"
                : pt_arena_print(&reader->problem->arena,
                                 "%s takes 1 value, not %d; commas separate values, and a decimal "
                                 "mark is a point. Several make the solid orthotropic",
                                 key, pt_read_count(reader, key)));
    if (key)
        read_orthotropic(reader, material);
    else
        read_isotropic(reader, solid);
    /* Bonds that only carry damage take any stiffness. */
    if (!moves)
        *solid = (pt_elasticity){solid->plane, 1, pt_elasticity_bond_poisson(solid->plane),
                                 solid->expansion};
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
    read_conduction(reader, &material);
    read_solid(reader, &material);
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
