#include "case/sections.h"

static const char *const displacement_keys[PT_AXES] = {"ux", "uy", "uz"};

void pt_read_initial(pt_reader *reader) {
    pt_reader_enter(reader, "initial");
    reader->problem->initial_temperature = pt_read_field(reader, "temperature");
    reader->problem->reference_temperature = pt_read_field(reader, "reference_temperature");
    pt_read_fields(reader, "velocity", reader->problem->initial_velocity);
}

void pt_read_source(pt_reader *reader) {
    pt_case *problem = reader->problem;
    pt_reader_enter(reader, "source");
    problem->heat_source = pt_read_field(reader, "heat");
    pt_read_fields(reader, "body_force", problem->body_force);
}

static void read_displacements(pt_reader *reader, const pt_expression *displacement[PT_AXES]) {
    for (int a = 0; a < PT_AXES; a++) {
        displacement[a] = pt_read_field(reader, displacement_keys[a]);
        if (displacement[a] && a >= reader->problem->grid.dimension)
            pt_reader_refuse(reader, displacement_keys[a], "a plane body has no uz");
    }
}

void pt_read_exact(pt_reader *reader) {
    pt_exact *exact = &reader->problem->exact;
    pt_reader_enter(reader, "exact");
    exact->temperature = pt_read_field(reader, "temperature");
    read_displacements(reader, exact->displacement);
    exact->where = pt_read_field(reader, "where");
}

static void read_thermal(pt_reader *reader, pt_boundary *boundary) {
    pt_reader_exclude(reader, "temperature", "heat_flux");
    pt_reader_exclude(reader, "temperature", "convection");
    boundary->temperature = pt_read_field(reader, "temperature");
    boundary->heat_flux = pt_read_field(reader, "heat_flux");
    boundary->convection = pt_read_field(reader, "convection");
    pt_reader_exclude(reader, "temperature", "emissivity");
    boundary->emissivity = pt_read_field(reader, "emissivity");
    boundary->ambient = pt_read_field(reader, "ambient");
    if (boundary->convection || boundary->emissivity)
        pt_reader_require(reader, "ambient", "it is the temperature of the surroundings");
    else if (boundary->ambient)
        pt_reader_refuse(reader, "ambient",
                         "'ambient' does nothing without 'convection' or 'emissivity'");
}

static void read_mechanical(pt_reader *reader, pt_boundary *boundary) {
    boundary->symmetry = pt_read_flag(reader, "symmetry");
    pt_read_fields(reader, "traction", boundary->traction);
    read_displacements(reader, boundary->displacement);
    if (boundary->symmetry)
        pt_reader_require(reader, "on", "symmetry needs the plane's name");
    boundary->pressure = pt_read_field(reader, "pressure");
    pt_read_fields(reader, "force", boundary->force);
    for (int a = 0; a < PT_AXES; a++)
        if (pt_expression_uses_space(boundary->force[a]))
            pt_reader_refuse(reader, "force",
                             "force is a total, and cannot depend on x, y or z; for an uneven "
                             "load, give a traction");
    static const char *const loads[] = {"traction", "pressure", "force"};
    for (int k = 0; boundary->symmetry && k < PT_COUNT(loads); k++)
        pt_reader_exclude(reader, "symmetry", loads[k]);
}

void pt_read_boundary(pt_reader *reader, const char *name) {
    pt_case *problem = reader->problem;
    pt_boundary boundary = {.name = name, .origin = pt_reader_origin(reader, "")};
    if (!pt_reader_has(reader, "where"))
        pt_reader_require(reader, "on", "name the edges, or give 'where'");
    boundary.region.on = pt_read_words(reader, "on");
    boundary.region.where = pt_read_field(reader, "where");
    boundary.region.origin = pt_reader_origin(reader, "on");
    read_thermal(reader, &boundary);
    read_mechanical(reader, &boundary);
    if (PT_RESERVE(&problem->arena, problem->boundaries, problem->boundary_count + 1))
        problem->boundaries[problem->boundary_count++] = boundary;
}

