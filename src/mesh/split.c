#include "mesh/split.h"

#include "base/vector.h"
#include "mesh/boxes.h"
#include "mesh/build.h"
#include "mesh/partition.h"

typedef struct {
    pt_arena arena;
    const pt_mesh *whole;
    const double *reach;
    int *owner;
    bool *held;
} plan;

static void hold_elements_at(plan *p, pt_node node, pt_node source, pt_node *nearest,
                             pt_list *queue) {
    const pt_mesh *mesh = p->whole;
    for (pt_index i = mesh->incidence.start[node]; i < mesh->incidence.start[node + 1]; i++)
        for (int n = 0; n < pt_cells_size(&mesh->elements, mesh->incidence.items[i]); n++) {
            const pt_node other = pt_cells_nodes(&mesh->elements, mesh->incidence.items[i])[n];
            if (p->held[other] &&
                pt_distance(mesh->position[other], mesh->position[source]) >=
                    pt_distance(mesh->position[other], mesh->position[nearest[other]]))
                continue;
            p->held[other] = true;
            nearest[other] = source;
            pt_list_add(&p->arena, queue, other);
        }
}

static void find_halo(plan *p) {
    const pt_mesh *mesh = p->whole;
    const int rank = pt_communicator_rank();
    pt_node *nearest = PT_NEW(&p->arena, pt_node, mesh->node_count);
    pt_list queue = {0};
    for (pt_node node = 0; nearest && node < mesh->node_count; node++) {
        nearest[node] = node;
        p->held[node] = p->owner[node] == rank && pt_list_add(&p->arena, &queue, node);
    }
    for (pt_index k = 0; k < queue.count; k++) {
        const pt_node node = queue.items[k], source = nearest[node];
        if (pt_distance(mesh->position[node], mesh->position[source]) <
            fmax(p->reach[node], p->reach[source]) + 2 * mesh->size[node])
            hold_elements_at(p, node, source, nearest, &queue);
    }
}

static bool is_held(const plan *p, const pt_cells *cells, pt_index cell) {
    for (int n = 0; n < pt_cells_size(cells, cell); n++)
        if (!p->held[pt_cells_nodes(cells, cell)[n]])
            return false;
    return true;
}

static pt_status copy_cells(const plan *p, const pt_cells *whole, pt_mesh *mesh, pt_cells *cells) {
    const int room = whole->shape->node_count;
    pt_index count = 0;
    for (pt_index cell = 0; cell < whole->count; cell++)
        count += is_held(p, whole, cell);
    *cells = (pt_cells){0, whole->shape, whole->kinds ? PT_NEW(&mesh->arena, uint8_t, count) : NULL,
                        PT_NEW(&mesh->arena, pt_node, count * room)};
    if (cells == &mesh->facets)
        mesh->facet_face = PT_NEW(&mesh->arena, int8_t, count);
    PT_TRY(pt_arena_status(&mesh->arena));
    for (pt_index cell = 0; cell < whole->count; cell++) {
        if (!is_held(p, whole, cell))
            continue;
        for (int n = 0; n < pt_cells_size(whole, cell); n++)
            cells->nodes[cells->count * room + n] =
                (pt_node)pt_part_local(mesh->part, pt_cells_nodes(whole, cell)[n]);
        if (whole->kinds)
            cells->kinds[cells->count] = whole->kinds[cell];
        if (cells == &mesh->facets)
            mesh->facet_face[cells->count] = p->whole->facet_face[cell];
        cells->count++;
    }
    return pt_ok();
}

