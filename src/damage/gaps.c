#include "damage/gaps.h"

#include "base/dense.h"
#include "mesh/quadrature.h"

#include <string.h>

static bool cracks_conduct(const pt_gaps *gaps) {
    bool any = gaps->grown;
    for (int c = 0; c < gaps->given_count; c++)
        any = any || gaps->given[c].conductance;
    return any && gaps->damage->bonds;
}

pt_status pt_gaps_init(pt_arena *arena, pt_gaps *gaps) {
    const pt_damage *damage = gaps->damage;
    gaps->line_count = gaps->given_count;
    gaps->lines = gaps->given;
    gaps->trouble = pt_ok();
    gaps->family = damage->bonds ? pt_bonds_new_family(damage->bonds, arena) : NULL;
    gaps->for_law = cracks_conduct(gaps) ? PT_NEW(arena, double, damage->mesh->node_count) : NULL;
    return pt_arena_status(arena);
}

bool pt_gaps_exist(const pt_gaps *gaps) {
    return gaps->for_law || gaps->interfaces->place;
}

/* All of them, for k from 0 to the sum of the counts; some are NULL. */
static const pt_expression *conductance_at(const pt_gaps *gaps, int k) {
    const int interface = k - gaps->given_count;
    return interface < 0                         ? gaps->given[k].conductance
           : interface < gaps->interfaces->count ? gaps->interfaces->items[interface].conductance
                                                 : gaps->grown;
}

bool pt_gaps_use(const pt_gaps *gaps, unsigned locals) {
    for (int k = 0; k <= gaps->given_count + gaps->interfaces->count; k++)
        if (pt_expression_uses(conductance_at(gaps, k), locals))
            return true;
    return false;
}

bool pt_gaps_use_time(const pt_gaps *gaps) {
    for (int k = 0; k <= gaps->given_count + gaps->interfaces->count; k++)
        if (pt_expression_uses_time(conductance_at(gaps, k)))
            return true;
    return false;
}

/* Of the crack that has broken a bond: a given one that it crosses, or else a grown one. */
static const pt_expression *conductance_of(const pt_gaps *gaps, pt_index node,
                                           const pt_bond *bond) {
    double place[PT_AXES], normal[PT_AXES];
    for (int c = 0; c < gaps->given_count; c++)
        if (pt_precracks_cross(1, &gaps->given[c], gaps->damage->mesh, node, bond, place, normal) >
            0)
            return gaps->given[c].conductance;
    return gaps->grown;
}

void pt_gaps_follow_damage(pt_gaps *gaps) {
    const pt_damage *damage = gaps->damage;
    for (pt_index node = 0; gaps->for_law && node < damage->mesh->node_count; node++) {
        double all = 0, seen = 0;
        if (!damage->changed[node])
            continue;
        for (int b = pt_bonds_family(damage->bonds, node, gaps->family); b-- > 0;) {
            const pt_bond *bond = &gaps->family[b];
            all += bond->intact ? 0 : bond->volume;
            seen += bond->intact || conductance_of(gaps, node, bond) ? 0 : bond->volume;
        }
        gaps->for_law[node] = all > 0 ? seen / all : 0;
    }
}

/* What a node beside a crack knows of it. */
typedef struct {
    double loss[PT_AXES];             /* Σ V ξ over its broken bonds, which points at the crack */
    pt_tensor gradient;               /* of the displacement on its own side, by least squares */
    const pt_expression *conductance; /* of its shortest broken bond */
} face;

static face face_at(const pt_gaps *gaps, pt_index node) {
    const pt_mesh *mesh = gaps->damage->mesh;
    const int d = mesh->dimension, size = pt_bonds_family(gaps->damage->bonds, node, gaps->family);
    const double *u = gaps->deformation ? gaps->deformation->displacement : NULL;
    double normal[PT_AXES * PT_AXES] = {0}, right[PT_AXES][PT_AXES] = {0};
    const pt_bond *shortest = NULL;
    face f = {0};
    for (const pt_bond *bond = gaps->family; bond < gaps->family + size; bond++) {
        const double *e = bond->direction, weight = bond->volume / bond->length;
        for (int a = 0; !bond->intact && a < d; a++)
            f.loss[a] += bond->volume * bond->length * e[a];
        if (!bond->intact && (!shortest || bond->length < shortest->length))
            shortest = bond;
        for (int v = 0; u && bond->intact && !bond->mirrored && v < d * d; v++) {
            const double *component = &u[v / d * mesh->node_count];
            normal[v] += weight * e[v / d] * e[v % d];
            right[v / d][v % d] +=
                weight * (component[bond->other] - component[node]) / bond->length * e[v % d];
        }
    }
    for (int a = 0; u && a < d; a++)
        pt_dense_solve(d, normal, right[a], 1e-6, f.gradient.at[a]);
    f.conductance = shortest ? conductance_of(gaps, node, shortest) : NULL;
    return f;
}

/* The crack across one edge. Its opening is what the strain and the turn of both sides leave of the
 * difference of the displacements, along the normal as that has turned. */
