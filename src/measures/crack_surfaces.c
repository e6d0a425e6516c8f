#include "measures/crack_surfaces.h"

#include "measures/crack_lines.h"

#include <string.h>

typedef struct {
    pt_arena *arena;
    const pt_sides *sides;
    pt_cracks cracks;
    pt_index count;
    pt_crack_patch *patches;
} builder;

/* Where the crack crosses a face: between its cut edges or, at the crack's front, in its centre. */
typedef struct {
    int cut_count;
    pt_node edges[PT_FACE_NODES][2];
    double point[PT_AXES];
} crossing;

static crossing cross_face(const pt_sides *sides, pt_index element, int face) {
    const pt_mesh *mesh = sides->bonds->mesh;
    crossing c = {0};
    c.cut_count = pt_sides_of_face(sides, element, face, c.edges);
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    const int corners = pt_shapes[pt_shape_face_kind(shape, face)].node_count,
              count = c.cut_count > 1 ? 2 * c.cut_count : corners;
    for (int k = 0; k < count; k++) {
        const pt_node node = c.cut_count > 1
                                 ? c.edges[k / 2][k % 2]
                                 : pt_cells_nodes(&mesh->elements, element)[shape->faces[face][k]];
        for (int a = 0; a < PT_AXES; a++)
            c.point[a] += mesh->position[node][a] / count;
    }
    return c;
}

static bool has_edge(const crossing *c, const pt_node edge[2]) {
    for (int k = 0; k < c->cut_count; k++)
        if (c->edges[k][0] == edge[0] && c->edges[k][1] == edge[1])
            return true;
    return false;
}

static void add_patch(builder *b, const pt_node edge[2], const double *one, const double *inside,
                      const double *other) {
    const pt_mesh *mesh = b->sides->bonds->mesh;
    const pt_index found = pt_cut_edges_lookup(
        &b->cracks.cut, (pt_node[]){(pt_node)pt_part_global(mesh->part, edge[0]),
                                    (pt_node)pt_part_global(mesh->part, edge[1])});
    if (found == PT_NONE || b->cracks.of_edge[found] == PT_NONE ||
        !PT_RESERVE(b->arena, b->patches, b->count + 1))
        return;
    pt_crack_patch *patch = &b->patches[b->count++];
    const double *corners[] = {b->cracks.cut.edges[found].midpoint, one, inside, other};
    for (int k = 0; k < PT_PATCH_CORNERS; k++)
        memcpy(patch->corners[k], corners[k], sizeof patch->corners[k]);
    patch->crack = b->cracks.of_edge[found];
}

static void add_element(builder *b, pt_index element) {
    const pt_shape *shape = pt_cells_shape(&b->sides->bonds->mesh->elements, element);
    crossing faces[PT_CELL_FACES];
    double inside[PT_AXES] = {0};
    int crossed = 0;
    for (int f = 0; f < shape->face_count; f++) {
        faces[crossed] = cross_face(b->sides, element, f);
        crossed += faces[crossed].cut_count > 0;
    }
    for (int f = 0; f < crossed; f++)
        for (int a = 0; a < PT_AXES; a++)
            inside[a] += faces[f].point[a] / crossed;
    for (int f = 0; f < crossed; f++)
        for (int k = 0; k < faces[f].cut_count; k++)
            for (int g = f + 1; g < crossed; g++)
                if (has_edge(&faces[g], faces[f].edges[k]))
                    add_patch(b, faces[f].edges[k], faces[f].point, inside, faces[g].point);
}

pt_status pt_crack_surfaces_get(pt_arena *arena, const pt_simulation *simulation,
                                pt_crack_surfaces *surfaces) {
    const pt_mesh *mesh = simulation->mesh;
    builder b = {arena, &simulation->damage->sides};
    PT_TRY(pt_crack_lines_get(arena, simulation, &b.cracks));
    for (pt_index e = 0; b.cracks.count > 0 && e < mesh->elements.count; e++)
        if (pt_sides_touch(b.sides, e) && pt_mesh_owns_cell(mesh, &mesh->elements, e))
            add_element(&b, e);
    const void *bytes = b.patches;
    pt_index size = b.count * (pt_index)sizeof *b.patches;
    if (mesh->part && !pt_communicator_gather(arena, &bytes, &size))
        return pt_out_of_memory();
    *surfaces = (pt_crack_surfaces){size / (pt_index)sizeof *b.patches, bytes};
    return pt_arena_status(arena);
}

void pt_crack_patch_area(const pt_crack_patch *patch, double area[PT_AXES]) {
    double one[PT_AXES], other[PT_AXES];
    pt_subtract(patch->corners[2], patch->corners[0], one);
    pt_subtract(patch->corners[3], patch->corners[1], other);
    pt_cross(one, other, area);
    for (int a = 0; a < PT_AXES; a++)
        area[a] /= 2;
}
