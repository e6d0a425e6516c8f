/* Any bytes give a mesh or a message. */
#include "fuzz.h"
#include "mesh/import.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    pt_arena arena = {0};
    /* As from pt_file_read, the text ends with a NUL. */
    char *text = PT_NEW(&arena, char, (pt_index)length + 1);
    pt_gmsh file;
    pt_mesh *mesh = NULL;
    pt_status status =
        pt_gmsh_parse(&arena, "mesh.msh", memcpy(text, bytes, length), length, &file);
    if (status.code == PT_OK)
        status = pt_mesh_import(&file, 1, 1, &mesh);
    if (status.code != PT_OK && !status.message[0])
        abort();
    pt_mesh_destroy(mesh);
    pt_arena_release(&arena);
    return 0;
}
