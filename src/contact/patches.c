#include "contact/patches.h"

#include "base/dense.h"
#include "materials/anisotropy.h"
#include "mesh/box_tree.h"

#include <string.h>

/* The radius of a patch in cells, and of the part of a grown crack that gives its normal in
 * horizons. */
static const double patch_cells = 1.5, normal_horizons = 1.5;

typedef struct {
    pt_node crossing;
    double share, side; /* `side` is 1 if the second end lies along the normal, else −1 */
} candidate;

/* A material's response across a plane that carries no shear. Its normal strain is
 *     σ / M − ρ ε_t,
 * where ε_t is the strain in every direction within the plane. */
typedef struct {
    const pt_face_patch *patch; /* for which this holds */
    double confined, coupling;  /* M and ρ */
    double young, shear;        /* under σ alone; and the μ that weighs the bonds */
} layer;

typedef struct {
    pt_arena *scratch;
    int dimension;
    pt_crossings crossings;
    pt_box_tree all, edges;
    pt_list edge_list, found;
    const pt_material_map *materials;
    layer *layers;  /* by material, across the present patch */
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
    const int d = s->dimension == 2 ? 2 : 3;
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

/* The two parts of a pattern: r c² and r (1 − c²), each times the bond's relative compliance. */
enum { ACROSS, ALONG, PARTS };

/* A member's stiffness, its pattern before sliding is taken out, and its elongation per sliding. */
typedef struct {
    double stiffness, pattern[PARTS], cosine, sliding[MOST_SLIDES];
    double pressed, pairs_pressed; /* its elongation per σ where ε_t = 0; pairs have M = 3 μ */
    double young, coupling;
} response;

/* A jump x of displacement across the plane takes the traction (n · C · n) x. */
static const layer *layer_of(const survey *s, const pt_face_patch *patch, int material) {
    layer *l = &s->layers[material];
    if (l->patch == patch)
        return l;
    const int d = s->dimension;
    const pt_elasticity *solid = &s->materials->items[material].solid;
    const pt_moduli moduli = pt_elasticity_stiffness(solid);
    double acoustic[PT_AXES * PT_AXES], traces[PT_AXES] = {0}, traction[PT_AXES],
                                        jump[PT_AXES] = {0};
    for (int a = 0; a < d; a++) {
        pt_tensor gradient = {0};
        memcpy(gradient.at[a], patch->normal, sizeof patch->normal);
        const pt_tensor stress = pt_moduli_apply(&moduli, d, &gradient);
        pt_tensor_apply(&stress, patch->normal, traction);
        for (int b = 0; b < d; b++) {
            acoustic[a * d + b] = traction[b];
            traces[a] += stress.at[b][b];
        }
    }
    pt_dense_solve_definite(d, acoustic, patch->normal, jump);
    *l = (layer){patch, 1 / pt_dot(jump, patch->normal), pt_dot(traces, jump) - 1,
                 pt_elasticity_modulus_along(solid, patch->normal), pt_elasticity_shear(solid)};
    return l;
}

/* The materials along a bond are in series. */
static layer path_of(const survey *s, const pt_face_patch *patch, const pt_crossing *crossing) {
    const int count = s->materials->of_element ? PT_PATH_SAMPLES : 1;
    layer sum = {0};
    for (int k = 0; k < count; k++) {
        const layer *l = layer_of(s, patch, crossing->path[k]);
        sum.confined += 1 / l->confined;
        sum.coupling += l->coupling;
        sum.young += 1 / l->young;
        sum.shear += 1 / l->shear;
    }
    return (layer){patch, count / sum.confined, sum.coupling / count, count / sum.young,
                   count / sum.shear};
}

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
    const int d = s->dimension == 2 ? 2 : 3;
    const candidate *c = &s->candidates[member];
    const pt_crossing *crossing = &s->crossings.items[c->crossing];
    const double cosine = pt_dot(crossing->direction, patch->normal), poisson = 1.0 / (d + 1);
    const layer path = path_of(s, patch, crossing);
    const double normal_part = crossing->length * cosine * cosine,
                 rest = crossing->length - normal_part;
    response r = {crossing->stiffness * c->share / s->totals[c->crossing],
                  {normal_part / path.shear, rest / path.shear},
                  c->side * cosine,
                  .pressed = normal_part / path.confined,
                  .pairs_pressed = normal_part / (3 * path.shear),
                  .coupling = path.coupling,
                  .young = path.young};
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

/* Takes out of each part of the pattern what sliding could give. */
static void remove_sliding(int size, pt_index count, response *members) {
    const double ridge = 1e-13;
    for (int part = 0; part < PARTS; part++) {
        double matrix[MOST_SLIDES * MOST_SLIDES] = {0}, right[MOST_SLIDES] = {0},
                                    slide[MOST_SLIDES];
        for (const response *r = members; r < members + count; r++)
            for (int a = 0; a < size; a++) {
                right[a] += r->stiffness * r->pattern[part] * r->sliding[a];
                matrix[a * size + a] += ridge * r->stiffness;
                for (int b = 0; b <= a; b++)
                    matrix[a * size + b] += r->stiffness * r->sliding[a] * r->sliding[b];
            }
        pt_dense_solve_definite(size, matrix, right, slide);
        for (response *r = members; r < members + count; r++)
            for (int a = 0; a < size; a++)
                r->pattern[part] -= r->sliding[a] * slide[a];
    }
}

/* Sums over the members, for the pattern p = across + mix · along. */
typedef struct {
    double square, force;          /* Σ k p² and Σ k p c */
    double pressed, pairs_pressed; /* Σ k p s per σ, in the confined solid and in its pairs alone */
} moments;

static moments sum_moments(pt_index count, const response *members, double mix) {
    moments sum = {0};
    for (const response *r = members; r < members + count; r++) {
        const double pattern = r->pattern[ACROSS] + mix * r->pattern[ALONG];
        sum.square += r->stiffness * pattern * pattern;
        sum.force += r->stiffness * pattern * r->cosine;
        sum.pressed += r->stiffness * pattern * r->pressed;
        sum.pairs_pressed += r->stiffness * pattern * r->pairs_pressed;
    }
    return sum;
}

/* False if the members cannot tell closing from sliding. */
static bool weigh_members(const survey *s, response *responses, pt_face_patch *patch,
                          pt_patch_member *members) {
    const int d = s->dimension;
    const pt_index count = patch->end - patch->first;
    const double least_share = 1e-3, poisson = 1.0 / (d + 1), most_mix = 0.5;
    double tangents[2][PT_AXES], total = 0, compliance = 0, coupling = 0;
    find_tangents(d, patch->normal, tangents);
    for (pt_index k = 0; k < count; k++) {
        const response r = responses[k] = response_of(s, patch, tangents, patch->first + k);
        total += r.stiffness;
        compliance += r.stiffness / r.young;
        coupling += r.stiffness * r.coupling;
    }
    const double whole = sum_moments(count, responses, -poisson).square;
    if (!(whole > 0))
        return false;
    remove_sliding(d * (d - 1), count, responses);
    /* From 0 for pairs, whose ρ is 1/3 per direction along the crack, to 1 if incompressible. The
     * stress is then a pressure, which all bonds share; but beyond `most_mix` the force would leave
     * those that point across the crack. */
    const double fluid = fmax(0, fmin((3 * coupling / total / (d - 1) - 1) / 2, 1)),
                 mix = -poisson + fluid * (most_mix + poisson);
    const moments pairs = sum_moments(count, responses, -poisson),
                  own = sum_moments(count, responses, mix),
                  across = sum_moments(count, responses, 0);
    if (!(pairs.square > least_share * whole && pairs.force > 0 && pairs.pairs_pressed > 0 &&
          own.force > 0 && own.pressed > 0 && across.force > 0))
        return false;
    /* The force per σ in confined material. Pairs keep that of whole bonds, which is exact under a
     * uniaxial stress; an incompressible solid takes the true one. */
    const double passed =
        (1 - fluid) * pairs.force * pairs.pairs_pressed / pairs.square + fluid * across.force / 3;
    patch->stiffening = passed * own.square / (own.force * own.pressed);
    patch->modulus = total / compliance;
    patch->area = pairs.force / (2 * (1 + poisson));
    const double scale = patch->modulus * patch->area / (patch->stiffening * own.force);
    patch->square = scale * scale * own.square;
    for (pt_index k = 0; k < count; k++) {
        const response *r = &responses[k];
        members[patch->first + k] = (pt_patch_member){
            s->candidates[patch->first + k].crossing,
            scale * r->stiffness * (r->pattern[ACROSS] + mix * r->pattern[ALONG])};
    }
    return true;
}

pt_status pt_face_patches_make(pt_arena *arena, pt_arena *scratch, const pt_material_map *materials,
                               pt_crossings crossings, pt_face_patches *patches) {
    const int d = materials->mesh->dimension;
    survey s = {scratch, d, crossings, .materials = materials,
                .layers = PT_NEW(scratch, layer, materials->count)};
    pt_index most_members = 0;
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
        most_members = pt_index_max(most_members, patch->end - patch->first);
    }
    response *responses = PT_NEW(scratch, response, most_members);
    patches->members = PT_NEW(arena, pt_patch_member, s.count);
    PT_TRY(pt_arena_status(scratch));
    PT_TRY(pt_arena_status(arena));
    for (pt_index k = 0; k < s.edge_list.count; k++)
        if (weigh_members(&s, responses, &patches->items[k], patches->members))
            patches->items[patches->count++] = patches->items[k];
    return pt_ok();
}
