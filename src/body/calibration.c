#include "body/calibration.h"

#include "body/parameters.h"
#include "bonds/grid.h"
#include "fracture/criterion.h"
#include "mechanics/mechanics.h"

enum { HORIZONS_HIGH = 12, HORIZONS_RUN = 6 };
enum { GRIPS, AHEAD, BOUNDARIES };
enum { HELD, PULLED, BREAKABLE, FORMULAS };

/* A clamped strip with unit cells, modulus and critical stretch, whose strain is the time. Its
 * crack lies between two rows of nodes, and may grow by a little more than `run`. In 3D it is a
 * slice one cell thick between two planes of symmetry. */
typedef struct {
    pt_arena arena;
    int rows, run;
    pt_mesh *mesh;
    pt_material material;
    pt_material_map materials;
    pt_expression *formulas[FORMULAS];
    pt_boundary boundaries[BOUNDARIES];
    pt_selection selections[BOUNDARIES];
    pt_mechanics_parameters parameters;
    pt_bonds *bonds;
    pt_solid *solid;
    pt_mechanics *mechanics;
} strip;

static const pt_origin origin = {"the strip", 0};

static pt_status make_mesh(strip *s, int dimension) {
    const int length = 2 * s->rows + s->run, depth = dimension == PT_AXES;
    const pt_grid grid = {.dimension = dimension,
                          .cells = {length, s->rows, depth},
                          .size = {length, s->rows, depth},
                          .origin = {-s->rows, -s->rows / 2.0},
                          .thickness = 1};
    PT_TRY(pt_mesh_create(&grid, &s->mesh));
    return pt_material_map_init(s->mesh, 1, &s->material, &s->materials);
}

static pt_status make_loading(strip *s, double ratio) {
    static const char *const texts[FORMULAS] = {"0", "t * y", "x > -2 * m && x < run + 2 * m"};
    static const char *grips[] = {"top", "bottom"}, *ahead[] = {"right", "back", "front"};
    const pt_parameters numbers = {2, (pt_parameter[]){{"m", ratio}, {"run", s->run}}};
    for (int k = 0; k < FORMULAS; k++)
        PT_TRY(pt_expression_create(texts[k], numbers, "strip", origin, &s->formulas[k]));
    s->boundaries[GRIPS] = (pt_boundary){
        "grips", origin, {{2, grips}}, .displacement = {s->formulas[HELD], s->formulas[PULLED]}};
    s->boundaries[AHEAD] = (pt_boundary){
        "ahead", origin, {{s->mesh->dimension == 2 ? 1 : 3, ahead}}, .symmetry = true};
    for (int b = 0; b < BOUNDARIES; b++)
        PT_TRY(pt_selection_make(&s->arena, s->mesh, &s->boundaries[b].region, PT_USE_NODES,
                                 &s->selections[b]));
    return pt_ok();
}

/* The case's own bonds, at the strip's scale. */
static pt_status make_solid(strip *s, const pt_case *problem, double ratio) {
    const pt_model *model = problem->solid.model;
    pt_bond_settings settings = problem->bonds;
    settings.kernel.horizon = settings.ratio = ratio;
    settings.solid = s->material.solid;
    settings.nonlinear_passes = false;
    int holder[PT_FACES];
    pt_supports_find_mirrors(&s->parameters.loading, s->mesh, s->selections, holder);
    for (int face = 0; face < PT_FACES; face++)
        settings.mirror[face] = holder[face] != PT_NONE;
    pt_material_points points;
    if (!model->allows.mirrors)
        PT_TRY(pt_material_points_at_nodes(&s->arena, &s->materials, &settings, &points));
    PT_TRY(model->allows.mirrors
               ? pt_grid_bonds_create(s->mesh, &settings, pt_instructions_best(), &s->bonds)
               : pt_list_bonds_create(&points, &settings, (double[]){1}, pt_instructions_best(),
                                      &s->bonds));
    /* The strip's strains are huge, so only a linear model makes sense in it. */
    PT_TRY(pt_solid_create(
        (pt_solid_choice){model->needs.load_steps ? pt_model_get(0) : model, pt_kinematics_get(0)},
        &s->materials, s->bonds, NULL, &s->solid));
    const double start = -2.0 * s->rows + 0.25, tip = 0.25;
    double corners[][PT_AXES] = {{start, 0, -1}, {tip, 0, -1}, {tip, 0, 2}, {start, 0, 2}};
    if (s->mesh->dimension == 2)
        corners[0][2] = corners[1][2] = 0;
    return pt_precrack_cut(
        &(pt_precrack){"start", origin, s->mesh->dimension == 2 ? 2 : 4, corners}, s->bonds);
}

