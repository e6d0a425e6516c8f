/* The body of a case: its mesh and materials, the places of its conditions and probes, and its
 * bonds. Under MPI a rank makes only its part of a grid, and only its part of the bonds. */
#ifndef PT_BODY_BODY_H
#define PT_BODY_BODY_H

#include "body/bonding.h"

typedef struct {
    pt_index element; /* PT_NONE on the ranks that do not own it */
    pt_point point;
    double arrival; /* when a crack first came by; NaN until then */
} pt_probe_location;

typedef struct {
    pt_arena arena;
    const pt_mesh *mesh; /* the case's, or `own_mesh` */
    pt_mesh *own_mesh;
    pt_material_map materials;
    pt_selection *selections; /* by boundary */
    pt_interfaces interfaces;
    pt_probe_location *probes;
    pt_bonding bonding;
} pt_body;

/* `shared` splits it among the ranks. Release it in any event. */
pt_status pt_body_make(const pt_case *problem, bool shared, pt_warnings *warnings, pt_body *body);
void pt_body_release(pt_body *body);

/* The exceptions. Every rank has the whole mesh for a while if that comes from a file; or if an
 * interface has a conductance, since the side that a node goes to may depend on all those before
 * it. */
bool pt_body_places_whole(const pt_case *problem);

/* A model that fits deformation gradients does so on the whole body, on every rank. */
bool pt_body_bonds_whole(const pt_case *problem);

#endif
