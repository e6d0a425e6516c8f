/* young, poisson, shear and expansion: one value each for an isotropic solid, or lists in the
 * material's axes for an orthotropic one. */
#include "case/sections.h"

#define COMMA_HINT "commas separate values, and a decimal mark is a point"

static const char *const list_keys[] = {"young", "poisson", "expansion"};

static bool moves(const pt_reader *reader) {
    return reader->problem->mechanics != PT_MECHANICS_OFF;
}

static bool allows_any_poisson(const pt_model *model) {
    return model->allows.any_poisson;
}

static bool allows_anisotropy(const pt_model *model) {
    return model->allows.anisotropy;
}

static const char *first_theory_that(bool (*allows)(const pt_model *)) {
    for (int row = 0; pt_model_get(row); row++)
        if (allows(pt_model_get(row)))
            return pt_model_get(row)->name;
    return "one that allows it";
}

static void read_isotropic(pt_reader *reader, pt_elasticity *solid) {
    static const char *const needs[] = {[PT_PLANE_STRESS] =
                                            "in plane stress they need 1/3 (0.3333)",
                                        [PT_PLANE_STRAIN] = "in plane strain they need 1/4 (0.25)",
                                        [PT_SOLID] = "in 3D they need 1/4 (0.25)"};
    solid->young = pt_read_number(reader, "young");
    const double poisson = pt_read_number(reader, "poisson"), two_decimals = 0.005;
    solid->expansion = pt_read_number(reader, "expansion");
    solid->poisson = allows_any_poisson(reader->problem->solid.model)
                         ? poisson
                         : pt_elasticity_bond_poisson(solid->plane);
    if (moves(reader) && fabs(poisson - solid->poisson) > two_decimals)
        pt_reader_refuse(
            reader, "poisson",
            "bonds cannot represent poisson = %g; %s. For any ratio, set theory = %s in [model]",
            poisson, needs[solid->plane], first_theory_that(allows_any_poisson));
}

/* One value stands for all three. Plane stress also takes just the in-plane values. `names` lists
 * all three, and `in_plane_names` those. */
static void read_along_axes(pt_reader *reader, const char *key, const char *names,
                            const char *in_plane_names, const pt_range *range,
                            double values[PT_AXES]) {
    const int count = pt_read_count(reader, key);
    const pt_plane plane = reader->problem->bonds.solid.plane;
    const bool takes_two = plane == PT_PLANE_STRESS && in_plane_names;
    if (count > PT_AXES || (count == 2 && !takes_two))
        pt_reader_refuse(reader, key, "%s takes 1 value, or %s%s, not %d values; " COMMA_HINT, key,
                         takes_two ? in_plane_names : names,
                         plane == PT_PLANE_STRAIN ? " (plane strain needs all three)" : "", count);
    else if (count > 0)
        pt_read_list(reader, key, count, range, values);
    for (int a = count; count > 0 && a < PT_AXES; a++)
        values[a] = values[count - 1];
}

static pt_orthotropic read_orthotropic(pt_reader *reader, bool has_shear) {
    const bool isotropic_stiffness =
        !has_shear && pt_read_count(reader, "young") <= 1 && pt_read_count(reader, "poisson") <= 1;
    pt_orthotropic c = {0};
    read_along_axes(reader, "young", "E1, E2, E3", "E1, E2", NULL, c.young);
    /* An orthotropic solid's ratios may exceed 0.5. Their bound is the test of stability below. */
    read_along_axes(reader, "poisson", "nu12, nu13, nu23", NULL,
                    isotropic_stiffness ? NULL : &pt_any_number, c.poisson);
    if (has_shear)
        read_along_axes(reader, "shear", "G12, G13, G23", NULL, NULL, c.shear);
    read_along_axes(reader, "expansion", "a1, a2, a3", "a1, a2", NULL, c.expansion);
    if (moves(reader) && !isotropic_stiffness)
        pt_reader_require(reader, "shear",
                          "several values of young or poisson make the solid orthotropic, and it "
                          "then needs G12. If one value was meant: " COMMA_HINT);
    for (int k = 0; isotropic_stiffness && k < PT_AXES; k++)
        c.shear[k] = c.young[0] / (2 * (1 + c.poisson[0]));
    return c;
}

