#include "damage/conductivity.h"

#include "mesh/quadrature.h"

/* When cracks split a quadrilateral or hexahedron into three or more sides, the jumps block every
 * direction at the Gauss points, even along an uncut edge. At the corners they do not, so integrate
 * there. */
static void move_to_corners(const pt_mesh *mesh, pt_index element, pt_point *points) {
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    for (int p = 0; p < shape->node_count; p++) {
        const int *corner = pt_shape_corner(shape, p);
        pt_point moved;
        pt_cell_point(mesh, &mesh->elements, element, (double[]){corner[0], corner[1], corner[2]},
                      &moved);
        if (!(moved.weight > points[p].weight / 100))
            continue;
        moved.weight = points[p].weight;
        points[p] = moved;
    }
}

static pt_law_damage damage_at(const pt_conductivity *conductivity, pt_index element, int point) {
    const pt_damage *damage =
        conductivity->at_points ? conductivity->at_points : conductivity->damage;
    const pt_mesh *mesh = damage->mesh;
    double values[1 + PT_AXES] = {0};
    for (int c = 0; c <= mesh->dimension; c++) {
        const double *field = c ? &damage->directional[(c - 1) * mesh->node_count] : damage->scalar;
        values[c] = conductivity->at_points ? field[conductivity->first_point[element] + point]
                                            : pt_element_mean(mesh, element, field);
    }
    const double *for_law = conductivity->gaps->for_law;
    double seen = 0, all = 0;
    const pt_cells *elements = &conductivity->damage->mesh->elements;
    for (int n = 0; for_law && n < pt_cells_size(elements, element); n++) {
        const pt_node node = pt_cells_nodes(elements, element)[n];
        seen += for_law[node] * conductivity->damage->scalar[node];
        all += conductivity->damage->scalar[node];
    }
    for (int c = 0; all > 0 && c <= mesh->dimension; c++)
        values[c] *= seen / all;
    return (pt_law_damage){.scalar = values[0], .directional = {values[1], values[2], values[3]}};
}

static double factor_in(const pt_conductivity *conductivity, pt_index element, double temperature) {
    const double factor =
        pt_dependence_try(&pt_material_in(conductivity->damage->materials, element)
                               ->dependences[PT_PROPERTY_CONDUCTIVITY],
                          temperature);
    return factor > 0 && isfinite(factor) ? factor : 1;
}

/* The sides into which cracks and interfaces part an element, all but one. */
typedef struct {
    int for_law, gap_count;
    unsigned sides[PT_CELL_NODES]; /* those for the law */
    double opening;                /* the widest */
} partition;

static partition find_partition(const pt_conductivity *conductivity, pt_index element,
                                pt_gap_terms *gaps) {
    const pt_damage *damage = conductivity->damage;
    const bool conducts = conductivity->gaps->for_law,
               opens = conducts || conductivity->law->uses_state;
    pt_node side[PT_CELL_NODES] = {0};
    const int sides = (conductivity->law->uses_jumps || conducts) && damage->bonds
                          ? pt_sides_of_element(&damage->sides, element, side)
                          : 1;
    const pt_junction junction = {
        sides > 2 ? pt_element_mean(damage->mesh, element, conductivity->temperature) : 0,
        conductivity->law->uses_jumps};
    partition parts = {0};
    for (int j = 0; j + 1 < sides; j++) {
        pt_gap_side gap = {0};
        for (int n = 0; n < pt_cells_size(&damage->mesh->elements, element); n++)
            gap.side |= (unsigned)(side[n] == j) << n;
        if (opens)
            gap = pt_gaps_find_crack(conductivity->gaps, element, gap.side,
                                     sides > 2 ? &junction : NULL);
        parts.opening = fmax(parts.opening, gap.opening);
        if (gap.conductance)
            gaps[parts.gap_count++].gap = gap;
        else if (conductivity->law->uses_jumps)
            parts.sides[parts.for_law++] = gap.side;
    }
    for (int k = 0; parts.gap_count < PT_CELL_NODES; k++, parts.gap_count++) {
        gaps[parts.gap_count].gap = pt_gaps_find_interface(conductivity->gaps, element, k);
        if (!gaps[parts.gap_count].gap.conductance)
            break;
    }
    for (pt_gap_terms *terms = gaps; terms < gaps + parts.gap_count; terms++) {
        double faces[2];
        pt_gap_temperatures(damage->mesh, element, &terms->gap, conductivity->temperature, faces);
        /* Simpson's rule; the heat flow itself takes the exact mean. */
        const double factor = (factor_in(conductivity, element, faces[0]) +
                               4 * factor_in(conductivity, element, (faces[0] + faces[1]) / 2) +
                               factor_in(conductivity, element, faces[1])) /
                              6;
        terms->transfer = pt_gap_conductance(conductivity->gaps, &terms->gap, faces,
                                             conductivity->gaps->time, true) /
                          factor;
    }
    return parts;
}

/* ∇χ is formed from differences to the point's own corner, so it is exactly zero at a corner whose
 * edges are uncut. A jump of round-off size would still block a direction. */
static void find_jump(int count, const pt_point *point, int corner, unsigned side,
                      double jump[PT_AXES]) {
    for (int n = 0; n < count; n++)
        for (int a = 0; a < PT_AXES; a++)
            jump[a] += ((int)(side >> n & 1) - (int)(side >> corner & 1)) * point->gradient[n][a];
}

/* A point whose ∇χ lies along the gap keeps a little area, so that a perfect gap changes nothing.
 */
