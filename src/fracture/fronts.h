/* The cracks of the front criterion: polylines, with a tip at each end that lies inside the body.
 * Every rank has all of them, and all ranks call these functions together. */
#ifndef PT_FRACTURE_FRONTS_H
#define PT_FRACTURE_FRONTS_H

#include "contact/contact.h"
#include "elements/classical.h"
#include "fracture/outline.h"
#include "fracture/parameters.h"
#include "models/solid.h"

enum { PT_OPENING, PT_SLIDING, PT_MODES };

/* The body at one point. */
typedef struct {
    const pt_material *material; /* NULL outside the body */
    double cell, horizon;
    double peridynamic;      /* the share of the stiffness that can break */
    double young, toughness; /* the factors that the temperature puts on E and on √(E G) */
} pt_locality;

static inline bool pt_locality_breaks(const pt_locality *place) {
    return place->material && place->material->fracture_energy > 0 && place->peridynamic > 0.5;
}

/* K = Σ force · u + thermal · θ over the nodes near a tip, with θ the free strain. */
typedef struct {
    pt_node node;
    pt_xy root;  /* √z, with z its place in the tip's frame; it changes sign across the crack */
    double face; /* Σ face (nodal load) is the traction on the left face behind the tip */
    pt_xy force[PT_MODES];
    double thermal[PT_MODES];
} pt_weight;

typedef struct {
    bool inside; /* otherwise the crack ends on the surface or on another crack, and this is no tip
                  */
    int plane;   /* the plane of symmetry that it runs in, as a face of the box; or PT_NONE */
    bool grown;  /* whether this end has moved, or the crack has started by itself */
    pt_locality place;
    /* Made when first needed, and again after each advance */
    bool weighed;
    pt_xy frame; /* the direction of the crack, which K refers to */
    pt_index weight_count;
    pt_weight *weights;             /* of this rank's nodes */
    double face_response[PT_MODES]; /* of the weights, to a unit of uniform σyy and σxy */
    /* From the last scan */
    double intensity[PT_MODES], overload;
    pt_xy heading;
    /* In the step in hand */
    double last_overload, last_advance;
    int added; /* points */
    bool was_inside, had_grown;
    int former_plane;
} pt_tip;

typedef struct {
    int count;
    pt_xy *points;      /* from end 0 to end 1 */
    bool meshed;        /* it begins as a slit or notch of the mesh */
    bool beside_roller; /* or as the free surface beside a roller */
    pt_tip tips[2];
} pt_front;

/* Inside, and across a plane of symmetry, a crack starts on both sides of its centre. */
typedef enum { PT_START_AT_SURFACE, PT_START_ACROSS_PLANE, PT_START_INSIDE, PT_STARTS } pt_start;

/* A line along which a crack may start. */
typedef struct {
    pt_xy start, direction;
    pt_start origin; /* off the surface, `length` is half of the crack's */
    int plane;       /* as for a tip */
    double overload, length;
    double rank;     /* the stress at the start over the strength */
    pt_index order;  /* among equals; alike on any number of ranks */
    bool at_corner;  /* of the surface, that turns inwards */
    bool from_crack; /* whether the surface is a face of another crack */
} pt_nucleus;

typedef struct pt_fronts {
    pt_arena *arena; /* all pointers to other objects are borrowed */
    const pt_fracture *parameters;
    const pt_mesh *mesh;
    const pt_material_map *materials;
    const pt_supports *supports;
    const pt_classical *classical;
    pt_solid *solid;
    const pt_factors *factors;
    pt_contact *contact; /* NULL for none */
    double *face_loads;  /* scratch, with contact */
    pt_outline outline;
    int count, settled_count; /* now, and before the step in hand */
    pt_front *items;
    double time;
    pt_index settled_breaks;        /* those of the step whose released energy is final */
    struct pt_nodal_stress *stress; /* NULL if no material has a tensile strength */
    pt_nucleus nucleus;             /* from the last scan */
    double last_nucleus;            /* the overload that the last search of this step found */
    pt_status displaced;            /* not PT_OK if a given tip was moved */
    pt_bond *family;
    pt_arena line_arena; /* owned; of pt_fronts_lines */
} pt_fronts;

/* The k-th point from one end. */
static inline pt_xy pt_front_point(const pt_front *front, int end, int k) {
    return front->points[end ? front->count - 1 - k : k];
}

/* The direction of the last segment at one end, outwards. */
static inline pt_xy pt_front_direction(const pt_front *front, int end) {
    return pt_xy_unit(pt_front_point(front, end, 0) - pt_front_point(front, end, 1));
}

/* The point at this distance along the polyline from one end; the other end if it is shorter. */
pt_xy pt_front_walk(const pt_front *front, int end, double distance);
double pt_front_length(const pt_front *front);

/* A crack without points or tips; NULL if there is no memory. */
pt_front *pt_fronts_add(pt_fronts *fronts);
bool pt_front_extend(pt_fronts *fronts, pt_front *front, int end, pt_xy point);

/* From now on K takes in the pressure of this contact. */
pt_status pt_fronts_use_contact(pt_fronts *fronts, pt_contact *contact);

/* After the factors of the properties have changed. */
void pt_fronts_follow_factors(pt_fronts *fronts);

/* After a tip has moved. */
void pt_fronts_place_tip(const pt_fronts *fronts, pt_front *front, int end);

pt_locality pt_fronts_locate(const pt_fronts *fronts, pt_xy point);

/* Whether [fracture] where holds at a point. */
bool pt_fronts_allow(const pt_fronts *fronts, pt_xy point);

/* The factor of [fracture] scatter on the strength and on K_c at a point. */
double pt_fronts_scatter(const pt_fronts *fronts, const pt_material *material, pt_xy point);

/* How far a ray goes before it meets a crack or leaves the body; infinite if it does neither. */
double pt_fronts_hit(const pt_fronts *fronts, pt_xy start, pt_xy direction);

/* The mean length of the bonds at a tip, weighted by their share of the stiffness. */
double pt_fronts_mean_bond(const pt_fronts *fronts, const pt_tip *tip);

/* Bonds are weakened for a horizon round a cut, so a cut acts as a slightly longer crack. It stops
 * this far short of the tip. */
double pt_fronts_setback(const pt_fronts *fronts, const pt_tip *tip);

/* The cracks as they are, until the next call. */
pt_given_cracks pt_fronts_lines(pt_fronts *fronts);

#endif