static pt_status cut_out(plan *p, pt_mesh **created) {
    const pt_mesh *whole = p->whole;
    p->owner = PT_NEW(&p->arena, int, whole->node_count);
    p->held = PT_NEW(&p->arena, bool, whole->node_count);
    PT_TRY(pt_arena_status(&p->arena));
    PT_TRY(pt_mesh_partition(whole, pt_communicator_size(), p->owner));
    find_halo(p);
    double *numbers = NULL;
    pt_index count = 0;
    for (pt_index node = 0; node < whole->node_count; node++)
        if (p->held[node] && PT_RESERVE(&p->arena, numbers, count + 1)) {
            numbers[count] = (double)node;
            p->owner[count++] = p->owner[node];
        }
    PT_TRY(pt_arena_status(&p->arena));
    PT_TRY(pt_mesh_begin(&whole->grid, 0, 0, whole->elements.shape, created));
    pt_mesh *mesh = *created;
    pt_arena *arena = &mesh->arena;
    mesh->node_count = count;
    mesh->whole = whole->whole;
    mesh->cell = whole->cell;
    PT_TRY(pt_mesh_set_part(mesh, numbers, p->owner));
    const pt_part *part = mesh->part;
    mesh->position = pt_part_restrict(arena, part, whole->position, sizeof *whole->position);
    mesh->volume = pt_part_restrict(arena, part, whole->volume, sizeof *whole->volume);
    mesh->size = pt_part_restrict(arena, part, whole->size, sizeof *whole->size);
    mesh->on_surface = pt_part_restrict(arena, part, whole->on_surface, sizeof *whole->on_surface);
    PT_TRY(copy_cells(p, &whole->elements, mesh, &mesh->elements));
    PT_TRY(copy_cells(p, &whole->facets, mesh, &mesh->facets));
    PT_TRY(pt_mesh_list_incidence(mesh, &mesh->elements, &mesh->incidence));
    PT_TRY(pt_mesh_list_incidence(mesh, &mesh->facets, &mesh->facet_incidence));
    PT_TRY(pt_mesh_list_neighbours(mesh));
    return pt_mesh_fill_bins(mesh);
}

pt_status pt_mesh_split(const pt_mesh *whole, const double *reach, pt_mesh **created) {
    if (whole->is_grid) {
        const pt_box box =
            pt_box_find(&whole->grid, pt_vector_largest(whole->node_count, reach, NULL));
        return pt_box_make_mesh(&box, created);
    }
    plan p = {.whole = whole, .reach = reach};
    const pt_status status = cut_out(&p, created);
    pt_arena_release(&p.arena);
    return status;
}

pt_index pt_mesh_local_cell(const pt_mesh *local, const pt_cells *whole_cells, pt_index cell,
                            bool facet) {
    pt_node nodes[PT_CELL_NODES] = {0};
    const int count = pt_cells_size(whole_cells, cell);
    for (int n = 0; n < count; n++) {
        nodes[n] = (pt_node)pt_part_local(local->part, pt_cells_nodes(whole_cells, cell)[n]);
        if (nodes[n] == PT_NONE)
            return PT_NONE;
    }
    return pt_cells_find(facet ? &local->facets : &local->elements,
                         facet ? local->facet_incidence : local->incidence, count, nodes, PT_NONE);
}

pt_status pt_selection_restrict(pt_arena *arena, const pt_selection *whole, const pt_mesh *local,
                                pt_selection *selection) {
    *selection = *whole;
    selection->mesh = local;
    selection->nodes = selection->facets = (pt_list){0};
    selection->normals = NULL;
    for (pt_index k = 0; k < whole->nodes.count; k++) {
        const pt_index node = pt_part_local(local->part, whole->nodes.items[k]);
        if (node != PT_NONE && pt_list_add(arena, &selection->nodes, node) &&
            PT_RESERVE(arena, selection->normals, selection->nodes.count))
            selection->normals[selection->nodes.count - 1] = whole->normals[k];
    }
    for (pt_index k = 0; k < whole->facets.count; k++) {
        const pt_index facet =
            pt_mesh_local_cell(local, &whole->mesh->facets, whole->facets.items[k], true);
        if (facet != PT_NONE)
            pt_list_add(arena, &selection->facets, facet);
    }
    return pt_arena_status(arena);
}