static pt_gap_side cross_edge(const pt_gaps *gaps, pt_index node, pt_index other) {
    const pt_mesh *mesh = gaps->damage->mesh;
    const face ends[] = {face_at(gaps, node), face_at(gaps, other)};
    pt_bond edge = {.other = (pt_node)other,
                    .image = {{.sign = 1}, {.sign = 1}, {.sign = 1}},
                    .length = pt_distance(mesh->position[node], mesh->position[other])};
    pt_subtract(mesh->position[other], mesh->position[node], edge.direction);
    pt_normalise(edge.direction);
    pt_gap_side gap = {.conductance = conductance_of(gaps, node, &edge)};
    if (pt_precracks_cross(gaps->line_count, gaps->lines, mesh, node, &edge, gap.position,
                           gap.normal) == 0) {
        gap.conductance = ends[0].conductance ? ends[0].conductance : ends[1].conductance;
        pt_subtract(ends[0].loss, ends[1].loss, gap.normal);
        if (!pt_normalise(gap.normal))
            memcpy(gap.normal, edge.direction, sizeof gap.normal);
        for (int a = 0; a < PT_AXES; a++)
            gap.position[a] = (mesh->position[node][a] + mesh->position[other][a]) / 2;
    }
    double jump[PT_AXES] = {0}, turned[PT_AXES] = {0};
    for (int a = 0; gaps->deformation && a < mesh->dimension; a++) {
        const double *u = &gaps->deformation->displacement[a * mesh->node_count];
        jump[a] = u[other] - u[node];
        turned[a] = gap.normal[a];
        for (int end = 0; end < 2; end++) {
            double arm[PT_AXES];
            pt_subtract(gap.position, mesh->position[end ? other : node], arm);
            jump[a] += (end ? 1 : -1) * pt_dot(ends[end].gradient.at[a], arm);
            turned[a] += pt_dot(ends[end].gradient.at[a], gap.normal) / 2;
        }
    }
    pt_normalise(turned);
    gap.opening = pt_dot(jump, turned);
    return gap;
}

static double conductance_at_junction(const pt_gaps *gaps, const pt_gap_side *gap,
                                      const pt_junction *junction) {
    if (!gap->conductance)
        return junction->law_seals ? -1 : INFINITY;
    pt_expression_set_temperature(gap->conductance, junction->temperature);
    pt_expression_set_opening(gap->conductance, fmax(gap->opening, 0));
    return pt_expression_value(gap->conductance, gap->position, gaps->time);
}

pt_gap_side pt_gaps_find_crack(const pt_gaps *gaps, pt_index element, unsigned side,
                               const pt_junction *junction) {
    const pt_cells *elements = &gaps->damage->mesh->elements;
    const pt_shape *shape = pt_cells_shape(elements, element);
    const pt_node *nodes = pt_cells_nodes(elements, element);
    pt_gap_side mean = {side}, worst = {0};
    double least = INFINITY;
    int count = 0;
    for (int e = 0; e < shape->edge_count; e++) {
        const int from = shape->edges[e][0], to = shape->edges[e][1];
        if ((side >> from & 1) == (side >> to & 1))
            continue;
        const pt_gap_side gap = side >> from & 1 ? cross_edge(gaps, nodes[from], nodes[to])
                                                 : cross_edge(gaps, nodes[to], nodes[from]);
        count++;
        const double h = junction ? conductance_at_junction(gaps, &gap, junction) : INFINITY;
        worst = h < least ? gap : worst;
        least = fmin(least, h);
        mean.conductance = mean.conductance ? mean.conductance : gap.conductance;
        mean.opening += (gap.opening - mean.opening) / count;
        for (int a = 0; a < PT_AXES; a++) {
            mean.position[a] += (gap.position[a] - mean.position[a]) / count;
            mean.normal[a] += gap.normal[a];
        }
    }
    if (least < INFINITY) {
        mean.conductance = worst.conductance;
        mean.opening = worst.opening;
    }
    pt_normalise(mean.normal);
    mean.opening = fmax(mean.opening, 0);
    return mean;
}

pt_gap_side pt_gaps_find_interface(const pt_gaps *gaps, pt_index element, int k) {
    const pt_interfaces *interfaces = gaps->interfaces;
    if (!interfaces->place || interfaces->place[element] == PT_NONE ||
        k >= interfaces->parted[interfaces->place[element]].side_count)
        return (pt_gap_side){0};
    const pt_mesh *mesh = gaps->damage->mesh;
    const pt_foreign_side *foreign = &interfaces->parted[interfaces->place[element]].sides[k];
    pt_gap_side gap = {foreign->nodes, foreign->interface->conductance, foreign->interface->source};
    memcpy(gap.normal, foreign->normal, sizeof gap.normal);
    for (int n = 0, count = 0; n < pt_cells_size(&mesh->elements, element); n++) {
        count += (int)(gap.side >> n & 1);
        for (int a = 0; (gap.side >> n & 1) && a < PT_AXES; a++)
            gap.position[a] +=
                (mesh->position[pt_cells_nodes(&mesh->elements, element)[n]][a] - gap.position[a]) /
                count;
    }
    return gap;
}

void pt_gap_temperatures(const pt_mesh *mesh, pt_index element, const pt_gap_side *gap,
                         const double *temperature, double faces[2]) {
    int counts[2] = {0};
    faces[0] = faces[1] = 0;
    for (int n = 0; n < pt_cells_size(&mesh->elements, element); n++) {
        const unsigned side = gap->side >> n & 1;
        faces[side] += (temperature[pt_cells_nodes(&mesh->elements, element)[n]] - faces[side]) /
                       ++counts[side];
    }
}

double pt_gap_conductance(pt_gaps *gaps, const pt_gap_side *gap, const double faces[2], double time,
                          bool real) {
    if (pt_dot(gap->normal, gap->normal) == 0)
        return 0;
    pt_expression_set_temperature(gap->conductance, (faces[0] + faces[1]) / 2);
    pt_expression_set_opening(gap->conductance, gap->opening);
    double h = pt_expression_value(gap->conductance, gap->position, time);
    if (real && h != INFINITY && gaps->trouble.code == PT_OK)
        gaps->trouble =
            h < 0 ? pt_expression_refuse(gap->conductance, "is negative", gap->position, time)
                  : pt_expression_evaluate(gap->conductance, gap->position, time, &h);
    return h > 0 ? h : 0;
}
