#include "mesh/naming.h"

#include "mesh/build.h"

typedef struct {
    pt_arena arena;
    pt_mesh *mesh;
    const pt_file_map *map;
    pt_index *stamps; /* by node of the mesh: the number of the last node set that holds it */
} namer;

static pt_group *group_of(namer *n, pt_file_name key) {
    pt_mesh *mesh = n->mesh;
    for (int g = 0; g < mesh->group_names.count; g++)
        if (mesh->groups[g].number == key.physical && mesh->groups[g].dimension == key.dimension)
            return &mesh->groups[g];
    pt_group *group = pt_mesh_new_group(
        mesh, key.name ? key.name : pt_arena_print(&n->arena, "%lld", (long long)key.physical),
        (int)key.dimension);
    if (group) {
        group->number = key.physical;
        group->unnamed = !key.name;
    }
    return group;
}

static void add_loose_cell(const namer *n, int count, const pt_node *nodes, pt_group *group) {
    const pt_file_map *map = n->map;
    pt_loose_cell cell = {0};
    for (int k = 0; k < count; k++) {
        const pt_file_node *node = &map->file->nodes[nodes[k]];
        cell.stray |= map->number[nodes[k]] == PT_NONE;
        cell.midside |= map->number[nodes[k]] == PT_NONE && node->midside && count == 1;
        for (int a = 0; a < n->mesh->dimension; a++)
            cell.centre[a] += map->scale * node->position[map->axes[a]] / count;
    }
    if (PT_RESERVE(&n->mesh->arena, group->loose, group->loose_count + 1))
        group->loose[group->loose_count++] = cell;
}

/* Those of the element's nodes that are in the mesh. Returns their count. */
static int mesh_nodes(const namer *n, const pt_file_element *element,
                      pt_node nodes[PT_CELL_NODES]) {
    int count = 0;
    for (int k = 0; k < pt_shapes[element->kind].node_count; k++)
        if (n->map->number[element->nodes[k]] != PT_NONE)
            nodes[count++] = n->map->number[element->nodes[k]];
    return count;
}

static void add_to_group(const namer *n, const pt_file_element *element, pt_group *group) {
    pt_mesh *mesh = n->mesh;
    const pt_shape *shape = &pt_shapes[element->kind];
    pt_node nodes[PT_CELL_NODES];
    const int count = mesh_nodes(n, element, nodes);
    const bool solid = shape->dimension == mesh->dimension;
    const pt_index cell =
        count < shape->node_count || shape->dimension < mesh->dimension - 1
            ? PT_NONE
            : pt_cells_find(solid ? &mesh->elements : &mesh->facets,
                            solid ? mesh->incidence : mesh->facet_incidence, count, nodes, PT_NONE);
    if (cell != PT_NONE)
        pt_list_add(&mesh->arena, solid ? &group->elements : &group->facets, cell);
    else
        add_loose_cell(n, shape->node_count, element->nodes, group);
    for (int k = 0; cell == PT_NONE && k < count; k++)
        pt_list_add(&mesh->arena, &group->nodes, nodes[k]);
}

/* Gmsh numbers the groups of each dimension separately. */
static pt_status add_physical_groups(namer *n) {
    const pt_mesh_file *file = n->map->file;
    for (pt_index k = 0; k < file->name_count; k++) {
        const pt_file_name name = file->names[k];
        if (name.name[0] && name.physical > 0 && name.dimension >= 0 && name.dimension <= PT_AXES)
            group_of(n, name);
    }
    pt_group *group = NULL;
    for (const pt_file_element *element = file->elements;
         element < file->elements + file->element_count; element++) {
        const int dimension = pt_shapes[element->kind].dimension;
        if (element->physical == 0)
            continue;
        if (!group || group->number != element->physical || group->dimension != dimension)
            group = group_of(n, (pt_file_name){dimension, element->physical, NULL});
        if (!group)
            return pt_out_of_memory();
        add_to_group(n, element, group);
    }
    return pt_ok();
}

static pt_group *new_set(const namer *n, const pt_file_set *set, int dimension) {
    pt_group *group = pt_mesh_new_group(n->mesh, set->name, dimension);
    if (group) {
        group->kind = set->kind;
        group->number = 1 + (set - n->map->file->sets);
    }
    return group;
}

