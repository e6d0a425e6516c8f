#include "mesh/joints.h"

#define NOT_A_CRACK "Only the front criterion counts a slit in the mesh as a crack, and gives its K"
#define JOIN "in Gmsh, join them with BooleanFragments or Coherence"

static const struct {
    const char *what, *effect;
} texts[PT_JOINT_NOTCH] = {
    [PT_JOINT_OVERLAP] = {"elements overlap",
                          "The parts lie over each other without being joined, and neither heat "
                          "nor force passes between them; " JOIN},
    [PT_JOINT_TOUCH] = {"parts touch without sharing nodes",
                        "Neither heat nor force passes between them; " JOIN},
    [PT_JOINT_VOID] = {"there are holes in the shape of pyramids",
                       "Gmsh leaves pyramids out of an .inp file; save the mesh as .msh"},
    [PT_JOINT_HANGING] = {"nodes hang on the sides of elements that do not share them",
                          "Heat and force pass only through shared nodes; if the parts are meant "
                          "to be one, " JOIN ". " NOT_A_CRACK},
    [PT_JOINT_SLIT] = {"faces touch without sharing nodes",
                       "Neither heat nor force crosses this slit; if the parts are meant to be "
                       "one, " JOIN ". " NOT_A_CRACK},
    [PT_JOINT_MISMATCH] = {"elements touch with faces that do not match",
                           "Those faces count as surface, which no bond crosses; mesh both sides "
                           "together, with one kind of element"},
};

void pt_joints_warn(const pt_mesh *mesh, const pt_joints *joints, pt_origin origin,
                    pt_warnings *warnings) {
    pt_arena arena = {0};
    const char *pieces = joints->pieces > 1
                             ? pt_arena_print(&arena, "the mesh is %lld separate pieces, and ",
                                              (long long)joints->pieces)
                             : "in the mesh, ";
    for (int kind = 0; kind < PT_JOINT_NOTCH; kind++) {
        const pt_joint *joint = &joints->kinds[kind];
        /* One seam within a piece is detected as several kinds; warn only of the first, which is
         * the most informative. */
        const char *topic = kind < PT_JOINT_HANGING ? texts[kind].what : "seam";
        if (joint->found)
            pt_warn_at(warnings, topic, origin, "%s%s, as at %s, in the box from %s to %s. %s",
                       pieces, texts[kind].what, pt_mesh_place(mesh, joint->place).text,
                       pt_mesh_place(mesh, joint->extent.low).text,
                       pt_mesh_place(mesh, joint->extent.high).text, texts[kind].effect);
    }
    pt_arena_release(&arena);
}
