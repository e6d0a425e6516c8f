/* A problem as the user stated it, checked and with every default filled in. */
#ifndef PT_CASE_CASE_H
#define PT_CASE_CASE_H

#include "damage/interfaces.h"
#include "damage/law.h"
#include "fracture/parameters.h"
#include "heat/parameters.h"
#include "mesh/region.h"
#include "models/solid.h"
#include "precracks/precrack.h"

#include <cJSON.h>

typedef enum { PT_MECHANICS_STATIC, PT_MECHANICS_DYNAMIC, PT_MECHANICS_OFF } pt_mechanics_mode;

/* Below, an absent expression is NULL. */
typedef struct {
    const char *name;
    pt_origin origin;
    double at[PT_AXES];
} pt_probe;

typedef struct {
    const char *name;
    const char *stem; /* the name as a part of file names */
    pt_origin origin;
    double from[PT_AXES], to[PT_AXES];
    int points;
} pt_line;

static inline void pt_line_point(const pt_line *line, int k, double position[PT_AXES]) {
    for (int a = 0; a < PT_AXES; a++)
        position[a] = line->from[a] + (line->to[a] - line->from[a]) * k / (line->points - 1);
}

typedef enum { PT_QUADRATURE_NODAL, PT_QUADRATURE_GAUSS } pt_quadrature;

typedef enum { PT_CALIBRATION_ENERGY, PT_CALIBRATION_GRIFFITH } pt_calibration;

typedef struct {
    const pt_expression *temperature, *displacement[PT_AXES], *where;
} pt_exact;

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): there is only one, grouped by section
typedef struct {
    pt_arena arena;
    const char *path;
    cJSON *resolved; /* owned: every value in force, by section and key */
    pt_warnings warnings;
    pt_parameters parameters;
    int expression_count;
    pt_expression **expressions; /* owned; the rest of the case borrows from here */

    pt_mesh *mesh;    /* owned; NULL unless it comes from a file */
    pt_grid grid;     /* the grid, or that mesh's box */
    double mesh_cell; /* the fine spacing of a mesh that is no grid, or 0 */
    pt_origin mesh_origin;
    pt_heat_mode heat;
    double theta; /* 0 for CVODE */
    double stefan_boltzmann, absolute_zero;
    pt_mechanics_mode mechanics;
    const pt_law *law;
    pt_solid_choice solid;
    bool contact;
    pt_bond_settings bonds; /* without its mirrors, which need the mesh */
    double thresholds[2];
    pt_quadrature quadrature;
    const pt_expression *peridynamic_where;
    double nominal_temperature; /* at which the materials hold their properties */
    int material_count;
    pt_material *materials;
    pt_fracture fracture;
    pt_calibration calibration;
    const pt_expression *initial_temperature, *reference_temperature, *initial_velocity[PT_AXES];
    const pt_expression *heat_source, *body_force[PT_AXES];
    int boundary_count, precrack_count, interface_count, probe_count, line_count;
    pt_interface *interfaces;
    const pt_expression *grown_conductance;
    pt_boundary *boundaries;
    pt_precrack *precracks;
    pt_probe *probes;
    pt_line *lines;
    pt_exact exact;
    pt_schedule schedule;
    pt_tolerances tolerances;
    bool uses_hypre;    /* for coarse levels that are split among ranks */
    int local_solves;   /* at most, between global ones */
    double step_safety; /* the share of the stable step that dynamics takes */
    int output_every;   /* 0 for the last step only */
    double checkpoint_seconds;
    bool plots;
} pt_case;

/* `settings` are the command line's NAME=VALUE. */
pt_status pt_case_load(const char *path, pt_words settings, pt_case **created);
pt_status pt_case_parse(const char *path, const char *bytes, size_t length, pt_words settings,
                        pt_case **created);
void pt_case_destroy(pt_case *problem);

/* Of a file that the case names. */
const char *pt_case_path_of(const pt_case *problem, pt_arena *arena, const char *name);

/* Frees the whole mesh, once a rank has its part. */
void pt_case_drop_mesh(pt_case *problem);

/* Whether any formula does. */
bool pt_case_uses_temperature(const pt_case *problem);

bool pt_case_has_bonds(const pt_case *problem);

/* Whether finite elements can share the load of its bonds. */
bool pt_case_allows_elements(const pt_case *problem);

/* Whether the bonds are stored as one stencil on a grid, rather than as lists. */
bool pt_case_uses_grid_form(const pt_case *problem);

/* The cell that the horizon is a multiple of: a grid's longest side, or a mesh's fine spacing. */
double pt_case_cell(const pt_case *problem);
double pt_case_horizon_ratio(const pt_case *problem);

#endif
