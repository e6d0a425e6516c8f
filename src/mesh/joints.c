#include "mesh/joints.h"

#include "base/sets.h"
#include "mesh/quadrature.h"

#include <string.h>

/* Gap widths, as fractions of an element's size: the widest that counts as closed within a piece,
 * the same between two pieces, and the widest notch. */
static const double closed = 1e-3, closed_between_pieces = 2e-2, narrow = 0.5;

/* cos 63°. Two facets belong to one smooth surface if their normals are within 63° of parallel, and
 * are opposed if within 63° of antiparallel. */
static const double aligned = 0.45;

typedef struct {
    double centre[PT_AXES], normal[PT_AXES]; /* outward */
    double width;                            /* its shortest edge */
    double size;            /* the lesser of `width` and the depth of its element */
    double inside[PT_AXES]; /* the centre of its element */
    pt_node element;
    /* An opposed facet that may penetrate this one through curvature alone, or PT_NONE. */
    pt_node against;
} face;

typedef struct {
    pt_arena arena;
    const pt_mesh *mesh;
    pt_joints *joints;
    pt_node *piece; /* by node */
    face *faces;
    pt_box *boxes;
    pt_box_tree tree;
    pt_list near;
} survey;

/* A facet, with the normals of the smooth surface through its nodes. */
typedef struct {
    pt_index facet;
    double normals[PT_FACE_NODES][PT_AXES];
    double bulge; /* a bound on the distance from that surface to the facet's plane */
} patch;

static double height(const double point[PT_AXES], const double base[PT_AXES],
                     const double normal[PT_AXES]) {
    double off[PT_AXES];
    pt_subtract(point, base, off);
    return pt_dot(off, normal);
}

static void record(survey *s, pt_joint_kind kind, const double place[PT_AXES]) {
    pt_joint *joint = &s->joints->kinds[kind];
    if (!joint->found) {
        *joint = (pt_joint){.found = true, .extent = pt_box_empty()};
        memcpy(joint->place, place, sizeof joint->place);
    }
    pt_box_include(&joint->extent, place);
}

static void find_pieces(survey *s) {
    const pt_cells *elements = &s->mesh->elements;
    pt_sets_reset(s->mesh->node_count, s->piece);
    for (pt_index e = 0; e < elements->count; e++)
        for (int n = 1; n < pt_cells_size(elements, e); n++)
            pt_sets_join(s->piece, pt_cells_nodes(elements, e)[0], pt_cells_nodes(elements, e)[n]);
    s->joints->pieces = pt_sets_number(s->mesh->node_count, s->piece);
}

static bool same_piece(const survey *s, pt_index facet, pt_index other) {
    const pt_cells *facets = &s->mesh->facets;
    return s->piece[pt_cells_nodes(facets, facet)[0]] == s->piece[pt_cells_nodes(facets, other)[0]];
}

static face face_of(const pt_mesh *mesh, pt_index facet) {
    const pt_node *nodes = pt_cells_nodes(&mesh->facets, facet);
    const int count = pt_cells_size(&mesh->facets, facet);
    face f = {.width = INFINITY,
              .element =
                  (pt_node)pt_cells_find(&mesh->elements, mesh->incidence, count, nodes, PT_NONE),
              .against = PT_NONE};
    pt_facet_normal(mesh, facet, f.normal);
    for (int n = 0; n < count; n++) {
        const double edge =
            pt_distance(mesh->position[nodes[n]], mesh->position[nodes[(n + 1) % count]]);
        /* A hexahedron may be collapsed to a wedge. */
        f.width = edge > 0 ? fmin(f.width, edge) : f.width;
    }
    f.width = isfinite(f.width) ? f.width : mesh->size[nodes[0]];
    pt_cell_centre(mesh, &mesh->facets, facet, f.centre);
    pt_cell_centre(mesh, &mesh->elements, f.element, f.inside);
    f.size = fmin(f.width, (mesh->dimension + 1) * fabs(height(f.centre, f.inside, f.normal)));
    return f;
}

/* With weights 1 / width the normal is exact on a circle. */
static void smooth_normal(const survey *s, pt_index facet, pt_node node, double normal[PT_AXES]) {
    const pt_lists around = s->mesh->facet_incidence;
    normal[0] = normal[1] = normal[2] = 0;
    for (pt_index i = around.start[node]; i < around.start[node + 1]; i++) {
        const face *other = &s->faces[around.items[i]];
        if (pt_dot(other->normal, s->faces[facet].normal) > aligned)
            for (int a = 0; a < PT_AXES; a++)
                normal[a] += other->normal[a] / other->width;
    }
    pt_normalise(normal);
}

