#include "contact/patches.h"

#include "base/dense.h"
#include "materials/anisotropy.h"
#include "mesh/box_tree.h"

/* The radius of a patch in cells, and of the part of a grown crack that gives its normal in
 * horizons. */
static const double patch_cells = 1.5, normal_horizons = 1.5;

typedef struct {
    pt_node crossing;
    double share, side; /* `side` is 1 if the second end lies along the normal, else −1 */
} candidate;

typedef struct {
    pt_arena *scratch;
    int dimension;
    pt_crossings crossings;
    pt_box_tree all, edges;
    pt_list edge_list, found;
    double *totals; /* of each crossing's shares */
    pt_index count;
    candidate *candidates;
} survey;

static bool is_given(const pt_crossing *crossing) {
    return pt_dot(crossing->normal, crossing->normal) > 0;
}

static pt_box box_round(const double centre[PT_AXES], double radius) {
    pt_box box;
    for (int a = 0; a < PT_AXES; a++) {
        box.low[a] = centre[a] - radius;
        box.high[a] = centre[a] + radius;
    }
    return box;
}

static pt_status make_trees(survey *s) {
    pt_box *boxes = PT_NEW(s->scratch, pt_box, 2 * s->crossings.count);
    s->totals = PT_NEW(s->scratch, double, s->crossings.count);
    PT_TRY(pt_arena_status(s->scratch));
    pt_box *edge_boxes = &boxes[s->crossings.count];
    for (pt_index k = 0; k < s->crossings.count; k++) {
        boxes[k] = box_round(s->crossings.items[k].place, 0);
        if (s->crossings.items[k].is_edge && pt_list_add(s->scratch, &s->edge_list, k))
            edge_boxes[s->edge_list.count - 1] = boxes[k];
    }
    if (s->edge_list.count == 0)
        return pt_arena_status(s->scratch);
    PT_TRY(pt_box_tree_make(s->scratch, s->crossings.count, boxes, &s->all));
    return pt_box_tree_make(s->scratch, s->edge_list.count, edge_boxes, &s->edges);
}

/* The direction in which the cut edges nearby spread least. If they are too few to tell, it is
 * their own direction. */
static void fit_normal(survey *s, const pt_crossing *own, double normal[PT_AXES]) {
    const int d = s->dimension;
    const double radius = normal_horizons * own->horizon, prior = 0.05 * own->cell * own->cell;
    const pt_box box = box_round(own->place, radius);
    pt_box_tree_find(s->scratch, &s->edges, &box, &s->found);
    double total = 0, mean[PT_AXES] = {0}, spread[PT_AXES * PT_AXES] = {0}, offset[PT_AXES];
    for (pt_index k = 0; k < s->found.count; k++) {
        const pt_crossing *edge = &s->crossings.items[s->edge_list.items[s->found.items[k]]];
        pt_subtract(edge->place, own->place, offset);
        const double weight = pow(fmax(0, 1 - pt_dot(offset, offset) / (radius * radius)), 2);
        total += weight;
        for (int a = 0; a < d; a++) {
            mean[a] += weight * offset[a];
            for (int b = 0; b < d; b++)
                spread[a * d + b] += weight * (offset[a] * offset[b] -
                                               prior * edge->direction[a] * edge->direction[b]);
        }
    }
    for (int v = 0; v < d * d; v++)
        spread[v] = (spread[v] - mean[v / d] * mean[v % d] / total) / (radius * radius);
    double values[PT_AXES], vectors[PT_AXES * PT_AXES];
    pt_dense_eigen(d, spread, values, vectors);
    for (int a = 0; a < d; a++)
        normal[a] = vectors[a];
}

/* 0 if the bond does not cross this face: it belongs to a given crack that runs another way, or it
 * broke beside a grown one. */
static double side_of(const pt_crossing *crossing, const double normal[PT_AXES]) {
    const double alike = cos(30 * PT_DEGREE), cosine = pt_dot(crossing->normal, normal);
    if (is_given(crossing))
        return fabs(cosine) > alike ? copysign(1, cosine) : 0;
    const double first = pt_dot(crossing->loss[0], normal),
                 second = pt_dot(crossing->loss[1], normal);
    return first * second < 0 && first * pt_dot(crossing->direction, normal) > -fabs(first) / 2
               ? copysign(1, first)
               : 0;
}

static void find_candidates(survey *s, pt_face_patch *patch) {
    const double radius = patch_cells * patch->cell;
    const pt_box box = box_round(patch->centre, radius);
    pt_box_tree_find(s->scratch, &s->all, &box, &s->found);
    patch->first = s->count;
    for (pt_index k = 0; k < s->found.count; k++) {
        const pt_node index = s->found.items[k];
        const pt_crossing *crossing = &s->crossings.items[index];
        const candidate c = {index, 1 - pt_distance(crossing->place, patch->centre) / radius,
                             side_of(crossing, patch->normal)};
        if (crossing->useless || c.share <= 0 || c.side == 0 ||
            !PT_RESERVE(s->scratch, s->candidates, s->count + 1))
            continue;
        s->candidates[s->count++] = c;
        s->totals[index] += c.share;
    }
    patch->end = s->count;
}

/* The ways of sliding: along each tangent, uniformly or with a gradient along each tangent. */
enum { MOST_SLIDES = 6 };

/* A member's stiffness, its pattern before sliding is taken out, and its elongation per sliding. */
typedef struct {
    double stiffness, pattern, cosine, sliding[MOST_SLIDES];
} response;

