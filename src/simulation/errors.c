#include "simulation/errors.h"

pt_status pt_error_measure(const pt_simulation *simulation, int components,
                           const pt_expression *const *exact, const double *field,
                           pt_error *error) {
    const pt_mesh *mesh = simulation->mesh;
    const pt_expression *where = simulation->problem->exact.where;
    double squares = 0, exact_squares = 0, largest = 0;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        double position[PT_AXES], inside = 1, difference = 0;
        pt_precrack_place_node(simulation->bonds, mesh, node, position);
        if (where)
            PT_TRY(pt_expression_evaluate(where, mesh->position[node], simulation->time, &inside));
        for (int c = 0; c < components && inside != 0; c++) {
            double value = 0;
            if (!exact[c])
                continue;
            PT_TRY(pt_expression_evaluate(exact[c], position, simulation->time, &value));
            difference += pow((field ? field[c * mesh->node_count + node] : 0) - value, 2);
            exact_squares += mesh->volume[node] * value * value;
        }
        squares += mesh->volume[node] * difference;
        largest = fmax(largest, difference);
    }
    *error = (pt_error){sqrt(squares / mesh->grid.thickness), sqrt(squares / exact_squares),
                        sqrt(largest)};
    return pt_ok();
}
