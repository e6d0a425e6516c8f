#include "damage/slits.h"

#include "mesh/quadrature.h"
#include "precracks/precrack.h"

#include <stdlib.h>
#include <string.h>

static const double widest_gap = 2; /* in widths of the wider facet */

typedef struct {
    pt_lip lip;                              /* with the weights of its centre */
    double gradient[PT_FACE_NODES][PT_AXES]; /* of those weights */
    double centre[PT_AXES], normal[PT_AXES], width;
    /* A coordinate for sorting, along an oblique direction that few surfaces are normal to. */
    double station;
} facet;

static facet describe(const pt_mesh *mesh, pt_index index) {
    static const double skew[PT_AXES] = {0.76, 0.53, 0.37};
    const pt_node *nodes = pt_cells_nodes(&mesh->facets, index);
    facet f = {.lip.count = pt_cells_size(&mesh->facets, index)};
    const double middle = f.lip.count == 3 ? 1.0 / 3 : 0.5;
    pt_point point = {0};
    pt_cell_point(mesh, &mesh->facets, index, (double[]){middle, middle, 0}, &point);
    for (int n = 0; n < f.lip.count; n++) {
        f.lip.nodes[n] = (pt_node)pt_part_global(mesh->part, nodes[n]);
        f.lip.weights[n] = point.value[n];
        memcpy(f.lip.corners[n], mesh->position[nodes[n]], sizeof f.lip.corners[n]);
        memcpy(f.gradient[n], point.gradient[n], sizeof f.gradient[n]);
        f.width = fmax(f.width, 2 * pt_distance(point.position, f.lip.corners[n]));
    }
    memcpy(f.centre, point.position, sizeof f.centre);
    pt_precrack_normal(f.lip.count, f.lip.corners, f.normal);
    f.station = pt_dot(skew, f.centre);
    return f;
}

static int by_station(const void *left, const void *right) {
    const facet *a = left, *b = right;
    return a->station != b->station ? (a->station > b->station) - (a->station < b->station)
                                    : memcmp(a->lip.nodes, b->lip.nodes, sizeof a->lip.nodes);
}

/* False unless the two facets face each other and the narrow one's centre lies in front of the wide
 * one. */
static bool face_each_other(const facet *narrow, const facet *wide, pt_lip_pair *pair) {
    const double least_cosine = 0.9, rounding = 1e-4;
    if (pt_dot(narrow->normal, wide->normal) > -least_cosine ||
        narrow->width > (1 + rounding) * wide->width)
        return false;
    double off[PT_AXES];
    pt_subtract(narrow->centre, wide->centre, off);
    const double gap = pt_dot(off, wide->normal);
    if (gap < -rounding * wide->width || gap > widest_gap * wide->width)
        return false;
    *pair = (pt_lip_pair){narrow->lip, wide->lip, wide->width};
    /* These linear weights fall to −¼ within a quadrilateral. */
    const double least_weight = (wide->lip.count == 4 ? -0.25 : 0) - rounding;
    for (int n = 0; n < wide->lip.count; n++) {
        pair->wide.weights[n] += pt_dot(wide->gradient[n], off);
        if (pair->wide.weights[n] < least_weight)
            return false;
    }
    return true;
}

static pt_status pair_up(pt_arena *arena, pt_index count, const facet *facets, pt_slits *slits) {
    for (pt_index k = 0; k < count; k++) {
        const facet *wide = &facets[k];
        const double window = (widest_gap + 1) * wide->width;
        for (int sense = -1; sense <= 1; sense += 2)
            for (pt_index j = k + sense;
                 j >= 0 && j < count && fabs(facets[j].station - wide->station) < window;
                 j += sense) {
                pt_lip_pair pair;
                if (face_each_other(&facets[j], wide, &pair) &&
                    PT_RESERVE(arena, slits->pairs, slits->count + 1))
                    slits->pairs[slits->count++] = pair;
            }
    }
    return pt_arena_status(arena);
}

/* Gathers the facets of all ranks, since the two lips may be on ranks that share no halo. Facets on
 * the bounding box face nothing, and are skipped. */
