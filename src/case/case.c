#include "case/case.h"

#include "base/encoding.h"
#include "base/files.h"
#include "case/overrides.h"
#include "case/properties.h"
#include "case/schema.h"
#include "case/sections.h"
#include "case/slips.h"
#include "case/unused.h"

#include <stdlib.h>

#include <string.h>

static void read_parameters(pt_reader *reader) {
    pt_parameters *parameters = &reader->problem->parameters;
    pt_reader_enter(reader, "parameters");
    for (int e = 0; reader->section && e < reader->section->count; e++) {
        const char *name = reader->section->entries[e].key;
        if (!pt_expression_allows_name(name))
            pt_reader_refuse(reader, name,
                             "a parameter cannot be called '%s': a name is a letter, then letters, "
                             "digits and '_'; x, y, z, t and pi are taken, in either case",
                             name);
        const pt_parameter parameter = {name, pt_read_number(reader, name)};
        if (PT_RESERVE(&reader->problem->arena, parameters->items, parameters->count + 1))
            parameters->items[parameters->count++] = parameter;
    }
}

static void read_each(pt_reader *reader, const char *kind,
                      void (*read)(pt_reader *, const char *)) {
    for (int s = 0; s < reader->ini->count; s++) {
        const pt_ini_section *section = &reader->ini->sections[s];
        const char *name = pt_schema_name(section, kind);
        if (!name)
            continue;
        pt_reader_enter(reader, pt_arena_print(&reader->problem->arena, "%s.%s", kind, name));
        read(reader, name);
    }
}

static pt_status read_case(pt_case *problem, const pt_ini *ini) {
    pt_reader reader = {.problem = problem, .ini = ini, .status = pt_ok()};
    pt_reserve_tables(&reader);
    read_each(&reader, "table", pt_read_table);
    read_parameters(&reader);
    pt_read_mesh(&reader);
    PT_TRY(reader.status);
    read_each(&reader, "crack", pt_read_crack);
    pt_read_model(&reader);
    pt_read_initial(&reader);
    pt_read_nominal_temperature(&reader);
    pt_read_materials(&reader);
    pt_read_fracture(&reader);
    pt_read_source(&reader);
    read_each(&reader, "boundary", pt_read_boundary);
    read_each(&reader, "interface", pt_read_interface);
    read_each(&reader, "stage", pt_read_stage);
    pt_read_time(&reader);
    pt_read_solver(&reader);
    read_each(&reader, "probe", pt_read_probe);
    read_each(&reader, "line", pt_read_line);
    pt_read_exact(&reader);
    pt_read_output(&reader);
    pt_check_magnitudes(&reader);
    PT_TRY(pt_arena_status(&problem->arena));
    PT_TRY(reader.status);
    const pt_grid *box = &problem->grid;
    pt_domain domain = {.cell = problem->mesh ? problem->mesh->cell : pt_grid_smallest_spacing(box),
                        .end = problem->schedule.end,
                        .is_noisy = problem->mesh != NULL};
    for (int a = 0; a < box->dimension; a++) {
        domain.low[a] = box->origin[a];
        domain.high[a] = box->origin[a] + box->size[a];
    }
    for (int k = 0; k < problem->expression_count; k++)
        pt_expression_set_domain(problem->expressions[k], &domain);
    return pt_ok();
}

pt_status pt_case_parse(const char *path, const char *bytes, size_t length, pt_words settings,
                        pt_case **created) {
    pt_case *problem = *created = calloc(1, sizeof *problem);
    if (!problem)
        return pt_out_of_memory();
    problem->path = pt_arena_print(&problem->arena, "%s", path);
    problem->resolved = cJSON_CreateObject();
    char *text = NULL;
    pt_ini ini;
    PT_TRY(pt_encoding_normalise(&problem->arena, problem->path, bytes, length, &text));
    PT_TRY(pt_ini_parse(&problem->arena, problem->path, text, &ini));
    const bool in_capitals = pt_slips_in_capitals(&ini);
    for (int k = 0; k < settings.count; k++)
        PT_TRY(pt_ini_override(&ini, settings.items[k], &problem->warnings));
    PT_TRY(pt_schema_check(&ini));
    PT_TRY(pt_ini_check_added(&ini));
    PT_TRY(read_case(problem, &ini));
    pt_slips_warn(problem, &ini, in_capitals);
    pt_unused_warn(problem, &ini);
    PT_TRY(pt_arena_status(&problem->arena));
    return pt_arena_status(&problem->warnings.arena);
}

pt_status pt_case_load(const char *path, pt_words settings, pt_case **created) {
    pt_arena arena = {0};
    char *bytes = NULL;
    size_t length = 0;
    *created = NULL;
    pt_status status = pt_file_read(&arena, path, &bytes, &length);
    if (status.code == PT_OK)
        status = pt_case_parse(path, bytes, length, settings, created);
    pt_arena_release(&arena);
    return status;
}

void pt_case_destroy(pt_case *problem) {
    if (!problem)
        return;
    for (int k = 0; k < problem->expression_count; k++)
        pt_expression_destroy(problem->expressions[k]);
    cJSON_Delete(problem->resolved);
    pt_warnings_release(&problem->warnings);
    pt_mesh_destroy(problem->mesh);
    pt_arena_release(&problem->arena);
    free(problem);
}

const char *pt_case_path_of(const pt_case *problem, pt_arena *arena, const char *name) {
    const char *slash = strrchr(problem->path, '/');
    return pt_arena_print(arena, "%.*s%s",
                          slash && name[0] != '/' ? (int)(slash - problem->path) + 1 : 0,
                          problem->path, name);
}

bool pt_case_allows_elements(const pt_case *problem) {
    return problem->solid.model->allows.elements && !problem->solid.kinematics->large_rotations &&
           problem->quadrature == PT_QUADRATURE_NODAL;
}

bool pt_case_uses_grid_form(const pt_case *problem) {
    return problem->mesh_cell == 0 && problem->material_count == 1 && !problem->peridynamic_where &&
           problem->quadrature == PT_QUADRATURE_NODAL && problem->solid.model->allows.mirrors &&
           !pt_materials_vary(problem->material_count, problem->materials, PT_PROPERTY_YOUNG);
}

double pt_case_cell(const pt_case *problem) {
    return problem->mesh_cell > 0 ? problem->mesh_cell : pt_grid_largest_spacing(&problem->grid);
}

double pt_case_horizon_ratio(const pt_case *problem) {
    return problem->bonds.kernel.horizon / pt_case_cell(problem);
}

void pt_case_drop_mesh(pt_case *problem) {
    pt_mesh_destroy(problem->mesh);
    problem->mesh = NULL;
}

bool pt_case_has_bonds(const pt_case *problem) {
    return problem->mechanics != PT_MECHANICS_OFF || problem->precrack_count > 0;
}

bool pt_case_uses_temperature(const pt_case *problem) {
    for (int k = 0; k < problem->expression_count; k++)
        if (pt_expression_uses(problem->expressions[k], PT_OF_TEMPERATURE))
            return true;
    return false;
}