/* The cells of which the group holds every node. */
static void add_spanned(const namer *n, const pt_group *group, const pt_cells *cells,
                        pt_lists incidence, pt_list *spanned) {
    for (pt_index k = 0; k < group->nodes.count; k++) {
        const pt_node node = group->nodes.items[k];
        for (pt_index i = incidence.start[node]; i < incidence.start[node + 1]; i++) {
            const pt_node cell = incidence.items[i], *nodes = pt_cells_nodes(cells, cell);
            bool held = nodes[0] == node;
            for (int c = 1; held && c < pt_cells_size(cells, cell); c++)
                held = n->stamps[nodes[c]] == group->number;
            if (held)
                pt_list_add(&n->mesh->arena, spanned, cell);
        }
    }
}

static void add_node_set(const namer *n, const pt_file_set *set) {
    pt_mesh *mesh = n->mesh;
    pt_group *group = new_set(n, set, 0);
    if (!group)
        return;
    for (pt_index k = 0; k < set->members.count; k++) {
        const pt_node node = n->map->number[set->members.items[k]];
        if (node == PT_NONE)
            add_loose_cell(n, 1, &set->members.items[k], group);
        else if (pt_list_add(&mesh->arena, &group->nodes, node))
            n->stamps[node] = group->number;
    }
    add_spanned(n, group, &mesh->facets, mesh->facet_incidence, &group->facets);
    add_spanned(n, group, &mesh->elements, mesh->incidence, &group->elements);
}

static void add_outer_faces(const namer *n, const pt_file_element *element, pt_group *group) {
    pt_mesh *mesh = n->mesh;
    const pt_shape *shape = &pt_shapes[element->kind];
    for (int f = 0; f < shape->face_count; f++) {
        const int count = pt_shapes[pt_shape_face_kind(shape, f)].node_count;
        pt_node nodes[PT_FACE_NODES] = {0};
        for (int k = 0; k < count; k++)
            nodes[k] = n->map->number[element->nodes[shape->faces[f][k]]];
        const pt_index facet =
            pt_cells_find(&mesh->facets, mesh->facet_incidence, count, nodes, PT_NONE);
        if (facet != PT_NONE)
            pt_list_add(&mesh->arena, &group->facets, facet);
    }
}

static void add_face_set(const namer *n, const pt_file_set *set) {
    pt_group *group = new_set(n, set, n->mesh->dimension - 1);
    for (pt_index k = 0; group && k < set->members.count; k++) {
        const pt_file_element *element = &n->map->file->elements[set->members.items[k]];
        if (pt_shapes[element->kind].dimension == n->mesh->dimension)
            add_outer_faces(n, element, group);
        else
            add_to_group(n, element, group);
    }
}

/* A group for each dimension that the set has elements of. */
static void add_element_set(const namer *n, const pt_file_set *set) {
    if (set->members.count == 0)
        new_set(n, set, n->mesh->dimension);
    for (int dimension = n->mesh->dimension; dimension > 0; dimension--) {
        pt_group *group = NULL;
        for (pt_index k = 0; k < set->members.count; k++) {
            const pt_file_element *element = &n->map->file->elements[set->members.items[k]];
            if (pt_shapes[element->kind].dimension != dimension)
                continue;
            group = group ? group : new_set(n, set, dimension);
            if (group)
                add_to_group(n, element, group);
        }
    }
}

static pt_status add_sets(namer *n) {
    const pt_mesh_file *file = n->map->file;
    n->stamps = PT_NEW(&n->arena, pt_index, file->set_count ? n->mesh->node_count : 0);
    PT_TRY(pt_arena_status(&n->arena));
    for (pt_index k = 0; k < file->set_count; k++)
        if (file->sets[k].kind == PT_GROUP_NODE_SET)
            add_node_set(n, &file->sets[k]);
        else if (file->sets[k].kind == PT_GROUP_FACE_SET)
            add_face_set(n, &file->sets[k]);
        else
            add_element_set(n, &file->sets[k]);
    return pt_arena_status(&n->mesh->arena);
}

pt_status pt_mesh_name_groups(pt_mesh *mesh, const pt_file_map *map) {
    namer n = {.mesh = mesh, .map = map};
    pt_status status = add_physical_groups(&n);
    if (status.code == PT_OK)
        status = add_sets(&n);
    pt_arena_release(&n.arena);
    return status;
}
