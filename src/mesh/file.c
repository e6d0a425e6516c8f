#include "mesh/file.h"

#include "base/encoding.h"
#include "mesh/abaqus.h"
#include "mesh/foreign.h"
#include "mesh/gmsh.h"

#include <string.h>

/* What is read from a Gmsh file does not point into its text, so that is taken from `passing`. */
static pt_status parse(pt_arena *arena, pt_arena *passing, pt_mesh_input input,
                       pt_mesh_file *file) {
    *file = (pt_mesh_file){.path = input.path};
    /* Text may be in any encoding; a binary file must stay as it is. */
    if (!pt_gmsh_is_binary(input.bytes)) {
        char *text = NULL;
        const pt_status decoded =
            pt_encoding_normalise(pt_gmsh_recognise(input.bytes) ? passing : arena, input.path,
                                  input.bytes, input.length, &text);
        if (decoded.code == PT_BAD_INPUT && pt_abaqus_recognise(input.bytes))
            return pt_refuse((pt_origin){input.path, 0},
                             "this Abaqus file has a zero byte in its text, and may be damaged");
        if (decoded.code == PT_BAD_INPUT && !strstr(input.bytes, "$MeshFormat"))
            return pt_foreign_refuse(input);
        PT_TRY(decoded);
        input.length = strlen(input.bytes = text);
    }
    if (pt_gmsh_recognise(input.bytes))
        return pt_gmsh_parse(arena, input, file);
    return pt_abaqus_recognise(input.bytes) ? pt_abaqus_parse(arena, input, file)
                                            : pt_foreign_refuse(input);
}

pt_status pt_mesh_file_parse(pt_arena *arena, pt_mesh_input input, pt_mesh_file *file) {
    pt_arena passing = {0};
    const pt_status status = parse(arena, &passing, input, file);
    pt_arena_release(&passing);
    return status;
}
