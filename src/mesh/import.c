#include "mesh/import.h"

#include "base/dense.h"
#include "mesh/build.h"
#include "mesh/naming.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t key;
    pt_node node;
} ranked_node;

typedef struct {
    pt_node sorted[PT_CELL_NODES]; /* new node numbers, padded with −1 */
    const pt_file_element *source;
} ranked_element;

typedef struct {
    pt_arena arena;
    const pt_mesh_file *file;
    double scale;
    int axes[PT_AXES]; /* the axis of the file that each of the mesh's is */
    double level;      /* of a plane mesh, along axes[2] */
    pt_grid box;
    const pt_shape *largest;
    pt_index node_count, element_count;
    pt_node *number; /* for each node of the file, its number in the mesh, or PT_NONE */
    ranked_element *elements;
} importer;

static pt_status refuse_element(const pt_file_element *element, const char *fault) {
    return pt_refuse(element->origin, "element %lld is inverted: %s", (long long)element->tag,
                     fault);
}

static bool is_kept(const importer *im, const pt_file_element *element) {
    return pt_shapes[element->kind].dimension == im->box.dimension;
}

static double coordinate(const importer *im, pt_index node, int axis) {
    return im->scale * im->file->nodes[node].position[im->axes[axis]];
}

static bool is_larger(const pt_shape *a, const pt_shape *b) {
    return a->dimension != b->dimension ? a->dimension > b->dimension
                                        : a->node_count > b->node_count;
}

/* Drops the axis along which a plane mesh has no extent. */
static pt_status find_plane(importer *im, const double low[PT_AXES], const double high[PT_AXES]) {
    double extent[PT_AXES];
    pt_subtract(high, low, extent);
    for (int normal = PT_AXES - 1; normal >= 0; normal--) {
        const int first = normal == 0, second = normal == 2 ? 1 : 2;
        if (extent[normal] > 1e-9 * (extent[first] + extent[second]))
            continue;
        memcpy(im->axes, (int[]){first, second, normal}, sizeof im->axes);
        im->level = low[normal] / im->scale;
        return pt_ok();
    }
    return pt_refuse((pt_origin){im->file->path, 0},
                     "the mesh has no volume elements, and does not lie in a plane of constant x, "
                     "y or z: it is %g by %g by %g. Turn a plane body into such a plane; for a "
                     "solid, mesh and save its volume",
                     extent[0], extent[1], extent[2]);
}

static pt_status survey(importer *im) {
    const pt_mesh_file *file = im->file;
    im->largest = &pt_shapes[PT_VERTEX];
    for (pt_index e = 0; e < file->element_count; e++)
        if (is_larger(&pt_shapes[file->elements[e].kind], im->largest))
            im->largest = &pt_shapes[file->elements[e].kind];
    im->box.dimension = im->largest->dimension;
    if (im->box.dimension < 2)
        return pt_refuse((pt_origin){file->path, 0},
                         "the mesh has no surface or volume elements; once there are physical "
                         "groups, Gmsh saves only what is in one");
    for (pt_index node = 0; node < file->node_count; node++)
        im->number[node] = PT_NONE;
    double low[PT_AXES] = {INFINITY, INFINITY, INFINITY},
           high[PT_AXES] = {-INFINITY, -INFINITY, -INFINITY};
    for (const pt_file_element *element = file->elements;
         element < file->elements + file->element_count; element++)
        for (int n = 0; is_kept(im, element) && n < pt_shapes[element->kind].node_count; n++) {
            im->node_count += im->number[element->nodes[n]] == PT_NONE;
            im->number[element->nodes[n]] = 0;
            for (int a = 0; a < PT_AXES; a++) {
                low[a] = fmin(low[a], coordinate(im, element->nodes[n], a));
                high[a] = fmax(high[a], coordinate(im, element->nodes[n], a));
            }
        }
    if (im->box.dimension == 2)
        PT_TRY(find_plane(im, low, high));
    for (int a = 0; a < im->box.dimension; a++) {
        im->box.origin[a] = low[im->axes[a]];
        im->box.size[a] = high[im->axes[a]] - low[im->axes[a]];
        if (!(im->box.size[a] > 1e-30 && im->box.size[a] < 1e30))
            return pt_refuse((pt_origin){file->path, 0},
                             "the mesh is %g across in %c, which is not from 1e-30 to 1e30",
                             im->box.size[a], "xyz"[im->axes[a]]);
    }
    return pt_ok();
}

/* If the nodes map one to one onto a regular grid, sets the box's cell counts and the node
 * numbers. */
