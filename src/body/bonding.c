#include "body/bonding.h"

#include "body/calibration.h"
#include "body/layers.h"
#include "body/parameters.h"
#include "bonds/grid.h"
#include "models/patch_test.h"

static pt_status find_critical_stretches(const pt_case *problem, double *critical_stretches,
                                         double *weakest) {
    *weakest = 0;
    for (int m = 0; m < problem->material_count && problem->mechanics != PT_MECHANICS_OFF; m++) {
        PT_TRY(pt_calibration_critical_stretch(problem, &problem->materials[m],
                                               &critical_stretches[m]));
        if (critical_stretches[m] > 0 && (*weakest == 0 || critical_stretches[m] < *weakest))
            *weakest = critical_stretches[m];
    }
    for (int m = 0; *weakest > 0 && m < problem->material_count; m++)
        critical_stretches[m] /= *weakest;
    return pt_ok();
}

/* A user who turns a fit off wants the plain weights, and needs no word on their error. */
static bool is_fitted(const pt_bond_settings *settings) {
    return !settings->weightless && !settings->plain_weights && settings->fit_moments &&
           settings->correct_surface;
}

static void add_families(pt_arena *scratch, const pt_bonds *bonds, pt_list *nodes) {
    pt_bond *family = pt_bonds_new_family(bonds, scratch);
    for (pt_index k = family ? nodes->count : 0; k-- > 0;)
        for (int b = pt_bonds_family(bonds, nodes->items[k], family); b-- > 0;)
            pt_list_add(scratch, nodes, family[b].other);
}

/* The patch test of the weights alone, under linear bond theory. */
static pt_status test_pairs(pt_arena *scratch, const pt_material_map *materials, pt_bonds *bonds,
                            pt_patch_measure measure, pt_patch_result *result) {
    pt_solid *pairs = NULL;
    pt_status status = pt_solid_create((pt_solid_choice){pt_model_get(0), pt_kinematics_get(0)},
                                       materials, bonds, NULL, &pairs);
    if (status.code == PT_OK)
        status = pt_patch_test(scratch, materials, pairs, measure, result);
    pt_solid_destroy(pairs);
    return status;
}

/* A model that is not linear need not have the case's moduli, so only its weights are tested. */
static pt_status test_solid(pt_arena *scratch, const pt_material_map *materials, pt_solid *solid,
                            pt_patch_measure measure, pt_patch_result *result) {
    return solid->model->needs.load_steps
               ? test_pairs(scratch, materials, solid->bonds, measure, result)
               : pt_patch_test(scratch, materials, solid, measure, result);
}

/* Flat elements and sharp corners admit no positive bond stiffnesses that pass the patch test. */
static pt_status substitute_elements(pt_arena *scratch, const pt_bond_settings *settings,
                                     pt_material_map *materials, const double *critical_stretches,
                                     pt_bonds *bonds) {
    const int most_rounds = 4;
    for (int round = 0; round < most_rounds; round++) {
        pt_patch_result result;
        PT_TRY(test_pairs(scratch, materials, bonds, PT_PATCH_FORCE, &result));
        if (result.failed_count == 0)
            break;
        /* Where the first remedy was not enough, the mesh is poor all round. */
        if (round > 0)
            add_families(scratch, bonds, &result.failed);
        pt_material_points points;
        PT_TRY(pt_material_map_substitute(materials, result.failed, bonds->horizons));
        PT_TRY(pt_material_points_at_nodes(scratch, materials, settings, &points));
        PT_TRY(pt_list_bonds_weigh(bonds, &points, critical_stretches));
    }
    return pt_ok();
}

static pt_status make_lists(pt_arena *scratch, const pt_case *problem, pt_material_map *materials,
                            const double *critical_stretches, pt_bonding *bonding) {
    pt_material_points points;
    PT_TRY(pt_material_points_at_nodes(scratch, materials, &problem->bonds, &points));
    PT_TRY(pt_list_bonds_create(&points, &problem->bonds, critical_stretches,
                                pt_instructions_best(), &bonding->bonds));
    if (problem->quadrature == PT_QUADRATURE_GAUSS)
        return pt_gauss_bonds_create(&points, &problem->bonds, critical_stretches, &bonding->gauss);
    return is_fitted(&problem->bonds) && pt_case_allows_elements(problem)
               ? substitute_elements(scratch, &problem->bonds, materials, critical_stretches,
                                     bonding->bonds)
               : pt_ok();
}

static pt_status make_grid(const pt_case *problem, const pt_mesh *mesh,
                           const pt_selection *selections, pt_bonding *bonding) {
    pt_bond_settings settings = problem->bonds;
    int holder[PT_FACES];
    const pt_loading loading = pt_case_loading(problem);
    pt_supports_find_mirrors(&loading, mesh, selections, holder);
    for (int face = 0; face < PT_FACES; face++)
        settings.mirror[face] = holder[face] != PT_NONE;
    return pt_grid_bonds_create(mesh, &settings, pt_instructions_best(), &bonding->bonds);
}

