#include "heat/flow.h"

#include "base/vector.h"

#include <string.h>

static bool has_parted_source(const pt_interfaces *interfaces) {
    for (int k = 0; k < interfaces->count; k++)
        if (interfaces->items[k].source && interfaces->items[k].conductance)
            return true;
    return false;
}

pt_status pt_flow_create(pt_arena *arena, const pt_heat_parameters *parameters,
                         const pt_conduction *conduction, pt_flow **created) {
    const pt_material_map *materials = parameters->materials;
    const pt_gaps *gaps = conduction->conductivity->gaps;
    const pt_index n = materials->mesh->node_count;
    const bool varies =
                   pt_materials_vary(materials->count, materials->items, PT_PROPERTY_CONDUCTIVITY),
               has_gaps = pt_gaps_exist(gaps) &&
                          (varies || pt_gaps_use(gaps, PT_OF_TEMPERATURE) ||
                           pt_gaps_use_time(gaps) || has_parted_source(gaps->interfaces));
    if (!varies && !has_gaps)
        return pt_ok();
    pt_flow *self = *created = PT_NEW(arena, pt_flow, 1);
    PT_TRY(pt_arena_status(arena));
    *self = (pt_flow){arena,
                      conduction,
                      varies,
                      has_gaps,
                      PT_NEW(arena, pt_curve, materials->count),
                      PT_NEW(arena, double, n),
                      PT_NEW(arena, double, n),
                      PT_NEW(arena, double, n)};
    PT_TRY(pt_arena_status(arena));
    for (int m = 0; m < materials->count; m++)
        self->curves[m] =
            (pt_curve){arena, &materials->items[m].dependences[PT_PROPERTY_CONDUCTIVITY],
                       parameters->nominal_temperature};
    pt_vector_fill(n, 1, self->factor);
    return pt_flow_follow(self);
}

static bool is_mixed(const pt_material_map *materials, pt_index element) {
    const pt_cells *elements = &materials->mesh->elements;
    for (int n = 0; materials->of_element && n < pt_cells_size(elements, element); n++)
        if (pt_material_at(materials, pt_cells_nodes(elements, element)[n]) !=
            pt_material_in(materials, element))
            return true;
    return false;
}

pt_status pt_flow_follow(pt_flow *flow) {
    const pt_conduction *conduction = flow->conduction;
    pt_index used = 0;
    flow->count = 0;
    for (pt_node element = 0; element < conduction->mesh->elements.count; element++) {
        int gaps = 0;
        if (flow->has_gaps && pt_conductivity_is_live_in(conduction->conductivity, element) &&
            PT_RESERVE(flow->arena, flow->gaps, used + PT_CELL_NODES))
            gaps = pt_conductivity_find_gaps(conduction->conductivity, element, &flow->gaps[used]);
        if ((gaps > 0 || (flow->varies && is_mixed(conduction->materials, element))) &&
            PT_RESERVE(flow->arena, flow->corrections, flow->count + 1))
            flow->corrections[flow->count++] = (pt_flow_correction){element, gaps, used};
        used += gaps;
    }
    return pt_arena_status(flow->arena);
}

/* An element's nodes, with the Φ and f of its own material. */
typedef struct {
    int count;
    double potential[PT_CELL_NODES], factor[PT_CELL_NODES], outflow[PT_CELL_NODES];
} local;

/* Point p adds `share` times its flux vector to the outflow. The jump there is `drive` over
 * (cost + h a), and half of a source Q lies beyond it. */
static double share_of(const pt_gap_terms *terms, int p, double drive, double transfer,
                       double source) {
    const double cost = terms->points[p].cost, area = terms->points[p].area;
    return terms->points[p].weight * (drive / (cost + terms->transfer * area) -
                                      (drive - area * source / 2) / (cost + transfer * area));
}

static double source_of(const pt_gap_side *gap, double temperature, double time) {
    pt_expression_set_temperature(gap->source, temperature);
    return pt_expression_value(gap->source, gap->position, time);
}

