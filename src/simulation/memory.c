#include "simulation/memory.h"

#include "base/machine.h"

static double count_nodes(const pt_case *problem) {
    const pt_grid *grid = &problem->grid;
    if (problem->mesh)
        return (double)problem->mesh->node_count;
    double nodes = 1;
    for (int a = 0; a < grid->dimension; a++)
        nodes *= grid->cells[a] + 1.0;
    return nodes;
}

/* Bytes per node of each part, for a plane and for a solid, with the set-up of its multigrid. */
double pt_memory_estimate(const pt_case *problem) {
    static const double program = 40e6, fields[] = {250, 300}, heat[] = {400, 450},
                        mechanics[] = {600, 850};
    const pt_grid *grid = &problem->grid;
    static const double on_lists[] = {700, 3000};
    const bool lists = !pt_case_uses_grid_form(problem);
    const int solid = grid->dimension == 3;
    double per_node = fields[solid], family = solid ? PT_PI / 6 : PT_PI / 4;
    for (int a = 0; a < grid->dimension; a++)
        family *= 2 * problem->bonds.kernel.horizon /
                  (lists && problem->mesh ? problem->mesh->cell : pt_grid_spacing(grid, a));
    const double points = problem->mesh
                              ? (double)problem->mesh->incidence.start[problem->mesh->node_count] /
                                    count_nodes(problem)
                              : 1 << grid->dimension;
    family *= problem->quadrature == PT_QUADRATURE_GAUSS ? 1 + points * points : 1;
    per_node += lists ? on_lists[solid] : 0;
    per_node += problem->heat != PT_HEAT_OFF ? heat[solid] : 0;
    per_node += problem->mechanics != PT_MECHANICS_OFF ? mechanics[solid] : 0;
    per_node += pt_case_has_bonds(problem) ? family * (lists ? 14 : 0.125) : 0;
    return program + per_node * count_nodes(problem);
}

pt_status pt_memory_check(const pt_case *problem, int ranks) {
    const double nodes = count_nodes(problem), needed = pt_memory_estimate(problem) / ranks;
    const double most_nodes = (double)(INT32_MAX >> problem->grid.dimension);
    if (needed > pt_machine_memory_bytes())
        return pt_refuse(problem->mesh_origin,
                         "%.0f nodes need about %.3g GB of memory, and there is %.3g GB", nodes,
                         needed / 1e9, pt_machine_memory_bytes() / 1e9);
    if (nodes > most_nodes)
        return pt_refuse(problem->mesh_origin, "%.0f nodes are more than the limit of %.0f", nodes,
                         most_nodes);
    return pt_ok();
}
