#include "base/files.h"
#include "case/sections.h"
#include "mesh/import.h"

#include <string.h>
#include <zlib.h>

static void read_grid(pt_reader *reader, pt_grid *grid) {
    pt_reader_require(reader, "size", "give 'size' and 'cells', or a Gmsh or Abaqus 'file'");
    pt_reader_require(reader, "cells", NULL);
    pt_reader_exclude(reader, "size", "scale");
    grid->dimension = pt_read_count(reader, "size") == PT_AXES ? PT_AXES : 2;
    double cells[PT_AXES] = {0};
    pt_read_numbers(reader, "size", grid->size);
    pt_read_numbers(reader, "cells", cells);
    pt_read_numbers(reader, "origin", grid->origin);
    for (int a = 0; a < grid->dimension; a++) {
        grid->cells[a] = (int)cells[a];
        if (fabs(grid->origin[a]) * cells[a] > 1e9 * grid->size[a])
            pt_reader_refuse(reader, "origin",
                             "the origin is over 1e9 cells away, where rounding blurs the nodes");
    }
}

static unsigned long add_numbers(unsigned long checksum, int count, const pt_index *numbers) {
    return crc32_z(checksum, (const unsigned char *)numbers, (size_t)count * sizeof *numbers);
}

static unsigned long add_position(unsigned long checksum, const pt_file_node *node) {
    return crc32_z(checksum, (const unsigned char *)node->position, sizeof node->position);
}

/* Covers the names of the groups and sets, and their members of every dimension. */
static unsigned long groups_checksum(const pt_mesh_file *file) {
    unsigned long checksum = 0;
    for (pt_index e = 0; e < file->element_count; e++) {
        const pt_file_element *element = &file->elements[e];
        checksum = add_numbers(checksum, 2, (pt_index[]){element->kind, element->physical});
        for (int n = 0; n < pt_shapes[element->kind].node_count; n++)
            checksum = add_position(checksum, &file->nodes[element->nodes[n]]);
    }
    for (pt_index k = 0; k < file->name_count; k++) {
        const pt_file_name *group = &file->names[k];
        checksum = add_numbers(checksum, 2, (pt_index[]){group->dimension, group->physical});
        checksum = crc32_z(checksum, (const unsigned char *)group->name, strlen(group->name) + 1);
    }
    for (pt_index s = 0; s < file->set_count; s++) {
        const pt_file_set *set = &file->sets[s];
        checksum = add_numbers(checksum, 2, (pt_index[]){set->kind, set->members.count});
        checksum = crc32_z(checksum, (const unsigned char *)set->name, strlen(set->name) + 1);
        for (pt_index k = 0; k < set->members.count; k++)
            checksum = set->kind == PT_GROUP_NODE_SET
                           ? add_position(checksum, &file->nodes[set->members.items[k]])
                           : add_numbers(checksum, 1, (pt_index[]){set->members.items[k]});
    }
    return checksum;
}

/* A pipe or a device might never end. */
static pt_status read_included(pt_arena *arena, const char *path, char **bytes, size_t *length) {
    if (pt_file_exists(path) && !pt_file_is_regular(path))
        return pt_fail(PT_BAD_INPUT, "%s: this is not a regular file", path);
    return pt_file_read(arena, path, bytes, length);
}

/* The case decides between plane stress and strain, and its default differs from such a file. */
static void review_plane(pt_reader *reader, const pt_mesh_file *file) {
    const pt_ini_section *model = pt_ini_section_find(reader->ini, "model");
    const pt_ini_entry *mechanics = model ? pt_ini_entry_find(model, "mechanics") : NULL;
    if (file->plane_strain.file && reader->problem->grid.dimension == 2 &&
        !(model && pt_ini_entry_find(model, "plane")) &&
        !(mechanics && pt_text_same(mechanics->value, "off")))
        pt_warn_at(&reader->problem->warnings, "plane strain elements", file->plane_strain,
                   "these elements are for plane strain, but the case is in plane stress by "
                   "default; give [model] plane = strain, or plane = stress to confirm it");
}

/* The checksums go into the resolved case, so that results of another mesh are told apart. */
static pt_status load(pt_arena *scratch, pt_reader *reader, const char *name, double scale) {
    pt_case *problem = reader->problem;
    const char *path = pt_case_path_of(problem, scratch, name);
    char *bytes = NULL;
    size_t length = 0;
    pt_mesh_file file = {0};
    pt_arena contents = {0};
    pt_status status = pt_file_read(&contents, path, &bytes, &length);
    status =
        status.code != PT_OK
            ? pt_refuse(problem->mesh_origin, "%s", status.message)
            : pt_mesh_file_parse(
                  scratch, (pt_mesh_input){path, bytes, length, &problem->warnings, read_included},
                  &file);
    pt_arena_release(&contents);
    PT_TRY(status);
    PT_TRY(pt_mesh_import(&file, scale, problem->grid.thickness, &problem->mesh));
    problem->grid = problem->mesh->grid;
    review_plane(reader, &file);
    problem->mesh_cell = problem->mesh->is_grid ? 0 : problem->mesh->cell;
    const size_t size = (size_t)problem->mesh->node_count * sizeof *problem->mesh->position;
    const unsigned long checksum = crc32_z(0, (const unsigned char *)problem->mesh->position, size);
    const pt_cells *elements = &problem->mesh->elements;
    cJSON_AddNumberToObject(
        cJSON_GetObjectItem(problem->resolved, "mesh"), "checksum",
        (double)crc32_z(checksum, (const unsigned char *)elements->nodes,
                        (size_t)(elements->count * elements->shape->node_count) * sizeof(pt_node)));
    cJSON_AddNumberToObject(cJSON_GetObjectItem(problem->resolved, "mesh"), "groups_checksum",
                            (double)groups_checksum(&file));
    return pt_ok();
}

void pt_read_mesh(pt_reader *reader) {
    static const char *const grid_keys[] = {"size", "cells", "origin"};
    pt_case *problem = reader->problem;
    pt_reader_enter(reader, "mesh");
    const char *name = pt_read_text(reader, "file");
    problem->mesh_origin = pt_reader_origin(reader, name ? "file" : "cells");
    problem->grid.thickness = pt_read_number(reader, "thickness");
    const double thickness = problem->grid.thickness,
                 scale = name ? pt_read_number(reader, "scale") : 1;
    for (int k = 0; k < PT_COUNT(grid_keys); k++)
        pt_reader_exclude(reader, "file", grid_keys[k]);
    if (!name)
        read_grid(reader, &problem->grid);
    if (name && pt_reader_ok(reader)) {
        pt_arena scratch = {0};
        reader->status = load(&scratch, reader, name, scale);
        pt_arena_release(&scratch);
    }
    if (problem->grid.dimension == PT_AXES && thickness != 1)
        pt_reader_refuse(reader, "thickness", "a solid body has no thickness");
}