static patch patch_of(const survey *s, pt_index facet) {
    const face *f = &s->faces[facet];
    const pt_node *nodes = pt_cells_nodes(&s->mesh->facets, facet);
    patch p = {.facet = facet};
    for (int n = 0; n < pt_cells_size(&s->mesh->facets, facet); n++) {
        const double *corner = s->mesh->position[nodes[n]];
        smooth_normal(s, facet, nodes[n], p.normals[n]);
        p.bulge = fmax(p.bulge, fabs(height(f->centre, corner, p.normals[n])) +
                                    fabs(height(f->centre, corner, f->normal)));
    }
    return p;
}

/* Projects a point onto a facet by Newton's method. False if the projection is outside the
 * facet. */
static bool project(const pt_mesh *mesh, pt_index facet, const double point[PT_AXES],
                    pt_point *foot) {
    const pt_shape *shape = pt_cells_shape(&mesh->facets, facet);
    const int iterations = shape->node_count == PT_FACE_NODES ? 3 : 1;
    double local[PT_AXES] = {0.5, 0.5, 0};
    pt_cell_point(mesh, &mesh->facets, facet, local, foot);
    for (int iteration = 0; iteration < iterations; iteration++) {
        for (int a = 0; a < PT_AXES; a++)
            for (int n = 0; n < shape->node_count; n++)
                local[a] +=
                    pt_shape_corner(shape, n)[a] * height(point, foot->position, foot->gradient[n]);
        pt_cell_point(mesh, &mesh->facets, facet, local, foot);
    }
    bool within = true;
    for (int n = 0; n < shape->node_count; n++)
        within = within && foot->value[n] > -closed;
    return within;
}

/* The height of the smooth surface above a point x of the facet: ½ Σ N_i (x_i − x) · n_i. */
static double sagitta(const survey *s, const patch *p, const pt_point *foot) {
    const pt_node *nodes = pt_cells_nodes(&s->mesh->facets, p->facet);
    double sum = 0;
    for (int n = 0; n < pt_cells_size(&s->mesh->facets, p->facet); n++)
        sum += foot->value[n] * height(s->mesh->position[nodes[n]], foot->position, p->normals[n]);
    return sum / 2;
}

static bool is_concave_at(const survey *s, pt_index facet, pt_node node) {
    double normal[PT_AXES];
    smooth_normal(s, facet, node, normal);
    return height(s->faces[facet].centre, s->mesh->position[node], normal) >
           closed * s->faces[facet].width;
}

static bool lies_flat_on(const survey *s, pt_index facet, pt_index other) {
    const face *f = &s->faces[facet];
    const pt_node *nodes = pt_cells_nodes(&s->mesh->facets, other);
    bool flat = true;
    for (int n = 0; n < pt_cells_size(&s->mesh->facets, other); n++)
        flat = flat &&
               fabs(height(s->mesh->position[nodes[n]], f->centre, f->normal)) < closed * f->size;
    return flat;
}

/* `node` is PT_NONE for the centre of a facet. */
static pt_joint_kind kind_of_contact(const survey *s, pt_index facet, pt_index other,
                                     pt_node node) {
    const pt_mesh *mesh = s->mesh;
    if (!same_piece(s, facet, other))
        return PT_JOINT_TOUCH;
    if (node == PT_NONE)
        return mesh->dimension == PT_AXES && lies_flat_on(s, facet, other) ? PT_JOINT_MISMATCH
                                                                           : PT_JOINT_NOTCH;
    for (int n = 0; n < pt_cells_size(&mesh->facets, facet); n++)
        if (pt_distance(mesh->position[pt_cells_nodes(&mesh->facets, facet)[n]],
                        mesh->position[node]) < 2 * closed * s->faces[facet].width)
            return PT_JOINT_SLIT;
    return PT_JOINT_HANGING;
}

