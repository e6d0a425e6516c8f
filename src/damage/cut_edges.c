#include "damage/cut_edges.h"

#include <stdlib.h>

/* In a stretched quadrilateral or hexahedron, the length of the longest edge adjacent to this one;
 * otherwise this edge's own length. The cut edges of a simplex share nodes, so its shape does not
 * matter. */
static double pitch_of(const pt_mesh *mesh, pt_node a, pt_node b) {
    const double stretched = 1.25, length = pt_distance(mesh->position[a], mesh->position[b]);
    double width = 0;
    for (pt_index k = mesh->incidence.start[a]; k < mesh->incidence.start[a + 1]; k++) {
        const pt_index element = mesh->incidence.items[k];
        const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
        const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
        if (shape->simplex || pt_cells_corner(&mesh->elements, element, b) == PT_NONE)
            continue;
        for (int e = 0; e < shape->edge_count; e++) {
            const pt_node p = nodes[shape->edges[e][0]], q = nodes[shape->edges[e][1]];
            if ((p == a || p == b) != (q == a || q == b))
                width = fmax(width, pt_distance(mesh->position[p], mesh->position[q]));
        }
    }
    return width > stretched * length || (width > 0 && length > stretched * width) ? width : length;
}

static void add_link(const pt_mesh *mesh, const pt_node ends[2], pt_cut_edge *edge) {
    const pt_node a = (pt_node)pt_part_global(mesh->part, ends[0]),
                  b = (pt_node)pt_part_global(mesh->part, ends[1]);
    int k = 0;
    while (k < edge->link_count && (edge->links[k][0] != a || edge->links[k][1] != b))
        k++;
    if (k < edge->link_count || k == PT_MOST_LINKS)
        return;
    edge->links[k][0] = a;
    edge->links[k][1] = b;
    edge->link_count++;
}

static void find_links(const pt_sides *sides, pt_node a, pt_node b, pt_cut_edge *edge) {
    const pt_mesh *mesh = sides->bonds->mesh;
    for (pt_index k = mesh->incidence.start[a]; k < mesh->incidence.start[a + 1]; k++) {
        const pt_index element = mesh->incidence.items[k];
        if (pt_cells_corner(&mesh->elements, element, b) == PT_NONE)
            continue;
        pt_node side[PT_CELL_NODES];
        edge->parts_element = edge->parts_element || pt_sides_of_element(sides, element, side) > 1;
        for (int face = 0; face < pt_cells_shape(&mesh->elements, element)->face_count; face++) {
            pt_node pair[PT_FACE_NODES][2];
            const bool crossed_once = pt_sides_of_face(sides, element, face, pair) == 2;
            for (int own = 0; crossed_once && own < 2; own++)
                if (pair[own][0] == a && pair[own][1] == b)
                    add_link(mesh, pair[1 - own], edge);
        }
    }
}

static pt_cut_edge describe(const pt_sides *sides, pt_node a, pt_node b) {
    const pt_bonds *bonds = sides->bonds;
    const pt_mesh *mesh = bonds->mesh;
    pt_cut_edge edge = {
        .numbers = {(pt_node)pt_part_global(mesh->part, a), (pt_node)pt_part_global(mesh->part, b)},
        .length = pt_distance(mesh->position[a], mesh->position[b]),
        .pitch = pitch_of(mesh, a, b),
        .cell =
            mesh->size ? (mesh->size[a] + mesh->size[b]) / 2 : pt_grid_largest_spacing(&mesh->grid),
        .horizon = (pt_bonds_horizon(bonds, a) + pt_bonds_horizon(bonds, b)) / 2,
        .on_surface = pt_cells_find(&mesh->facets, mesh->facet_incidence, 2, (pt_node[]){a, b},
                                    PT_NONE) != PT_NONE,
    };
    for (int axis = 0; axis < PT_AXES; axis++) {
        edge.ends[0][axis] = mesh->position[a][axis];
        edge.ends[1][axis] = mesh->position[b][axis];
        edge.midpoint[axis] = (edge.ends[0][axis] + edge.ends[1][axis]) / 2;
    }
    for (int face = 0; face < 2 * mesh->dimension; face++)
        edge.on_mirror |= bonds->settings.mirror[face] && pt_mesh_on_face(mesh, a, face) &&
                          pt_mesh_on_face(mesh, b, face);
    if (mesh->dimension == PT_AXES)
        find_links(sides, a, b, &edge);
    return edge;
}