static void add_gap(int count, const pt_point *point, int p, const pt_tensor *sound,
                    pt_gap_terms *terms, pt_tensor *k) {
    const double least_area = 0.01, rounding = 1e-10;
    double jump[PT_AXES] = {0}, flux[PT_AXES];
    find_jump(count, point, p, terms->gap.side, jump);
    pt_tensor_apply(sound, jump, flux);
    const double full = pt_dot(jump, flux);
    pt_tensor_apply(k, jump, flux);
    const double cost = pt_dot(jump, flux), area = fmax(fabs(pt_dot(jump, terms->gap.normal)),
                                                        least_area * sqrt(pt_dot(jump, jump)));
    terms->points[p].weight = cost > rounding * full ? point->weight : 0;
    terms->points[p].cost = cost;
    terms->points[p].area = area;
    for (int n = 0; n < count; n++)
        terms->points[p].flux[n] = pt_dot(point->gradient[n], flux);
    for (int v = 0; cost > rounding * full && v < PT_AXES * PT_AXES; v++)
        k->at[v / PT_AXES][v % PT_AXES] -=
            flux[v / PT_AXES] * flux[v % PT_AXES] / (cost + terms->transfer * area);
}

/* Returns the count of gaps. */
static int evaluate(const pt_conductivity *conductivity, pt_index element, pt_point *points,
                    pt_tensor *k, pt_gap_terms *gaps) {
    const pt_damage *damage = conductivity->damage;
    const pt_law_constants *constants = &pt_material_in(damage->materials, element)->conduction;
    const int count = pt_element_gauss_points(damage->mesh, element, points);
    const partition parts = find_partition(conductivity, element, gaps);
    const int jumps = parts.for_law + parts.gap_count;
    if (jumps > 1)
        move_to_corners(damage->mesh, element, points);
    for (int p = 0; p < count; p++) {
        if (p > 0 && jumps == 0 && !conductivity->at_points) {
            k[p] = k[0];
            continue;
        }
        pt_law_damage local = damage_at(conductivity, element, p);
        local.jump_count = parts.for_law;
        for (int j = 0; j < parts.for_law; j++)
            find_jump(count, &points[p], p, parts.sides[j], local.jumps[j]);
        if (conductivity->law->uses_state) {
            local.temperature = pt_element_mean(damage->mesh, element, conductivity->temperature);
            local.factor = factor_in(conductivity, element, local.temperature);
            local.opening = parts.opening;
        }
        k[p] = conductivity->law->conductivity(constants, &local);
        for (int j = 0; j < parts.gap_count; j++) {
            const pt_tensor sound = pt_law_scaled(constants, 1);
            add_gap(count, &points[p], p, &sound, &gaps[j], &k[p]);
        }
    }
    return parts.gap_count;
}

int pt_conductivity_evaluate(const pt_conductivity *conductivity, pt_index element,
                             pt_point points[PT_CELL_POINTS], pt_tensor k[PT_CELL_POINTS]) {
    pt_gap_terms gaps[PT_CELL_NODES];
    evaluate(conductivity, element, points, k, gaps);
    return pt_cells_size(&conductivity->damage->mesh->elements, element);
}

int pt_conductivity_find_gaps(const pt_conductivity *conductivity, pt_index element,
                              pt_gap_terms gaps[PT_CELL_NODES]) {
    pt_point points[PT_CELL_POINTS];
    pt_tensor k[PT_CELL_POINTS];
    return evaluate(conductivity, element, points, k, gaps);
}

bool pt_conductivity_is_live(const pt_conductivity *conductivity) {
    const pt_gaps *gaps = conductivity->gaps;
    const pt_material_map *materials = conductivity->damage->materials;
    return conductivity->law->uses_state ||
           (pt_gaps_exist(gaps) &&
            (pt_gaps_use(gaps, PT_OF_TEMPERATURE | PT_OF_OPENING) || pt_gaps_use_time(gaps) ||
             pt_materials_vary(materials->count, materials->items, PT_PROPERTY_CONDUCTIVITY)));
}

bool pt_conductivity_is_live_in(const pt_conductivity *conductivity, pt_index element) {
    const pt_damage *damage = conductivity->damage;
    const pt_node *place = conductivity->gaps->interfaces->place,
                  *nodes = pt_cells_nodes(&damage->mesh->elements, element);
    bool live = place && place[element] != PT_NONE;
    for (int n = 0; n < pt_cells_size(&damage->mesh->elements, element); n++)
        live = live || (conductivity->law->uses_state && damage->scalar[nodes[n]] > 0) ||
               (conductivity->gaps->for_law && damage->sides.cut[nodes[n]]);
    return live;
}

void pt_conductivity_average(const pt_conductivity *conductivity, pt_index element,
                             const double *temperature, pt_tensor *k, double flux[PT_AXES]) {
    const pt_mesh *mesh = conductivity->damage->mesh;
    pt_point points[PT_CELL_POINTS];
    pt_tensor at_points[PT_CELL_POINTS] = {0};
    const int count = pt_conductivity_evaluate(conductivity, element, points, at_points);
    const double factor =
        factor_in(conductivity, element, pt_element_mean(mesh, element, temperature));
    double volume = 0;
    for (int p = 0; p < count; p++)
        volume += points[p].weight;
    *k = (pt_tensor){0};
    flux[0] = flux[1] = flux[2] = 0;
    for (int p = 0; p < count; p++) {
        const double share = factor * points[p].weight / volume;
        double gradient[PT_AXES];
        pt_element_gradient(mesh, element, &points[p], temperature, gradient);
        for (int a = 0; a < PT_AXES; a++) {
            flux[a] -= share * pt_dot(at_points[p].at[a], gradient);
            for (int b = 0; b < PT_AXES; b++)
                k->at[a][b] += share * at_points[p].at[a][b];
        }
    }
}