/* Measures the gap from a patch to a node of an opposed facet, or to that facet's centre. */
static void probe(survey *s, const patch *p, const pt_box *reach, pt_node other, pt_node node) {
    const face *f = &s->faces[p->facet];
    const double *point = node == PT_NONE ? s->faces[other].centre : s->mesh->position[node];
    const double size = fmin(f->size, s->faces[other].size), slack = closed * size,
                 widest = same_piece(s, p->facet, other) ? slack : closed_between_pieces * size;
    pt_point foot;
    if (!pt_box_meets(reach, point, point) ||
        height(point, f->centre, f->normal) < -2 * p->bulge - slack ||
        !project(s->mesh, p->facet, point, &foot))
        return;
    const double gap = height(point, foot.position, f->normal), sag = sagitta(s, p, &foot);
    /* On a convex surface a facet is a chord, and the opposite side's nodes lie on the arc. */
    const double estimate = 0.25;
    if ((gap > -slack && gap < widest) ||
        (node != PT_NONE && fabs(gap - sag) < estimate * sag && is_concave_at(s, other, node)))
        record(s, kind_of_contact(s, p->facet, other, node), point);
    else if (gap > 0 && gap < narrow * fmin(f->width, s->faces[other].width))
        record(s, PT_JOINT_NOTCH, point);
    if (gap < slack) {
        s->faces[other].against = (pt_node)p->facet;
        s->faces[p->facet].against = other;
    }
}

static void find_contacts(survey *s, pt_index facet) {
    const pt_cells *facets = &s->mesh->facets;
    const face *f = &s->faces[facet];
    const patch p = patch_of(s, facet);
    pt_box reach = s->boxes[facet];
    for (int a = 0; a < PT_AXES; a++) {
        const double margin =
            closed * f->width + fabs(f->normal[a]) * fmax(narrow * f->width, p.bulge);
        reach.low[a] -= margin;
        reach.high[a] += margin;
    }
    pt_box_tree_find(&s->arena, &s->tree, &reach, &s->near);
    for (pt_index k = 0; k < s->near.count; k++) {
        const pt_node other = s->near.items[k], *nodes = pt_cells_nodes(facets, other);
        if (pt_dot(s->faces[other].normal, f->normal) > -aligned ||
            s->faces[other].element == f->element)
            continue;
        probe(s, &p, &reach, other, PT_NONE);
        for (int n = 0; n < pt_cells_size(facets, other); n++)
            if (pt_cells_corner(facets, facet, nodes[n]) == PT_NONE)
                probe(s, &p, &reach, other, nodes[n]);
    }
}

/* Finds a quadrilateral face that is covered by triangular ones: it counts as surface, although
 * they do not. */
static void find_covered_face(survey *s, pt_index facet) {
    const pt_mesh *mesh = s->mesh;
    const pt_node *nodes = pt_cells_nodes(&mesh->facets, facet);
    for (int n = 0; pt_cells_size(&mesh->facets, facet) == PT_FACE_NODES && n < 2; n++) {
        const pt_index other =
            pt_cells_find(&mesh->elements, mesh->incidence, 3, &nodes[n], s->faces[facet].element);
        if (other != PT_NONE && pt_cells_shape(&mesh->elements, other)->triangle_count > 0)
            record(s, PT_JOINT_MISMATCH, s->faces[facet].centre);
    }
}

/* Finds a quadrilateral that closes a hole with four triangles, where an element was lost. */
static void find_void(survey *s, pt_index facet) {
    const pt_mesh *mesh = s->mesh;
    const pt_lists around = mesh->facet_incidence;
    const pt_node *base = pt_cells_nodes(&mesh->facets, facet);
    const face *f = &s->faces[facet];
    for (pt_index i = around.start[base[0]];
         pt_cells_size(&mesh->facets, facet) == PT_FACE_NODES && i < around.start[base[0] + 1]; i++)
        for (int c = 0; pt_cells_size(&mesh->facets, around.items[i]) == 3 && c < 3; c++) {
            const pt_node apex = pt_cells_nodes(&mesh->facets, around.items[i])[c];
            bool closes = height(mesh->position[apex], f->centre, f->normal) > 0 &&
                          pt_cells_corner(&mesh->facets, facet, apex) == PT_NONE;
            for (int n = 0; closes && n < PT_FACE_NODES; n++) {
                const pt_index side = pt_cells_find(
                    &mesh->facets, around, 3,
                    (pt_node[]){apex, base[n], base[(n + 1) % PT_FACE_NODES]}, PT_NONE);
                closes = side != PT_NONE &&
                         height(f->centre, s->faces[side].centre, s->faces[side].normal) > 0;
            }
            if (closes)
                record(s, PT_JOINT_VOID, f->centre);
        }
}

/* A facet's corner, or its centre for PT_NONE, moved slightly into the facet's own element. */
static void sample_of(const survey *s, pt_index facet, int corner, double sample[PT_AXES]) {
    const double inset = 0.02;
    const face *f = &s->faces[facet];
    const double *point = corner == PT_NONE
                              ? f->centre
                              : s->mesh->position[pt_cells_nodes(&s->mesh->facets, facet)[corner]];
    for (int a = 0; a < PT_AXES; a++)
        sample[a] = point[a] + inset * (f->inside[a] - point[a]);
}