static void list_edges(pt_arena *arena, const pt_sides *sides, pt_cut_edges *cut) {
    const pt_mesh *mesh = sides->bonds->mesh;
    for (pt_node a = 0; a < mesh->node_count; a++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        for (int k = sides->cut[a] && pt_part_owns(mesh->part, a)
                         ? pt_mesh_neighbours(mesh, a, neighbours)
                         : 0;
             k-- > 0;)
            if (neighbours[k] > a && (sides->cut[a] >> k & 1) &&
                PT_RESERVE(arena, cut->edges, cut->count + 1))
                cut->edges[cut->count++] = describe(sides, a, neighbours[k]);
    }
}

static int by_numbers(const void *left, const void *right) {
    const pt_node *a = ((const pt_cut_edge *)left)->numbers,
                  *b = ((const pt_cut_edge *)right)->numbers;
    return a[0] != b[0] ? a[0] - b[0] : a[1] - b[1];
}

pt_index pt_cut_edges_lookup(const pt_cut_edges *cut, const pt_node numbers[2]) {
    const pt_cut_edge key = {.numbers = {numbers[0], numbers[1]}},
                      *found = cut->count > 0 ? bsearch(&key, cut->edges, (size_t)cut->count,
                                                        sizeof key, by_numbers)
                                              : NULL;
    return found ? found - cut->edges : PT_NONE;
}

/* An edge's coordinate along an oblique direction, for sorting. Few cracks are perpendicular to
 * that direction. */
typedef struct {
    double along;
    pt_index edge;
} station;

static int by_station(const void *left, const void *right) {
    const station *a = left, *b = right;
    return a->along != b->along ? (a->along > b->along) - (a->along < b->along)
                                : (int)(a->edge - b->edge);
}

static double longest_side(const pt_cut_edge *edge) {
    return fmax(edge->length, edge->pitch);
}

static bool are_neighbours(const pt_cut_edge *a, const pt_cut_edge *b, double diagonal) {
    const double reach = diagonal * fmax(longest_side(a), longest_side(b));
    for (int k = 0; k < 4; k++)
        if (pt_distance(a->ends[k / 2], b->ends[k % 2]) < reach)
            return true;
    return false;
}

static pt_status connect(pt_arena *arena, int dimension, pt_cut_edges *cut) {
    const double direction[PT_AXES] = {0.76, 0.53, 0.37}, diagonal = 1.02 * sqrt(dimension);
    station *stations = PT_NEW(arena, station, cut->count);
    pt_index *rank = PT_NEW(arena, pt_index, cut->count);
    cut->start = PT_NEW(arena, pt_index, cut->count + 1);
    PT_TRY(pt_arena_status(arena));
    double longest = 0;
    for (pt_index e = 0; e < cut->count; e++) {
        stations[e] = (station){pt_dot(direction, cut->edges[e].midpoint), e};
        longest = fmax(longest, longest_side(&cut->edges[e]));
    }
    qsort(stations, (size_t)cut->count, sizeof *stations, by_station);
    for (pt_index k = 0; k < cut->count; k++)
        rank[stations[k].edge] = k;
    const double window = (diagonal + 1) * longest;
    for (pt_index e = 0; e < cut->count; e++) {
        cut->start[e + 1] = cut->start[e];
        for (int sense = -1; sense <= 1; sense += 2)
            for (pt_index k = rank[e] + sense;
                 k >= 0 && k < cut->count &&
                 fabs(stations[k].along - stations[rank[e]].along) < window;
                 k += sense) {
                const pt_cut_edge *other = &cut->edges[stations[k].edge];
                if (fabs(other->midpoint[1] - cut->edges[e].midpoint[1]) < window &&
                    are_neighbours(&cut->edges[e], other, diagonal) &&
                    PT_RESERVE(arena, cut->neighbours, cut->start[e + 1] + 1))
                    cut->neighbours[cut->start[e + 1]++] = stations[k].edge;
            }
    }
    return pt_arena_status(arena);
}

pt_status pt_cut_edges_find(pt_arena *arena, const pt_sides *sides, pt_cut_edges *cut) {
    const pt_mesh *mesh = sides->bonds->mesh;
    *cut = (pt_cut_edges){0};
    list_edges(arena, sides, cut);
    const void *edges = cut->edges;
    pt_index size = cut->count * (pt_index)sizeof *cut->edges;
    if (mesh->part && !pt_communicator_gather(arena, &edges, &size))
        return pt_out_of_memory();
    cut->edges = (pt_cut_edge *)edges;
    cut->count = size / (pt_index)sizeof *cut->edges;
    if (cut->count == 0)
        return pt_arena_status(arena);
    qsort(cut->edges, (size_t)cut->count, sizeof *cut->edges, by_numbers);
    return connect(arena, mesh->dimension, cut);
}