void pt_read_interface(pt_reader *reader, const char *name) {
    pt_case *problem = reader->problem;
    pt_interface interface = {.name = name, .origin = pt_reader_origin(reader, "")};
    if (!pt_reader_has(reader, "where"))
        pt_reader_require(reader, "on", "name a group inside the mesh, or give 'where'");
    if (!pt_reader_has(reader, "source"))
        pt_reader_require(reader, "conductance", "give that, or a source");
    interface.region = (pt_region){pt_read_words(reader, "on"), pt_read_field(reader, "where"),
                                   pt_reader_origin(reader, "on")};
    if (pt_expression_uses_time(interface.region.where))
        pt_reader_refuse(reader, "where", "an interface's place cannot depend on t%s",
                         pt_reader_time_hint(reader, "where"));
    interface.conductance = pt_read_field(reader, "conductance");
    interface.source = pt_read_field(reader, "source");
    if (PT_RESERVE(&problem->arena, problem->interfaces, problem->interface_count + 1))
        problem->interfaces[problem->interface_count++] = interface;
}

static void read_polyline(pt_reader *reader, pt_precrack *crack) {
    const int dimension = reader->problem->grid.dimension, count = crack->point_count * dimension;
    double *values = PT_NEW(&reader->problem->arena, double, count);
    if (!values)
        return;
    pt_read_numbers(reader, "points", values);
    for (int k = 0; k < count; k++)
        crack->points[k / dimension][k % dimension] = values[k];
    for (int k = 1; k < crack->point_count; k++)
        if (pt_distance(crack->points[k - 1], crack->points[k]) == 0)
            pt_reader_refuse(reader, "points", "points %d and %d of the crack are the same", k,
                             k + 1);
}

static void check_polygon(pt_reader *reader, const pt_precrack *crack) {
    double normal[PT_AXES], off[PT_AXES], extent = 0, warp = 0;
    pt_precrack_normal(crack->point_count, crack->points, normal);
    for (int k = 1; k < crack->point_count; k++) {
        pt_subtract(crack->points[k], crack->points[0], off);
        extent = fmax(extent, sqrt(pt_dot(off, off)));
        warp = fmax(warp, fabs(pt_dot(off, normal)));
    }
    if (isnan(normal[0]) || warp > 1e-3 * extent)
        pt_reader_refuse(reader, "points",
                         "the points must go round a flat polygon that has an area");
}

/* In a solid the crack runs through all of z. */
static void read_straight(pt_reader *reader, pt_precrack *crack) {
    const pt_grid *grid = &reader->problem->grid;
    double center[PT_AXES] = {0};
    pt_reader_require(reader, "center", "give 'points', or 'center', 'length' and 'angle'");
    pt_read_list(reader, "center",
                 pt_read_count(reader, "center") == grid->dimension ? grid->dimension : 2, NULL,
                 center);
    pt_reader_require(reader, "length", NULL);
    const double length = pt_read_number(reader, "length");
    const pt_tensor axes = pt_tensor_turned_axes(pt_read_number(reader, "angle") * PT_DEGREE);
    for (int k = 0; k < crack->point_count; k++) {
        for (int a = 0; a < 2; a++)
            crack->points[k][a] = center[a] + (k % 3 ? 0.5 : -0.5) * length * axes.at[0][a];
        crack->points[k][2] = grid->origin[2] + grid->size[2] * (k < 2 ? -1 : 2);
    }
}

void pt_read_crack(pt_reader *reader, const char *name) {
    pt_case *problem = reader->problem;
    const int dimension = problem->grid.dimension, count = pt_read_count(reader, "points");
    pt_reader_exclude(reader, "points", "center");
    pt_reader_exclude(reader, "points", "length");
    pt_reader_exclude(reader, "points", "angle");
    if (count > 0 && (count % dimension != 0 || count < dimension * dimension))
        pt_reader_refuse(reader, "points", "points takes %s or more points, not %d values",
                         dimension == 2 ? "x, y of two" : "x, y, z of three", count);
    pt_precrack crack = {.name = name,
                         .origin = pt_reader_origin(reader, ""),
                         .point_count = count ? count / dimension : 2 * (dimension - 1)};
    crack.points = pt_arena_allocate(&problem->arena, crack.point_count, sizeof crack.points[0]);
    if (!PT_RESERVE(&problem->arena, problem->precracks, problem->precrack_count + 1) ||
        !pt_reader_ok(reader))
        return;
    if (count > 0)
        read_polyline(reader, &crack);
    else
        read_straight(reader, &crack);
    if (dimension == PT_AXES)
        check_polygon(reader, &crack);
    crack.conductance = pt_read_field(reader, "conductance");
    problem->precracks[problem->precrack_count++] = crack;
}
