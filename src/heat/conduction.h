/* The conduction operator K, K_ij = ∫ ∇N_i · k ∇N_j dV, applied without a global matrix.
 *
 * Undamaged elements of a grid share one element matrix, and the nodes among them one stencil.
 * Any other element keeps a matrix of its own, which is no larger than its Gauss points' data. */
#ifndef PT_HEAT_CONDUCTION_H
#define PT_HEAT_CONDUCTION_H

#include "damage/conductivity.h"
#include "solve/system.h"

enum { PT_STENCIL_POINTS = 27 };

/* Two nodes of an element are tied if heat passes between them: at all, or well. */
typedef enum { PT_TIED_AT_ALL, PT_TIED_WELL, PT_TIE_KINDS } pt_tie;

typedef struct {
    uint8_t to[PT_TIE_KINDS][PT_CELL_NODES]; /* a bit for each node of the element */
} pt_ties;

typedef struct {
    pt_arena arena;
    const pt_mesh *mesh;                 /* borrowed */
    const pt_conductivity *conductivity; /* borrowed */
    const pt_material_map *materials;    /* borrowed */
    const bool *changed; /* borrowed: the nodes whose damage the last update changed */
    pt_node *matrix_of;  /* by element; 0 is the shared one */
    pt_node matrix_count;
    double *matrices;
    pt_ties *ties;
    int stencil_size;
    pt_index stencil_shift[PT_STENCIL_POINTS];
    double stencil_weight[PT_STENCIL_POINTS];
    double stencil_bound; /* pt_conduction_bound at the nodes that have the stencil */
    bool *irregular;      /* marks the nodes to which the stencil does not apply */
    pt_index irregular_count;
    pt_node *irregular_nodes;
    /* Their rows, summed over the elements and without the diagonal. */
    pt_lists rows;
    double *row_weights;
    bool *outdated; /* by node, during an update */
} pt_conduction;

pt_status pt_conduction_create(const pt_conductivity *conductivity, pt_conduction **created);
void pt_conduction_destroy(pt_conduction *conduction);

/* Updates K after a change of the damage or of the gaps, and says whether K has changed. */
pt_status pt_conduction_update(pt_conduction *conduction, bool *changed);

void pt_conduction_apply(const pt_conduction *conduction, const double *temperature,
                         double *outflow);

/* By rows, each as long as the element has nodes. */
const double *pt_conduction_matrix(const pt_conduction *conduction, pt_index element);

/* Entries with the same column add up. */
int pt_conduction_row(const pt_conduction *conduction, pt_index node, pt_entry *entries);

/* D with K ≤ 2 D: half the absolute row sums of the element matrices. */
double pt_conduction_bound(const pt_conduction *conduction, pt_index node);

int pt_conduction_ties(const pt_conduction *conduction, pt_index node, pt_tie kind,
                       pt_node *neighbours);

#endif
