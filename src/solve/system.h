/* A symmetric operator A ≥ 0 on the nodes of a mesh, as a preconditioner sees it. */
#ifndef PT_SOLVE_SYSTEM_H
#define PT_SOLVE_SYSTEM_H

#include "base/vector.h"
#include "mesh/mesh.h"

enum { PT_BLOCK_VALUES = PT_AXES * PT_AXES };

/* block × block values, by rows */
typedef struct {
    pt_node column;
    double value[PT_BLOCK_VALUES];
} pt_entry;

/* The first member of the struct that holds the operator's data. */
typedef struct pt_system pt_system;
struct pt_system {
    const pt_mesh *mesh;
    int block;       /* unknowns per node */
    int longest_row; /* also bounds the links of a node */
    int threads;     /* how many may call `row` and `diagonal` at once, each with its number */
    /* Whether A has a mass term. That controls smooth errors, so coarse levels matter little. */
    bool has_inertia;
    bool uses_hypre; /* for a first coarse level that is split among ranks */
    /* The length below which Jacobi smoothing damps errors well, in the fine part of the mesh. */
    double smoothed;
    const bool *fixed; /* by unknown; these are left out of A */

    /* x is zero at fixed unknowns, and so is the product. */
    void (*apply)(pt_system *self, const double *x, double *product);
    /* One row, made on demand. Entries with the same column add up. */
    int (*row)(pt_system *self, int thread, pt_index node, pt_entry *entries);
    /* A block D of each node such that A ≤ 2 D. */
    void (*diagonal)(pt_system *self, int thread, pt_index node, double *block);
    /* The mesh neighbours that no crack separates from the node; repeats are allowed. */
    int (*links)(pt_system *self, pt_index node, pt_node *neighbours);
};

static inline int pt_system_threads(const pt_system *system) {
    return system->threads > 1 &&
                   system->mesh->node_count * system->longest_row >= 8 * PT_THREADED_LENGTH
               ? system->threads
               : 1;
}

#endif