static void find_tangents(int dimension, const double normal[PT_AXES],
                          double tangents[2][PT_AXES]) {
    const double *other =
        dimension == 2 || fabs(normal[2]) < 0.5 ? (double[]){0, 0, 1} : (double[]){1, 0, 0};
    pt_cross(normal, other, tangents[0]);
    const double length = sqrt(pt_dot(tangents[0], tangents[0]));
    for (int a = 0; a < PT_AXES; a++)
        tangents[0][a] /= length;
    pt_cross(normal, tangents[0], tangents[1]);
}

static response response_of(const survey *s, const pt_face_patch *patch,
                            double tangents[2][PT_AXES], pt_index member) {
    const int d = s->dimension;
    const candidate *c = &s->candidates[member];
    const pt_crossing *crossing = &s->crossings.items[c->crossing];
    const double cosine = pt_dot(crossing->direction, patch->normal), poisson = 1.0 / (d + 1);
    response r = {crossing->stiffness * c->share / s->totals[c->crossing],
                  crossing->length * (cosine * cosine - poisson * (1 - cosine * cosine)),
                  c->side * cosine};
    double offset[PT_AXES];
    pt_subtract(crossing->middle, patch->centre, offset);
    /* A gradient of sliding stretches one face and shortens the other, with Poisson's effect. */
    const double across = poisson * r.cosine * pt_dot(offset, patch->normal);
    for (int t = 0; t < d - 1; t++) {
        r.sliding[t * d] = c->side * pt_dot(crossing->direction, tangents[t]);
        for (int u = 0; u < d - 1; u++)
            r.sliding[t * d + 1 + u] =
                (r.sliding[t * d] * pt_dot(offset, tangents[u]) - (t == u) * across) / patch->cell;
    }
    return r;
}

/* False if the members cannot tell closing from sliding. */
static bool weigh_members(const survey *s, double pair_modulus, pt_face_patch *patch,
                          pt_patch_member *members) {
    const int size = s->dimension * (s->dimension - 1);
    double matrix[MOST_SLIDES * MOST_SLIDES] = {0}, right[MOST_SLIDES] = {0}, slide[MOST_SLIDES],
                                tangents[2][PT_AXES], whole = 0, total = 0;
    find_tangents(s->dimension, patch->normal, tangents);
    for (pt_index k = patch->first; k < patch->end; k++) {
        const response r = response_of(s, patch, tangents, k);
        total += r.stiffness;
        whole += r.stiffness * r.pattern * r.pattern;
        for (int a = 0; a < size; a++) {
            right[a] += r.stiffness * r.pattern * r.sliding[a];
            for (int b = 0; b <= a; b++)
                matrix[a * size + b] += r.stiffness * r.sliding[a] * r.sliding[b];
        }
    }
    if (!(whole > 0))
        return false;
    const double ridge = 1e-13, least_share = 1e-3;
    for (int a = 0; a < size; a++)
        matrix[a * size + a] += ridge * total;
    pt_dense_solve_definite(size, matrix, right, slide);
    for (pt_index k = patch->first; k < patch->end; k++) {
        const response r = response_of(s, patch, tangents, k);
        double pattern = r.pattern;
        for (int a = 0; a < size; a++)
            pattern -= r.sliding[a] * slide[a];
        members[k] = (pt_patch_member){s->candidates[k].crossing, r.stiffness * pattern};
        patch->square += r.stiffness * pattern * pattern;
        patch->area += r.stiffness * pattern * r.cosine / pair_modulus;
    }
    return patch->area > 0 && patch->square > least_share * whole;
}

pt_status pt_face_patches_make(pt_arena *arena, pt_arena *scratch, const pt_material_map *materials,
                               pt_crossings crossings, pt_face_patches *patches) {
    const int d = materials->mesh->dimension;
    survey s = {scratch, d, crossings};
    PT_TRY(make_trees(&s));
    *patches = (pt_face_patches){.items = PT_NEW(arena, pt_face_patch, s.edge_list.count)};
    PT_TRY(pt_arena_status(arena));
    for (pt_index k = 0; k < s.edge_list.count; k++) {
        const pt_crossing *edge = &crossings.items[s.edge_list.items[k]];
        pt_face_patch *patch = &patches->items[k];
        patch->cell = edge->cell;
        for (int a = 0; a < PT_AXES; a++) {
            patch->centre[a] = edge->place[a];
            patch->normal[a] = edge->normal[a];
        }
        if (!is_given(edge))
            fit_normal(&s, edge, patch->normal);
        find_candidates(&s, patch);
    }
    patches->members = PT_NEW(arena, pt_patch_member, s.count);
    PT_TRY(pt_arena_status(scratch));
    PT_TRY(pt_arena_status(arena));
    for (pt_index k = 0; k < s.edge_list.count; k++) {
        pt_face_patch patch = patches->items[k];
        const pt_elasticity *solid =
            &materials->items[crossings.items[s.edge_list.items[k]].material].solid;
        /* Pairs have λ = μ, and so the modulus 2 μ (1 + ν). */
        const double pair_modulus = 2 * pt_elasticity_shear(solid) * (d + 2) / (d + 1);
        patch.modulus = pt_elasticity_modulus_along(solid, patch.normal);
        patch.stiffening = patch.modulus / pair_modulus;
        if (weigh_members(&s, pair_modulus, &patch, patches->members))
            patches->items[patches->count++] = patch;
    }
    return pt_ok();
}