static pt_status make_strip(strip *s, const pt_case *problem, const pt_material *material) {
    const double ratio = pt_case_horizon_ratio(problem);
    s->rows = 2 * (int)ceil(HORIZONS_HIGH * ratio / 2) + 1;
    s->run = (int)ceil(HORIZONS_RUN * ratio);
    s->material = (pt_material){.solid = {material->solid.plane, 1, material->solid.poisson},
                                .critical_stretch = 1};
    PT_TRY(make_mesh(s, problem->grid.dimension));
    PT_TRY(make_loading(s, ratio));
    s->parameters = (pt_mechanics_parameters){
        .loading = {BOUNDARIES, s->boundaries, .mirrors = problem->solid.model->allows.mirrors},
        .fracture = {problem->fracture.criterion, .selectivity = problem->fracture.selectivity,
                     .where = s->formulas[BREAKABLE]},
        .critical_stretch = 1,
        .schedule = {.end = 1, .steps = 1},
        .tolerances = {.equilibrium = 1e-6, .trial = 5e-3},
        .local_solves = 12,
        .cell = 1,
    };
    PT_TRY(make_solid(s, problem, ratio));
    return pt_mechanics_create(&s->parameters, &s->materials, s->solid, s->selections,
                               &s->mechanics);
}

static void release_strip(strip *s) {
    pt_mechanics_destroy(s->mechanics);
    pt_solid_destroy(s->solid);
    pt_bonds_destroy(s->bonds);
    for (int k = 0; k < FORMULAS; k++)
        pt_expression_destroy(s->formulas[k]);
    pt_arena_release(&s->materials.arena);
    pt_mesh_destroy(s->mesh);
    pt_arena_release(&s->arena);
}

/* Raises the strain to each next break until the crack has run, and gives the last strain. */
static pt_status find_running_strain(strip *s, double *strain) {
    const double nudge = 1.002;
    pt_mechanics *mechanics = s->mechanics;
    const double *unheated = PT_NEW(&s->arena, double, s->mesh->node_count);
    PT_TRY(pt_arena_status(&s->arena));
    for (*strain = 1e-3; *strain < 1;) {
        PT_TRY(pt_mechanics_advance(mechanics, *strain, unheated));
        int broken = 0;
        for (int y = 0; y <= s->rows; y++)
            broken += s->bonds->lost[pt_grid_node(&s->mesh->grid, (int[]){s->rows + s->run, y, 0})];
        if (broken > s->bonds->largest_family / 2)
            return pt_ok();
        *strain *= nudge / pt_failure_scan(&mechanics->failure, &mechanics->deformation);
    }
    return pt_fail(PT_FAILED, "its crack did not run");
}

/* The energy release rate at which the strip's crack runs, over the one of the textbook. */
static pt_status measure_toughness(const pt_case *problem, const pt_material *material,
                                   double *ratio) {
    strip s = {0};
    double strain = 0;
    pt_status status = make_strip(&s, problem, material);
    if (status.code == PT_OK)
        status = find_running_strain(&s, &strain);
    if (status.code == PT_OK) {
        const pt_elasticity *solid = &s.material.solid;
        const double released =
            (pt_elasticity_lame(solid) / 2 + pt_elasticity_shear(solid)) * strain * strain * s.rows;
        *ratio = pow(pt_kernel_critical_stretch(solid, &s.bonds->settings.kernel, released), 2);
    }
    release_strip(&s);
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
    if (!problem->fracture.criterion->tracks_tips &&
        problem->calibration == PT_CALIBRATION_GRIFFITH)
        PT_TRY(measure_toughness(problem, material, &toughness));
    *stretch = pt_kernel_critical_stretch(&material->solid, &problem->bonds.kernel,
                                          material->fracture_energy / toughness);
    /* It sets the scale of strain at which the body can fail. */
    if (problem->fracture.criterion->tracks_tips && material->tensile_strength > 0)
        *stretch = fmin(*stretch, material->tensile_strength / material->solid.young);
    return pt_ok();
}
