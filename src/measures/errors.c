#include "measures/errors.h"

/* Leaves this rank's sums of squares in `error`. */
static pt_status add_up(const pt_simulation *simulation, int components,
                        const pt_expression *const *exact, const double *field, pt_error *error) {
    const pt_mesh *mesh = simulation->mesh;
    const pt_expression *where = simulation->problem->exact.where;
    double squares = 0, exact_squares = 0, largest = 0;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        double position[PT_AXES], inside = pt_part_owns(mesh->part, node), difference = 0;
        pt_precrack_place_node(simulation->bonds, mesh, node, position);
        if (where && inside != 0)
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
    *error = (pt_error){squares, exact_squares, largest};
    return pt_ok();
}

pt_status pt_error_measure(const pt_simulation *simulation, int components,
                           const pt_expression *const *exact, const double *field,
                           pt_error *error) {
    const pt_part *part = simulation->mesh->part;
    PT_TRY(pt_part_agree(part, add_up(simulation, components, exact, field, error)));
    const double squares = pt_part_sum(part, error->l2),
                 exact_squares = pt_part_sum(part, error->relative);
    *error = (pt_error){sqrt(squares / simulation->mesh->grid.thickness),
                        sqrt(squares / exact_squares), sqrt(pt_part_max(part, error->largest))};
    return pt_ok();
}