/* Half-spaces that contain an element, one for each face. They reject most points without a Newton
 * iteration. */
typedef struct {
    int count;
    double normals[PT_CELL_FACES][PT_AXES], limits[PT_CELL_FACES];
    const double *base;
} hull;

static hull hull_of(const pt_mesh *mesh, pt_index element) {
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    hull h = {.count = shape->face_count, .base = mesh->position[nodes[0]]};
    for (int f = 0; f < h.count; f++) {
        pt_node corners[PT_FACE_NODES];
        for (int n = 0; n < PT_FACE_NODES; n++)
            corners[n] = nodes[shape->faces[f][n]];
        pt_face_normal(mesh, pt_shapes[pt_shape_face_kind(shape, f)].node_count, corners,
                       h.normals[f]);
        for (int n = 1; n < shape->node_count; n++)
            h.limits[f] = fmax(h.limits[f], height(mesh->position[nodes[n]], h.base, h.normals[f]));
    }
    return h;
}

static bool within_hull(const hull *h, const double point[PT_AXES]) {
    for (int f = 0; f < h->count; f++)
        if (height(point, h->base, h->normals[f]) > h->limits[f])
            return false;
    return true;
}

/* If two bodies overlap, then some of the surface of one is in an element of the other. */
static void find_overlaps(survey *s, pt_index element) {
    const pt_mesh *mesh = s->mesh;
    const pt_box box = pt_box_of_cell(mesh, &mesh->elements, element);
    pt_box_tree_find(&s->arena, &s->tree, &box, &s->near);
    if (s->near.count == 0)
        return;
    const hull h = hull_of(mesh, element);
    for (pt_index k = 0; k < s->near.count; k++) {
        const pt_node facet = s->near.items[k], *nodes = pt_cells_nodes(&mesh->facets, facet),
                      against = s->faces[facet].against;
        const int count = pt_cells_size(&mesh->facets, facet);
        bool adjoins = false;
        for (int n = 0; n < count; n++)
            adjoins = adjoins || pt_cells_corner(&mesh->elements, element, nodes[n]) != PT_NONE;
        for (int corner = PT_NONE; !adjoins && corner < count; corner++) {
            double sample[PT_AXES];
            pt_point point;
            sample_of(s, facet, corner, sample);
            if (!within_hull(&h, sample) || !pt_element_holds(mesh, element, sample, &point))
                continue;
            record(s,
                   against == PT_NONE              ? PT_JOINT_OVERLAP
                   : same_piece(s, facet, against) ? PT_JOINT_HANGING
                                                   : PT_JOINT_TOUCH,
                   corner == PT_NONE ? s->faces[facet].centre : mesh->position[nodes[corner]]);
        }
    }
}

static pt_status run_survey(survey *s) {
    const pt_mesh *mesh = s->mesh;
    const pt_index count = mesh->facets.count;
    s->piece = PT_NEW(&s->arena, pt_node, mesh->node_count);
    s->faces = PT_NEW(&s->arena, face, count);
    s->boxes = PT_NEW(&s->arena, pt_box, count);
    PT_TRY(pt_arena_status(&s->arena));
    find_pieces(s);
    for (pt_index facet = 0; facet < count; facet++) {
        s->faces[facet] = face_of(mesh, facet);
        s->boxes[facet] = pt_box_of_cell(mesh, &mesh->facets, facet);
    }
    PT_TRY(pt_box_tree_make(&s->arena, count, s->boxes, &s->tree));
    /* Nothing lies beyond a face of the bounding box. */
    for (pt_index facet = 0; facet < count; facet++)
        if (mesh->facet_face[facet] == PT_NONE) {
            find_contacts(s, facet);
            find_covered_face(s, facet);
            find_void(s, facet);
        }
    for (pt_index element = 0; element < mesh->elements.count; element++)
        find_overlaps(s, element);
    return pt_arena_status(&s->arena);
}

pt_status pt_joints_survey(const pt_mesh *mesh, pt_joints *joints) {
    *joints = (pt_joints){.pieces = 1};
    survey s = {.mesh = mesh, .joints = joints};
    const pt_status status = mesh->is_grid ? pt_ok() : run_survey(&s);
    pt_arena_release(&s.arena);
    return status;
}
