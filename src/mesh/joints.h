/* Finds where the surface of a mesh touches or penetrates the mesh itself. Heat and force pass only
 * through shared nodes, so parts that touch or overlap without sharing nodes are not joined. */
#ifndef PT_MESH_JOINTS_H
#define PT_MESH_JOINTS_H

#include "base/warnings.h"
#include "mesh/box_tree.h"

typedef enum {
    PT_JOINT_OVERLAP,  /* elements fill the same space */
    PT_JOINT_TOUCH,    /* separate pieces meet */
    PT_JOINT_VOID,     /* a hole has the shape of one pyramid */
    PT_JOINT_HANGING,  /* within one piece, a node lies on a facet that it does not belong to */
    PT_JOINT_SLIT,     /* in one piece, facets lie on each other, with doubled nodes */
    PT_JOINT_MISMATCH, /* facets on the same nodes are cut up differently */
    PT_JOINT_NOTCH,    /* facets face each other across less than half their size: no error */
    PT_JOINT_KINDS
} pt_joint_kind;

typedef struct {
    bool found;
    double place[PT_AXES]; /* one of the points where it was found */
    pt_box extent;         /* the bounding box of all such points */
} pt_joint;

typedef struct {
    pt_index pieces; /* sets of elements that share no node with the others */
    pt_joint kinds[PT_JOINT_KINDS];
} pt_joints;

/* Needs the whole mesh, not a rank's part. Each element and facet costs one search in a tree of the
 * facets. */
pt_status pt_joints_survey(const pt_mesh *mesh, pt_joints *joints);

/* Warns of every kind of joint but notches (joint_warnings.c). */
void pt_joints_warn(const pt_mesh *mesh, const pt_joints *joints, pt_origin origin,
                    pt_warnings *warnings);

#endif