static pt_status find(pt_arena *scratch, pt_arena *arena, const pt_mesh *mesh, pt_slits *slits) {
    facet *facets = NULL;
    pt_index count = 0;
    for (pt_index k = 0; k < mesh->facets.count; k++)
        if (mesh->facet_face[k] == PT_NONE && pt_mesh_owns_cell(mesh, &mesh->facets, k) &&
            PT_RESERVE(scratch, facets, count + 1))
            facets[count++] = describe(mesh, k);
    const void *bytes = facets;
    pt_index size = count * (pt_index)sizeof *facets;
    if (mesh->part && !pt_communicator_gather(scratch, &bytes, &size))
        return pt_out_of_memory();
    PT_TRY(pt_arena_status(scratch));
    facets = (facet *)bytes;
    count = size / (pt_index)sizeof *facets;
    if (count == 0 || !facets)
        return pt_ok();
    qsort(facets, (size_t)count, sizeof *facets, by_station);
    return pair_up(arena, count, facets, slits);
}

pt_status pt_slits_find(pt_arena *arena, const pt_mesh *mesh, pt_slits *slits) {
    *slits = (pt_slits){0};
    pt_arena scratch = {0};
    const pt_status status = find(&scratch, arena, mesh, slits);
    pt_arena_release(&scratch);
    return status;
}

/* The displacements of a pair's corners. */
typedef struct {
    double narrow[PT_FACE_NODES][PT_AXES], wide[PT_FACE_NODES][PT_AXES];
} motion;

static void take_own(const pt_mesh *mesh, const pt_lip *lip, const double *displacement,
                     double moved[PT_FACE_NODES][PT_AXES]) {
    for (int n = 0; n < lip->count; n++) {
        const pt_index node = pt_part_local(mesh->part, lip->nodes[n]);
        for (int a = 0; a < mesh->dimension && node != PT_NONE && pt_part_owns(mesh->part, node);
             a++)
            moved[n][a] = displacement[a * mesh->node_count + node];
    }
}

static pt_gap gap_of(const pt_lip_pair *pair, const motion *moved, bool finite) {
    pt_gap gap = {0};
    double corners[PT_FACE_NODES][PT_AXES], apart[PT_AXES] = {0}, jump[PT_AXES] = {0};
    for (int n = 0; n < PT_FACE_NODES; n++)
        for (int a = 0; a < PT_AXES; a++) {
            const double narrow = pair->narrow.weights[n], wide = pair->wide.weights[n];
            corners[n][a] = pair->wide.corners[n][a] + (finite ? moved->wide[n][a] : 0);
            gap.position[a] += narrow * pair->narrow.corners[n][a];
            apart[a] += narrow * pair->narrow.corners[n][a] - wide * pair->wide.corners[n][a];
            jump[a] += narrow * moved->narrow[n][a] - wide * moved->wide[n][a];
        }
    double normal[PT_AXES], across[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        apart[a] += jump[a];
    pt_precrack_normal(pair->wide.count, corners, normal);
    pt_cross(apart, normal, across);
    gap.width = pt_dot(apart, normal);
    gap.sliding = sqrt(pt_dot(across, across));
    return gap;
}

pt_status pt_slits_measure(pt_arena *arena, const pt_mesh *mesh, pt_slits slits,
                           const double *displacement, bool finite, pt_gap **gaps) {
    motion *moved = PT_NEW(arena, motion, slits.count);
    *gaps = PT_NEW(arena, pt_gap, slits.count);
    PT_TRY(pt_arena_status(arena));
    for (pt_index k = 0; k < slits.count; k++) {
        take_own(mesh, &slits.pairs[k].narrow, displacement, moved[k].narrow);
        take_own(mesh, &slits.pairs[k].wide, displacement, moved[k].wide);
    }
    pt_part_reduce(mesh->part, PT_SUM, slits.count * (pt_index)(sizeof *moved / sizeof(double)),
                   (double *)moved);
    for (pt_index k = 0; k < slits.count; k++)
        (*gaps)[k] = gap_of(&slits.pairs[k], &moved[k], finite);
    return pt_ok();
}