static void add_gap(pt_flow *flow, pt_flow_correction *c, const pt_gap_terms *terms, double time,
                    double nudge, const double *temperature, local *l) {
    enum { AS_IT_IS = 2 };
    pt_gaps *gaps = flow->conduction->conductivity->gaps;
    pt_curve *curve = &flow->curves[pt_material_index(flow->conduction->materials, c->element)];
    double faces[2], transfers[AS_IT_IS + 1], sources[AS_IT_IS + 1];
    pt_gap_temperatures(flow->conduction->mesh, c->element, &terms->gap, temperature, faces);
    for (int k = 0; k <= AS_IT_IS; k++) {
        const double nudged[] = {faces[0] + (k == 0) * nudge, faces[1] + (k == 1) * nudge};
        transfers[k] = pt_gap_conductance(gaps, &terms->gap, nudged, time, false) /
                       pt_curve_mean(curve, nudged[0], nudged[1]);
        sources[k] = source_of(&terms->gap, nudged[1], time);
    }
    const int inside = __builtin_popcount(terms->gap.side), counts[] = {l->count - inside, inside};
    for (int p = 0; p < l->count; p++) {
        const double *flux = terms->points[p].flux;
        if (terms->points[p].weight == 0)
            continue;
        double drive = 0, shares[AS_IT_IS + 1];
        for (int n = 0; n < l->count; n++)
            drive += flux[n] * (l->potential[n] - l->potential[0]);
        for (int k = 0; k <= AS_IT_IS; k++)
            shares[k] = share_of(terms, p, drive, transfers[k], sources[k]);
        const double by_drive = share_of(terms, p, 1, transfers[AS_IT_IS], 0);
        for (int j = 0; j < l->count; j++) {
            const unsigned side = terms->gap.side >> j & 1;
            const double slope = by_drive * flux[j] * l->factor[j] +
                                 (shares[side] - shares[AS_IT_IS]) / nudge / counts[side];
            l->outflow[j] += shares[AS_IT_IS] * flux[j];
            for (int i = 0; i < l->count; i++)
                c->jacobian[i][j] += flux[i] * slope;
        }
    }
}

static void correct(pt_flow *flow, pt_flow_correction *c, double time, double nudge,
                    const double *temperature, double *outflow) {
    const pt_conduction *conduction = flow->conduction;
    const pt_node *nodes = pt_cells_nodes(&conduction->mesh->elements, c->element);
    const double *matrix = pt_conduction_matrix(conduction, c->element);
    pt_curve *curve = &flow->curves[pt_material_index(conduction->materials, c->element)];
    local l = {pt_cells_size(&conduction->mesh->elements, c->element)};
    for (int j = 0; j < l.count; j++) {
        l.potential[j] = pt_curve_integral(curve, temperature[nodes[j]], &l.factor[j]);
        for (int i = 0; i < l.count; i++) {
            l.outflow[i] += matrix[i * l.count + j] * (l.potential[j] - flow->potential[nodes[j]]);
            c->jacobian[i][j] = matrix[i * l.count + j] * (l.factor[j] - flow->factor[nodes[j]]);
        }
    }
    for (int k = 0; k < c->gap_count; k++)
        add_gap(flow, c, &flow->gaps[c->first_gap + k], time, nudge, temperature, &l);
    for (int i = 0; i < l.count; i++)
        outflow[nodes[i]] += l.outflow[i];
}

void pt_flow_apply(pt_flow *flow, double time, double nudge, const double *temperature,
                   double *outflow) {
    const pt_material_map *materials = flow->conduction->materials;
    for (pt_index node = 0; node < materials->mesh->node_count; node++)
        flow->potential[node] =
            pt_curve_integral(&flow->curves[pt_material_at(materials, node) - materials->items],
                              temperature[node], &flow->factor[node]);
    pt_conduction_apply(flow->conduction, flow->potential, outflow);
    for (pt_index k = 0; k < flow->count; k++)
        correct(flow, &flow->corrections[k], time, nudge, temperature, outflow);
}

void pt_flow_tangent(const pt_flow *flow, const double *v, double *product) {
    const pt_mesh *mesh = flow->conduction->mesh;
    pt_vector_multiply(mesh->node_count, flow->factor, v, flow->scratch);
    pt_conduction_apply(flow->conduction, flow->scratch, product);
    for (pt_index k = 0; k < flow->count; k++) {
        const pt_flow_correction *c = &flow->corrections[k];
        const pt_node *nodes = pt_cells_nodes(&mesh->elements, c->element);
        const int count = pt_cells_size(&mesh->elements, c->element);
        for (int i = 0; i < count; i++)
            for (int j = 0; j < count; j++)
                product[nodes[i]] += c->jacobian[i][j] * v[nodes[j]];
    }
}
