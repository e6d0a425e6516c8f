/* Conjugate gradients cannot shrink the part of a residual that lies along a negative mode of K
 * without meeting a direction of negative curvature. So they are run on an irregular load until
 * they meet one or converge. SUNDIALS' own do not tell the curvature. */
#include "mechanics/stability.h"

#include "base/vector.h"
#include "mechanics/pieces.h"

enum { MOST_ITERATIONS = 250 };

typedef struct {
    const pt_mesh *mesh;
    pt_equation *equation;
    pt_pieces pieces;
    double shift; /* curvature above −shift / weight is within the error of the equilibrium */
    double *residual, *direction, *product, *scratch;
} search;

static double dot(const search *self, const double *a, const double *b) {
    return pt_mesh_dot(self->mesh, self->mesh->dimension, a, b);
}

double pt_irregular_value(const pt_mesh *mesh, pt_index unknown) {
    static const double frequencies[PT_AXES] = {12.9898, 78.233, 37.719}, scrambling = 43758.5453;
    const pt_index node = unknown % mesh->node_count, axis = unknown / mesh->node_count;
    return remainder(
        scrambling * sin(pt_dot(frequencies, mesh->position[node]) / mesh->cell + (double)axis), 1);
}

static void load_irregularly(search *self, const pt_supports *supports) {
    for (pt_index i = 0; i < self->equation->size; i++)
        self->residual[i] = pt_irregular_value(self->mesh, i) / sqrt(self->equation->weight[i]);
    pt_supports_zero_fixed(supports, self->residual);
}

/* Leaves the preconditioned residual in `product`, with no rigid motion in either. */
static pt_status precondition(search *self) {
    const pt_mesh *mesh = self->mesh;
    PT_TRY(pt_pieces_relieve(&self->pieces, self->residual));
    pt_part_exchange(mesh->part, mesh->dimension, self->residual);
    self->equation->precondition(self->equation, self->residual, self->product);
    PT_TRY(pt_pieces_settle(&self->pieces, NULL, self->product));
    pt_part_exchange(mesh->part, mesh->dimension, self->product);
    return pt_ok();
}

static pt_status find_negative_direction(search *self, bool *found) {
    /* Of the squared residual, in which each of N modes starts with about 1/N. */
    const double reduction = 1e-12;
    const pt_index size = self->equation->size;
    double first = 0, last = INFINITY;
    for (int k = 0; k < MOST_ITERATIONS && !*found; k++) {
        PT_TRY(precondition(self));
        const double square = dot(self, self->residual, self->product);
        first = k == 0 ? square : first;
        if (!(square > reduction * first))
            break;
        pt_vector_combine(size, 1, self->product, square / last, self->direction, self->direction);
        last = square;
        self->equation->tangent(self->equation, self->direction, self->product);
        pt_vector_divide(size, self->direction, self->equation->weight, self->scratch);
        pt_vector_combine(size, 1, self->product, self->shift, self->scratch, self->product);
        const double curvature = dot(self, self->direction, self->product);
        *found = curvature <= 0;
        if (!*found)
            pt_vector_combine(size, 1, self->residual, -square / curvature, self->product,
                              self->residual);
    }
    return pt_ok();
}

/* A motion that is mostly of nodes with broken bonds is that of debris. */
static pt_status judge_direction(const search *self, const pt_bonds *bonds) {
    const pt_mesh *mesh = self->mesh;
    double of_whole_nodes = 0, largest = 0;
    pt_index place = 0;
    for (pt_index i = 0; i < self->equation->size; i++) {
        const pt_index node = i % mesh->node_count;
        const double square =
            pt_part_owns(mesh->part, node) ? self->direction[i] * self->direction[i] : 0;
        of_whole_nodes += bonds->lost[node] ? -square : square;
        place = square > largest ? node : place;
        largest = fmax(largest, square);
    }
    const bool buckles = pt_part_sum(mesh->part, of_whole_nodes) > 0,
               here = pt_part_max(mesh->part, largest) == largest;
    return pt_part_agree(mesh->part,
                         buckles && here
                             ? pt_fail(PT_FAILED, "the body would buckle, moving most near %s",
                                       pt_mesh_place(mesh, mesh->position[place]).text)
                             : pt_ok());
}

pt_status pt_stability_test(const pt_stiffness *stiffness, const pt_supports *supports,
                            const double *displacement, pt_equation *equation, double tolerance,
                            pt_status *verdict) {
    const pt_mesh *mesh = stiffness->mesh;
    /* A force that is out of balance by F gives a bond of length r a stiffness of up to F / r. */
    search self = {mesh, equation, .shift = 10 * fmax(PT_TETHER, tolerance / mesh->cell)};
    pt_arena arena = {0};
    double **vectors[] = {&self.residual, &self.direction, &self.product, &self.scratch};
    for (int k = 0; k < PT_COUNT(vectors); k++)
        *vectors[k] = PT_NEW(&arena, double, equation->size);
    bool found = false;
    pt_status status = pt_arena_status(&arena);
    if (status.code == PT_OK)
        status = pt_pieces_find(
            stiffness, supports,
            (pt_piece_rule){pt_solid_rotates(stiffness->solid) ? displacement : NULL},
            &self.pieces);
    if (status.code == PT_OK) {
        load_irregularly(&self, supports);
        status = find_negative_direction(&self, &found);
    }
    *verdict = found ? judge_direction(&self, stiffness->bonds) : pt_ok();
    pt_pieces_release(&self.pieces);
    pt_arena_release(&arena);
    return status;
}
