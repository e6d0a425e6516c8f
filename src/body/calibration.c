#include "body/calibration.h"

#include "simulation/simulation.h"

#include <string.h>

/* The strip has unit cells, modulus and critical stretch, and its strain is t. The crack lies
 * between two rows of nodes, and may grow by a little more than it has to. */
static const char strip[] =
    "[mesh]\nsize = 2 * rows + run, rows\ncells = 2 * rows + run, rows\norigin = -rows, -rows / 2\n"
    "[material]\nyoung = 1\ncritical_stretch = 1\n"
    "[model]\nheat = off\nhorizon_ratio = m\n"
    "[fracture]\nwhere = x > -2 * m && x < run + 2 * m\n"
    "[boundary.grips]\non = top, bottom\nux = 0\nuy = t * y\n"
    "[boundary.ahead]\non = right\nsymmetry = yes\n"
    "[crack.start]\ncenter = 0.25 - rows, 0\nlength = 2 * rows\n"
    "[solver]\ntolerance = 1e-6\n";

enum { HORIZONS_HIGH = 12, HORIZONS_RUN = 6, MOST_SETTINGS = 20 };

static pt_words strip_settings(pt_arena *arena, const pt_case *problem, const pt_material *material,
                               int rows, int run) {
    static const char *const copied[] = {
        "plane", "kernel", "kernel_length", "moment_fitting", "surface_correction", "theory"};
    pt_words settings = {0, PT_NEW(arena, const char *, MOST_SETTINGS)};
    if (!settings.items)
        return settings;
    for (int k = 0; k < PT_COUNT(copied); k++) {
        const cJSON *value =
            cJSON_GetObjectItem(cJSON_GetObjectItem(problem->resolved, "model"), copied[k]);
        settings.items[settings.count++] =
            cJSON_IsString(value)
                ? pt_arena_print(arena, "model.%s=%s", copied[k], value->valuestring)
                : pt_arena_print(arena, "model.%s=%.17g", copied[k], cJSON_GetNumberValue(value));
    }
    const pt_parameter numbers[] = {{"rows", rows},
                                    {"run", run},
                                    {"m", pt_case_horizon_ratio(problem)},
                                    {"material.poisson", material->solid.poisson},
                                    {"fracture.selectivity", problem->fracture.selectivity}};
    for (int k = 0; k < PT_COUNT(numbers); k++)
        settings.items[settings.count++] =
            pt_arena_print(arena, "%s=%.17g", numbers[k].name, numbers[k].value);
    /* A solid is tested as a slice one cell thick between two mirrors. */
    static const char *const slice[] = {
        "mesh.size=2 * rows + run, rows, 1", "mesh.cells=2 * rows + run, rows, 1",
        "mesh.origin=-rows, -rows / 2, 0", "boundary.ahead.on=right, back, front"};
    for (int k = 0; problem->grid.dimension == PT_AXES && k < PT_COUNT(slice); k++)
        settings.items[settings.count++] = slice[k];
    return settings;
}

/* Raises the strain to each next break until the crack has run, and gives the last strain. */
static pt_status find_running_strain(pt_simulation *simulation, int rows, int run, double *strain) {
    const double nudge = 1.002;
    pt_mechanics *mechanics = simulation->mechanics;
    for (*strain = 1e-3; *strain < 1;) {
        PT_TRY(pt_mechanics_advance(mechanics, *strain, simulation->temperature_change));
        int broken = 0;
        for (int y = 0; y <= rows; y++)
            broken += simulation->bonds
                          ->lost[pt_grid_node(&simulation->mesh->grid, (int[]){rows + run, y, 0})];
        if (broken > simulation->bonds->largest_family / 2)
            return pt_ok();
        *strain *= nudge / pt_failure_scan(&mechanics->failure, &mechanics->deformation);
    }
    return pt_fail(PT_FAILED, "its crack did not run");
}

/* The energy release rate at which the strip's crack runs, over the one of the textbook. */
static pt_status measure_toughness(const pt_case *problem, const pt_material *material,
                                   double *ratio) {
    const double m = pt_case_horizon_ratio(problem);
    const int rows = 2 * (int)ceil(HORIZONS_HIGH * m / 2) + 1, run = (int)ceil(HORIZONS_RUN * m);
    pt_arena arena = {0};
    pt_case *test = NULL;
    pt_simulation *simulation = NULL;
    double strain = 0;
    pt_status status = pt_case_parse("the strip", strip, strlen(strip),
                                     strip_settings(&arena, problem, material, rows, run), &test);
    if (status.code == PT_OK)
        status = pt_simulation_create(test, &simulation);
    if (status.code == PT_OK)
        status = find_running_strain(simulation, rows, run, &strain);
    if (status.code == PT_OK) {
        const pt_elasticity *solid = &test->materials->solid;
        const double released =
            (pt_elasticity_lame(solid) / 2 + pt_elasticity_shear(solid)) * strain * strain * rows;
        *ratio = pow(pt_kernel_critical_stretch(solid, &test->bonds.kernel, released), 2);
    }
    pt_simulation_destroy(simulation);
    pt_case_destroy(test);
    pt_arena_release(&arena);
    return status.code == PT_OK
               ? status
               : pt_fail(PT_FAILED, "Griffith's calibration failed: %s", status.message);
}

pt_status pt_calibration_critical_stretch(const pt_case *problem, const pt_material *material,
                                          double *stretch) {
    *stretch = material->critical_stretch;
    if (material->fracture_energy == 0)
        return pt_ok();
    double toughness = 1;
    if (problem->calibration == PT_CALIBRATION_GRIFFITH)
        PT_TRY(measure_toughness(problem, material, &toughness));
    *stretch = pt_kernel_critical_stretch(&material->solid, &problem->bonds.kernel,
                                          material->fracture_energy / toughness);
    return pt_ok();
}
