/* Any bytes, as a Gmsh or an Abaqus file, give a mesh or a message. */
#include "fuzz.h"
#include "mesh/import.h"

#include <stdlib.h>
#include <string.h>

/* In place of the file system: an included file holds data, or includes itself. */
static pt_status read_included(pt_arena *arena, const char *path, char **bytes, size_t *length) {
    const char *text = strstr(path, "self") ? "*INCLUDE, INPUT=self\n" : "1, 2, 3, 4\n";
    *length = strlen(text);
    *bytes = memcpy(PT_NEW(arena, char, (pt_index)*length + 1), text, *length);
    return pt_ok();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    pt_arena arena = {0};
    /* As from pt_file_read, the text ends with a NUL. */
    char *text = PT_NEW(&arena, char, (pt_index)length + 1);
    pt_mesh_file file;
    pt_mesh *mesh = NULL;
    pt_warnings warnings = {0};
    pt_status status = pt_mesh_file_parse(
        &arena,
        (pt_mesh_input){"mesh", memcpy(text, bytes, length), length, &warnings, read_included},
        &file);
    if (status.code == PT_OK)
        status = pt_mesh_import(&file, 1, 1, &mesh);
    if (status.code != PT_OK && !status.message[0])
        abort();
    pt_mesh_destroy(mesh);
    pt_warnings_release(&warnings);
    pt_arena_release(&arena);
    return 0;
}