static bool number_as_grid(importer *im) {
    const pt_mesh_file *file = im->file;
    const pt_file_element *first = file->elements;
    while (!is_kept(im, first))
        first++;
    pt_grid grid = im->box;
    double nodes = 1;
    for (int a = 0; a < grid.dimension; a++) {
        double spacing = 0;
        for (int n = 0; n < pt_shapes[first->kind].node_count; n++)
            spacing = fmax(spacing, fabs(coordinate(im, first->nodes[n], a) -
                                         coordinate(im, first->nodes[0], a)));
        grid.cells[a] = (int)fmin(round(grid.size[a] / spacing), (double)im->node_count);
        nodes *= grid.cells[a] + 1;
    }
    bool *taken = pt_shape_is_box(im->largest) && nodes == (double)im->node_count
                      ? PT_NEW(&im->arena, bool, im->node_count)
                      : NULL;
    for (pt_index node = 0; taken && node < file->node_count; node++) {
        int place[PT_AXES] = {0};
        if (im->number[node] == PT_NONE)
            continue;
        for (int a = 0; a < grid.dimension; a++) {
            const double exact =
                (coordinate(im, node, a) - grid.origin[a]) / pt_grid_spacing(&grid, a);
            place[a] = (int)round(exact);
            if (fabs(exact - place[a]) > 1e-6)
                return false;
        }
        im->number[node] = (pt_node)pt_grid_node(&grid, place);
        if (taken[im->number[node]])
            return false;
        taken[im->number[node]] = true;
    }
    if (taken)
        im->box = grid;
    return taken;
}

static int by_key(const void *left, const void *right) {
    const ranked_node *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->node - b->node;
}

/* Numbers the nodes in Morton order, which keeps a family within a few contiguous runs of
 * memory. */
static void number_for_cache(importer *im) {
    enum { BITS = 21 };
    ranked_node *ranked = PT_NEW(&im->arena, ranked_node, im->node_count);
    const double extent = fmax(fmax(im->box.size[0], im->box.size[1]), im->box.size[2]);
    for (pt_node node = 0, k = 0; ranked && node < im->file->node_count; node++) {
        if (im->number[node] == PT_NONE)
            continue;
        ranked[k].node = node;
        for (int a = 0; a < im->box.dimension; a++) {
            const uint64_t place = (uint64_t)((coordinate(im, node, a) - im->box.origin[a]) /
                                              extent * ((1 << BITS) - 1));
            for (int bit = 0; bit < BITS; bit++)
                ranked[k].key |= (place >> bit & 1) << (PT_AXES * bit + a);
        }
        k++;
    }
    if (ranked)
        qsort(ranked, (size_t)im->node_count, sizeof *ranked, by_key);
    for (pt_node k = 0; ranked && k < im->node_count; k++)
        im->number[ranked[k].node] = k;
}

static int by_nodes(const void *left, const void *right) {
    const ranked_element *a = left, *b = right;
    for (int n = 0; n < PT_CELL_NODES; n++)
        if (a->sorted[n] != b->sorted[n])
            return a->sorted[n] < b->sorted[n] ? -1 : 1;
    return 0;
}

static void rank_elements(importer *im) {
    const pt_mesh_file *file = im->file;
    pt_index count = 0;
    for (const pt_file_element *element = file->elements;
         element < file->elements + file->element_count; element++) {
        if (!is_kept(im, element))
            continue;
        ranked_element *ranked = &im->elements[count++];
        *ranked = (ranked_element){.source = element};
        for (int n = 0; n < PT_CELL_NODES; n++)
            ranked->sorted[n] =
                n < pt_shapes[element->kind].node_count ? im->number[element->nodes[n]] : PT_NONE;
        pt_nodes_sort(pt_shapes[element->kind].node_count, ranked->sorted);
    }
    qsort(im->elements, (size_t)count, sizeof *im->elements, by_nodes);
    im->element_count = 1;
    for (pt_index k = 1; k < count; k++)
        if (by_nodes(&im->elements[k], &im->elements[im->element_count - 1]) != 0)
            im->elements[im->element_count++] = im->elements[k];
}

static bool fills_grid(const importer *im) {
    pt_index cells = 1;
    for (int a = 0; a < im->box.dimension; a++)
        cells *= im->box.cells[a];
    const pt_index diagonal = pt_grid_node(&im->box, (int[]){1, 1, im->box.dimension == 3});
    for (const ranked_element *e = im->elements; e < im->elements + im->element_count; e++)
        if (e->sorted[im->largest->node_count - 1] - e->sorted[0] != diagonal)
            return false;
    return cells == im->element_count;
}

/* The sign of the Jacobian determinant at the corners: 1 or −1, or 0 if it changes sign or the
 * element has no volume. */
