#include "body/memory.h"

#include "base/machine.h"
#include "body/body.h"

#include <string.h>
#include <unistd.h>

static double count_nodes(const pt_case *problem) {
    const pt_grid *grid = &problem->grid;
    if (problem->mesh)
        return (double)problem->mesh->node_count;
    double nodes = 1;
    for (int a = 0; a < grid->dimension; a++)
        nodes *= grid->cells[a] + 1.0;
    return nodes;
}

static double bond_bytes_per_node(const pt_case *problem) {
    const pt_grid *grid = &problem->grid;
    const bool lists = !pt_case_uses_grid_form(problem);
    double family = grid->dimension == 3 ? PT_PI / 6 : PT_PI / 4;
    for (int a = 0; a < grid->dimension; a++)
        family *= 2 * problem->bonds.kernel.horizon /
                  (lists && problem->mesh ? problem->mesh->cell : pt_grid_spacing(grid, a));
    const double points = problem->mesh
                              ? (double)problem->mesh->incidence.start[problem->mesh->node_count] /
                                    count_nodes(problem)
                              : 1 << grid->dimension;
    family *= problem->quadrature == PT_QUADRATURE_GAUSS ? 1 + points * points : 1;
    return pt_case_has_bonds(problem) ? family * (lists ? 14 : 0.125) : 0;
}

/* An interface has two sets of a model's constants, and all nodes have room for them. */
static double constant_bytes(const pt_case *problem) {
    if (!pt_case_has_bonds(problem) || problem->bonds.weightless)
        return 0;
    const pt_family_law *law = problem->solid.model->family;
    return (law->constants_by_material && problem->material_count > 1 ? 2.0 : 1.0) *
           law->constant_count * sizeof(double);
}

/* Here and below, bytes per node for a plane and for a solid. */
static double mesh_bytes(const pt_case *problem) {
    static const double mesh[] = {120, 160};
    return count_nodes(problem) * mesh[problem->grid.dimension == 3];
}

/* The mesh and the bonds. */
static double body_bytes(const pt_case *problem) {
    static const double on_lists[] = {700, 3000};
    const int solid = problem->grid.dimension == 3;
    return mesh_bytes(problem) +
           count_nodes(problem) *
               (bond_bytes_per_node(problem) +
                (pt_case_uses_grid_form(problem) ? 0 : on_lists[solid]) + constant_bytes(problem));
}

/* The fields and the solvers, with the set-up of their multigrid. */
static double solver_bytes(const pt_case *problem) {
    static const double fields[] = {130, 140}, heat[] = {400, 450}, mechanics[] = {600, 850};
    const int solid = problem->grid.dimension == 3;
    return count_nodes(problem) *
           (fields[solid] + (problem->heat != PT_HEAT_OFF ? heat[solid] : 0) +
            (problem->mechanics != PT_MECHANICS_OFF ? mechanics[solid] : 0));
}

/* What each of several ranks holds of the whole body, until it has cut out its part. */
static double whole_bytes(const pt_case *problem) {
    return pt_body_bonds_whole(problem)    ? body_bytes(problem)
           : pt_body_places_whole(problem) ? mesh_bytes(problem)
                                           : 0;
}

/* The share of the nodes that a rank holds, with its halo, if its part is a cube. */
static double share_of(const pt_case *problem, int ranks) {
    const int d = problem->grid.dimension;
    const double across = pow(count_nodes(problem), 1.0 / d), cuts = pow(ranks, 1.0 / d),
                 halo = 2 + 2 * (pt_case_has_bonds(problem) ? pt_case_horizon_ratio(problem) : 1);
    return fmin(1, pow(1 / cuts + fmin(2, cuts - 1) * halo / across, d));
}

static double rank_bytes(const pt_case *problem, int ranks) {
    const double program = 40e6, body = body_bytes(problem);
    const double running = (body + solver_bytes(problem)) * share_of(problem, ranks);
    return program + (ranks > 1
                          ? fmax(running, whole_bytes(problem) + body * share_of(problem, ranks))
                          : running);
}

double pt_memory_estimate(const pt_case *problem) {
    return rank_bytes(problem, 1);
}

pt_status pt_memory_fit(const pt_case *problem, pt_memory_room room) {
    const double nodes = count_nodes(problem), each = rank_bytes(problem, room.ranks);
    const double most_nodes = (double)(INT32_MAX >> problem->grid.dimension);
    const double own = fmin(room.process_bytes, room.machine_bytes), gigabyte = 1e9;
    if (each > own)
        return pt_refuse(problem->mesh_origin,
                         "%.0f nodes need about %.3g GB of memory%s, and there is %.3g GB", nodes,
                         each / gigabyte, room.ranks > 1 ? " on each rank" : "", own / gigabyte);
    if (each * room.ranks_here > room.machine_bytes)
        return pt_refuse(problem->mesh_origin,
                         "%.0f nodes need about %.3g GB of memory on each of the %d ranks of one "
                         "machine, which has %.3g GB; use more machines",
                         nodes, each / gigabyte, room.ranks_here, room.machine_bytes / gigabyte);
    if (nodes > most_nodes)
        return pt_refuse(problem->mesh_origin, "%.0f nodes are more than the limit of %.0f", nodes,
                         most_nodes);
    return pt_ok();
}

/* Those whose host has the name of this one. */
static int count_ranks_here(void) {
    char name[256] = {0};
    gethostname(name, sizeof name - 1);
    pt_arena arena = {0};
    const void *names = name;
    pt_index size = sizeof name;
    int count = 0;
    if (pt_communicator_gather(&arena, &names, &size))
        for (pt_index start = 0; start < size; start += PT_COUNT(name))
            count += strcmp((const char *)names + start, name) == 0;
    pt_arena_release(&arena);
    return count;
}

pt_status pt_memory_check(const pt_case *problem, int ranks) {
    const double limit = pt_machine_memory_bytes();
    if (ranks == 1)
        return pt_memory_fit(problem, (pt_memory_room){1, 1, limit, limit});
    const long pages = sysconf(_SC_PHYS_PAGES);
    const double machine = pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : INFINITY;
    return pt_communicator_agree(
        pt_memory_fit(problem, (pt_memory_room){ranks, count_ranks_here(), limit, machine}));
}