static const char *patch_advice(const pt_case *problem) {
    if (!pt_case_allows_elements(problem))
        return "use elements that are less flat there, or a built-in theory with linear kinematics "
               "and nodal quadrature";
    const pt_grid *grid = &problem->grid;
    if (pt_case_uses_grid_form(problem) &&
        pt_grid_largest_spacing(grid) > 1.4 * pt_grid_smallest_spacing(grid))
        return "use cells that are nearer to square, or set peridynamic_where = 1, which lets "
               "elements substitute for such bonds";
    return problem->solid.model->allows.any_poisson
               ? "state theory errs within a horizon of a surface, the more the further Poisson's "
                 "ratio is from that of bond theory; a finer mesh makes that layer thinner"
               : "use more elements across the body there";
}

static pt_status judge_fit(const pt_case *problem, const pt_material_map *materials,
                           const pt_bonding *bonding, pt_warnings *warnings) {
    const pt_mesh *mesh = materials->mesh;
    pt_arena scratch = {0};
    pt_patch_result result = {0};
    pt_status status = test_solid(&scratch, materials, bonding->solid, PT_PATCH_FORCE, &result);
    if (status.code == PT_OK && result.failed_count > 0)
        status = test_solid(&scratch, materials, bonding->solid, PT_PATCH_STRAIN, &result);
    /* The error is given, and judged, in whole per cent. */
    const double percent = round(100 * result.error);
    if (percent > 100 * PT_PATCH_TOLERANCE)
        pt_warn_at(
            warnings, "patch test", problem->mesh_origin,
            "the bonds fail the patch test at %lld of %lld nodes, worst at %s, where a uniform "
            "strain comes out %.0f %% wrong; %s",
            (long long)result.failed_count, (long long)mesh->whole.node_count,
            pt_mesh_place(mesh, result.worst).text, percent, patch_advice(problem));
    pt_arena_release(&scratch);
    return status;
}

static pt_status find_crack_in_substitutes(const pt_case *problem, const pt_material_map *materials,
                                           const pt_bonds *bonds) {
    for (pt_index node = 0; materials->fitted && node < materials->mesh->node_count; node++)
        if (bonds->lost[node] && pt_material_is_substituted(materials, node))
            return pt_refuse(
                problem->mesh_origin,
                "a given crack passes %s, where the elements are too flat for bonds to carry "
                "the load. It removes them whole, with any load on them, so it is an element "
                "wide and up to one longer. Use squarer elements, or for a sheet a plane mesh",
                pt_mesh_place(materials->mesh, materials->mesh->position[node]).text);
    return pt_ok();
}

pt_status pt_bonding_make(const pt_case *problem, pt_material_map *materials,
                          const pt_selection *selections, pt_warnings *warnings,
                          pt_bonding *bonding) {
    double critical_stretches[PT_MOST_MATERIALS] = {0};
    PT_TRY(find_critical_stretches(problem, critical_stretches, &bonding->critical_stretch));
    pt_arena scratch = {0};
    const pt_status status =
        pt_case_uses_grid_form(problem)
            ? make_grid(problem, materials->mesh, selections, bonding)
            : make_lists(&scratch, problem, materials, critical_stretches, bonding);
    pt_arena_release(&scratch);
    PT_TRY(status);
    PT_TRY(pt_solid_create(problem->solid, materials, bonding->bonds, bonding->gauss,
                           &bonding->solid));
    const bool by_gradients = !problem->bonds.weightless && problem->solid.model->needs.gradients;
    if (materials->of_element && !problem->bonds.weightless && !by_gradients)
        PT_TRY(pt_layers_judge(materials, bonding->bonds, warnings));
    if (is_fitted(&problem->bonds))
        PT_TRY(judge_fit(problem, materials, bonding, warnings));
    if (bonding->solid->patch_error > PT_PATCH_TOLERANCE)
        pt_warn_at(warnings, "patch test", problem->mesh_origin,
                   "the bonds fail the patch test: a uniform strain leaves forces of up to %.0f %% "
                   "of the true ones; use elements of a more even size and shape",
                   100 * bonding->solid->patch_error);
    for (int k = 0; k < problem->precrack_count; k++) {
        PT_TRY(pt_precrack_cut(&problem->precracks[k], bonding->bonds));
        if (bonding->gauss)
            PT_TRY(pt_precrack_cut(&problem->precracks[k], bonding->gauss->bonds));
    }
    pt_part_warn(materials->mesh->part, warnings, "given crack in substitutes",
                 find_crack_in_substitutes(problem, materials, bonding->bonds));
    if (by_gradients && problem->precrack_count > 0)
        PT_TRY(pt_slivers_judge(bonding->bonds, problem->mesh_origin, warnings));
    return pt_ok();
}

pt_status pt_bonding_restrict(const pt_bonding *whole, const pt_mesh *part, pt_bonding *bonding) {
    bonding->critical_stretch = whole->critical_stretch;
    if (!whole->bonds)
        return pt_ok();
    PT_TRY(pt_bonds_restrict(whole->bonds, part, &bonding->bonds));
    return pt_solid_restrict(whole->solid, bonding->bonds, &bonding->solid);
}

void pt_bonding_release(pt_bonding *bonding) {
    pt_solid_destroy(bonding->solid);
    pt_bonds_destroy(bonding->bonds);
    pt_gauss_bonds_destroy(bonding->gauss);
}
