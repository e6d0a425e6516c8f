#include "mesh/build.h"
#include "mesh/quadrature.h"

static const char *const face_names[PT_FACES] = {"left", "right", "bottom", "top", "back", "front"};

static int box_face(const pt_mesh *mesh, int count, const pt_node *nodes) {
    for (int face = 0; face < 2 * mesh->dimension; face++) {
        int n = 0;
        while (n < count && pt_mesh_on_face(mesh, nodes[n], face))
            n++;
        if (n == count)
            return face;
    }
    return PT_NONE;
}

/* Two correctly oriented elements list the nodes of their common face in opposite senses. */
static bool same_sense(const pt_cells *elements, pt_index other, int count, const pt_node *face) {
    const pt_shape *shape = pt_cells_shape(elements, other);
    const pt_node *nodes = pt_cells_nodes(elements, other);
    for (int f = 0; f < shape->face_count; f++)
        for (int turn = 0; turn < (count == 2 ? 1 : count); turn++) {
            int n = 0;
            while (n < count && nodes[shape->faces[f][(n + turn) % count]] == face[n])
                n++;
            if (n == count)
                return true;
        }
    return false;
}

static void add_facet(pt_mesh *mesh, pt_shape_kind kind, const pt_node *nodes) {
    pt_cells *facets = &mesh->facets;
    const pt_index facet = facets->count, room = facets->shape->node_count;
    if (!PT_RESERVE(&mesh->arena, facets->nodes, (facet + 1) * room) ||
        !PT_RESERVE(&mesh->arena, facets->kinds, facet + 1) ||
        !PT_RESERVE(&mesh->arena, mesh->facet_face, facet + 1))
        return;
    facets->kinds[facets->count++] = (uint8_t)kind;
    mesh->facet_face[facet] = (int8_t)box_face(mesh, pt_shapes[kind].node_count, nodes);
    for (int n = 0; n < pt_shapes[kind].node_count; n++) {
        facets->nodes[facet * room + n] = nodes[n];
        mesh->on_surface[nodes[n]] = true;
    }
}

static void name_faces(pt_mesh *mesh) {
    pt_group *all = pt_mesh_new_group(mesh, "all", mesh->dimension - 1);
    for (pt_index facet = 0; all && facet < mesh->facets.count; facet++)
        pt_list_add(&mesh->arena, &all->facets, facet);
    for (int face = 0; face < 2 * mesh->dimension; face++) {
        /* A rank's part of a grid knows the faces that it does not reach too. */
        pt_group *group =
            mesh->is_grid ? pt_mesh_new_group(mesh, face_names[face], mesh->dimension - 1) : NULL;
        for (pt_index facet = 0; facet < mesh->facets.count; facet++) {
            if (mesh->facet_face[facet] != face)
                continue;
            group = group ? group : pt_mesh_new_group(mesh, face_names[face], mesh->dimension - 1);
            if (group)
                pt_list_add(&mesh->arena, &group->facets, facet);
        }
    }
}

pt_status pt_mesh_find_surface(pt_mesh *mesh, pt_index *folded) {
    const pt_cells *elements = &mesh->elements;
    mesh->facets.shape = &pt_shapes[elements->shape->largest_face];
    for (pt_index element = 0; element < elements->count; element++) {
        const pt_shape *shape = pt_cells_shape(elements, element);
        for (int f = 0; f < shape->face_count; f++) {
            const pt_shape_kind kind = pt_shape_face_kind(shape, f);
            const int count = pt_shapes[kind].node_count;
            pt_node face[PT_FACE_NODES] = {0};
            for (int n = 0; n < count; n++)
                face[n] = pt_cells_nodes(elements, element)[shape->faces[f][n]];
            const pt_index other =
                mesh->is_grid ? PT_NONE
                              : pt_cells_find(elements, mesh->incidence, count, face, element);
            if (mesh->is_grid ? box_face(mesh, count, face) != PT_NONE : other == PT_NONE)
                add_facet(mesh, kind, face);
            else if (other != PT_NONE && same_sense(elements, other, count, face) &&
                     (*folded == PT_NONE ||
                      pt_element_volume(mesh, element) < pt_element_volume(mesh, *folded)))
                *folded = element;
        }
    }
    name_faces(mesh);
    return pt_mesh_list_incidence(mesh, &mesh->facets, &mesh->facet_incidence);
}