void pt_make_orthotropic(pt_reader *reader, const pt_orthotropic *constants,
                         pt_material *material) {
    pt_anisotropy *anisotropy = PT_NEW(&reader->problem->arena, pt_anisotropy, 1);
    if (pt_reader_ok(reader) &&
        !pt_anisotropy_make(constants, &material->conduction.axes, anisotropy, &material->solid))
        pt_reader_refuse(
            reader, "poisson",
            "young, poisson and shear describe no stable solid: some strain would have no positive "
            "energy. nu12 is the contraction along axis 2 per extension along axis 1, and nu12^2 "
            "must be under E1 / E2; likewise for nu13 and nu23, and for all three together. Moduli "
            "that differ by a factor of 1e9 or more are refused too; " COMMA_HINT);
}

/* A named material with one `young` and no `shear` of its own is meant to be isotropic. So it does
 * not inherit `shear`, and must not inherit a list. */
static bool stays_isotropic(pt_reader *reader) {
    if (!reader->inherited || !pt_ini_entry_find(reader->section, "young") ||
        pt_read_count(reader, "young") > 1 || pt_ini_entry_find(reader->section, "shear") ||
        (pt_ini_entry_find(reader->section, "poisson") && pt_read_count(reader, "poisson") > 1))
        return false;
    for (int k = 0; moves(reader) && k < PT_COUNT(list_keys); k++)
        if (!pt_ini_entry_find(reader->section, list_keys[k]) &&
            pt_read_count(reader, list_keys[k]) > 1)
            pt_reader_refuse(reader, "young",
                             "[%s] has one value of young, as an isotropic solid does, but would "
                             "inherit several of %s from [material]; give it its own %s",
                             reader->name, list_keys[k], list_keys[k]);
    return true;
}

static const char *first_list(pt_reader *reader) {
    for (int k = 0; k < PT_COUNT(list_keys); k++)
        if (pt_read_count(reader, list_keys[k]) > 1)
            return list_keys[k];
    return NULL;
}

static void refuse_anisotropy(pt_reader *reader, const char *list) {
    const char *theory = reader->problem->solid.model->name,
               *other = first_theory_that(allows_anisotropy);
    if (list)
        pt_reader_refuse(reader, list,
                         "%s takes 1 value, not %d; " COMMA_HINT
                         ". For an orthotropic solid, set theory = %s in [model]",
                         list, pt_read_count(reader, list), other);
    else
        pt_reader_refuse(reader, "shear",
                         "shear is for an orthotropic solid, and theory = %s is isotropic; remove "
                         "shear, or set theory = %s in [model]",
                         theory, other);
}

bool pt_read_solid(pt_reader *reader, pt_elasticity *solid, pt_orthotropic *constants) {
    const pt_case *problem = reader->problem;
    if (moves(reader)) {
        pt_reader_require(reader, "young", "mechanics needs it");
        pt_reader_require(reader, "poisson", "mechanics needs it");
    }
    if (moves(reader) && (problem->heat != PT_HEAT_OFF || problem->reference_temperature ||
                          pt_expression_uses_time(problem->initial_temperature)))
        pt_reader_require(reader, "expansion", "it turns temperature into strain, and may be 0");
    solid->plane = problem->bonds.solid.plane;
    const bool has_shear = !stays_isotropic(reader) && pt_reader_has(reader, "shear");
    const char *list = first_list(reader);
    if ((list || has_shear) && moves(reader) && !allows_anisotropy(problem->solid.model))
        refuse_anisotropy(reader, list);
    if (list || has_shear)
        *constants = read_orthotropic(reader, has_shear);
    else
        read_isotropic(reader, solid);
    /* Without mechanics the bonds only record damage, so any stiffness will do. */
    if (!moves(reader))
        *solid = (pt_elasticity){solid->plane, 1, pt_elasticity_bond_poisson(solid->plane),
                                 solid->expansion};
    return moves(reader) && (list || has_shear);
}