static int orientation(const importer *im, const pt_file_element *element) {
    const pt_shape *shape = &pt_shapes[element->kind];
    const int d = shape->dimension;
    double least = INFINITY, most = -INFINITY, extent = 0;
    for (int corner = 0; corner < (shape->simplex ? 1 : shape->node_count); corner++) {
        const int *at = pt_shape_corner(shape, corner);
        double value[PT_CELL_NODES], derivative[PT_CELL_NODES][PT_AXES],
            jacobian[PT_AXES * PT_AXES] = {0}, unused[PT_AXES * PT_AXES];
        pt_shape_evaluate(shape, (double[]){at[0], at[1], at[2]}, value, derivative);
        for (int v = 0; v < d * d; v++) {
            for (int n = 1; n < shape->node_count; n++)
                jacobian[v] += derivative[n][v / d] * (coordinate(im, element->nodes[n], v % d) -
                                                       coordinate(im, element->nodes[0], v % d));
            extent = fmax(extent, fabs(jacobian[v]));
        }
        const double determinant = pt_dense_invert(d, jacobian, unused);
        least = fmin(least, determinant);
        most = fmax(most, determinant);
    }
    const double rounding = 1e-10 * pow(extent, d);
    return (least > -rounding && most > rounding) - (most < rounding && least < -rounding);
}

static pt_status build_mesh(importer *im, pt_mesh **created) {
    PT_TRY(pt_mesh_begin(&im->box, im->node_count, im->element_count, im->largest, created));
    pt_mesh *mesh = *created;
    mesh->elements.kinds = PT_NEW(&mesh->arena, uint8_t, im->element_count);
    PT_TRY(pt_arena_status(&mesh->arena));
    for (pt_index node = 0; node < im->file->node_count; node++)
        for (int a = 0; im->number[node] != PT_NONE && a < mesh->dimension; a++)
            mesh->position[im->number[node]][a] = coordinate(im, node, a);
    for (pt_index e = 0; e < im->element_count; e++) {
        const pt_file_element *element = im->elements[e].source;
        const pt_shape *shape = &pt_shapes[element->kind];
        const bool turn = orientation(im, element) < 0;
        mesh->elements.kinds[e] = (uint8_t)element->kind;
        for (int n = 0; n < shape->node_count; n++)
            mesh->elements.nodes[e * im->largest->node_count + n] =
                im->number[element->nodes[turn ? shape->mirrored[n] : n]];
    }
    pt_index folded = PT_NONE;
    const pt_status status = pt_mesh_finish(mesh, &folded);
    if (status.code == PT_BAD_INPUT)
        return pt_refuse((pt_origin){im->file->path, 0}, "%s", status.message);
    return folded == PT_NONE
               ? status
               : refuse_element(im->elements[folded].source, "it is folded over a neighbour");
}

static void note_source(const importer *im, pt_mesh *mesh) {
    const pt_mesh_file *file = im->file;
    for (pt_index e = 0; e < im->element_count; e++)
        mesh->source.second_order |= im->elements[e].source->second_order;
    mesh->source.normal = im->axes[2];
    mesh->source.level = im->level;
    if (file->unread.count > 0)
        mesh->source.unread = pt_text_join(&mesh->arena, file->unread, ", *");
}

static pt_status import(importer *im, pt_mesh **created) {
    const pt_mesh_file *file = im->file;
    im->number = PT_NEW(&im->arena, pt_node, file->node_count);
    im->elements = PT_NEW(&im->arena, ranked_element, file->element_count);
    PT_TRY(pt_arena_status(&im->arena));
    PT_TRY(survey(im));
    if (im->box.dimension == PT_AXES)
        im->box.thickness = 1;
    for (const pt_file_element *element = file->elements;
         element < file->elements + file->element_count; element++)
        if (is_kept(im, element) && orientation(im, element) == 0)
            return refuse_element(element, "it is twisted, dented or flat");
    bool grid = number_as_grid(im);
    if (grid)
        rank_elements(im);
    grid = grid && fills_grid(im);
    if (!grid) {
        number_for_cache(im);
        PT_TRY(pt_arena_status(&im->arena));
        rank_elements(im);
    }
    PT_TRY(grid ? pt_mesh_create(&im->box, created) : build_mesh(im, created));
    note_source(im, *created);
    return pt_mesh_name_groups(*created, &(pt_file_map){file, im->number, im->scale, im->axes});
}

pt_status pt_mesh_import(const pt_mesh_file *file, double scale, double thickness,
                         pt_mesh **created) {
    importer im = {.file = file, .scale = scale, .axes = {0, 1, 2}, .box.thickness = thickness};
    *created = NULL;
    const pt_status status = import(&im, created);
    pt_arena_release(&im.arena);
    return status;
}
