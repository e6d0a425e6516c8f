#include "solve/boomer.h"

#ifdef HAVE_HYPRE

#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <stdlib.h>

enum { RIGHT, SOLUTION, ROTATIONS, VECTORS = ROTATIONS + PT_AXES };

/* hypre's numbers for its methods */
enum { SYMMETRIC_GAUSS_SEIDEL = 6, COARSEST = 3, ROW_SUM_NORM = 4, GLOBAL_MATRIX = 2 };

struct pt_boomer {
    pt_arena arena;
    const pt_part *part;
    int block;
    HYPRE_Int size; /* the unknowns that this rank owns */
    HYPRE_BigInt first, *unknowns;
    double *values;
    HYPRE_IJMatrix entries;
    HYPRE_ParCSRMatrix matrix;
    HYPRE_IJVector items[VECTORS];
    HYPRE_ParVector vectors[VECTORS];
    HYPRE_Solver solver;
};

/* hypre wants each rank's unknowns in one run of numbers. Gives each function's first. */
static pt_status number_unknowns(pt_boomer *self, double *number) {
    const int rank = pt_communicator_rank(), ranks = pt_communicator_size();
    double *sizes = PT_NEW(&self->arena, double, ranks);
    self->size = (HYPRE_Int)(self->part->owned_count * self->block);
    self->unknowns = PT_NEW(&self->arena, HYPRE_BigInt, self->size);
    self->values = PT_NEW(&self->arena, double, self->size);
    PT_TRY(pt_arena_status(&self->arena));
    sizes[rank] = self->size;
    pt_part_reduce(self->part, PT_SUM, ranks, sizes);
    if (sizeof self->first < sizeof(int64_t) && pt_vector_sum(ranks, sizes) > INT32_MAX)
        return pt_fail(PT_FAILED, "the coarse problem is too large for this build of hypre");
    self->first = (HYPRE_BigInt)pt_vector_sum(rank, sizes);
    for (HYPRE_Int k = 0; k < self->size; k++)
        self->unknowns[k] = self->first + k;
    for (pt_index node = 0, owned = 0; node < self->part->count; node++)
        if (self->part->owned[node])
            number[node] = (double)(self->first + self->block * owned++);
    pt_part_exchange(self->part, 1, number);
    return pt_ok();
}

/* An unknown without stiffness is fixed, and gets a 1 on the diagonal. */
static pt_status copy_matrix(pt_boomer *self, const pt_sparse *matrix, const double *number) {
    const int block = self->block;
    const HYPRE_BigInt last = self->first + self->size - 1;
    HYPRE_IJMatrixCreate(MPI_COMM_WORLD, self->first, last, self->first, last, &self->entries);
    HYPRE_IJMatrixSetObjectType(self->entries, HYPRE_PARCSR);
    HYPRE_IJMatrixInitialize(self->entries);
    HYPRE_BigInt *columns = NULL;
    double *values = NULL;
    for (pt_index i = 0; i < matrix->count * block; i++) {
        const pt_index node = i / block, a = i % block;
        if (!self->part->owned[node])
            continue;
        HYPRE_Int length = (HYPRE_Int)((matrix->start[node + 1] - matrix->start[node]) * block);
        if (!PT_RESERVE(&self->arena, columns, length) || !PT_RESERVE(&self->arena, values, length))
            return pt_out_of_memory();
        const HYPRE_BigInt row = (HYPRE_BigInt)number[node] + (HYPRE_BigInt)a;
        for (HYPRE_Int e = 0; e < length; e++) {
            const pt_index k = matrix->start[node] + e / block;
            columns[e] = (HYPRE_BigInt)number[matrix->column[k]] + e % block;
            values[e] = pt_sparse_block(matrix, node, k)[a * block + e % block];
            if (columns[e] == row && !(values[e] > 0))
                values[e] = 1;
        }
        HYPRE_IJMatrixSetValues(self->entries, 1, &length, &row, columns, values);
    }
    HYPRE_IJMatrixAssemble(self->entries);
    HYPRE_IJMatrixGetObject(self->entries, (void **)&self->matrix);
    return pt_ok();
}

/* The rotations are about the middle and of size 1, so that they do not depend on the units. */
static void make_vectors(pt_boomer *self, const pt_cloud *cloud) {
    double box[2 * PT_AXES], size = 0; /* −low, high */
    pt_vector_fill(PT_COUNT(box), -INFINITY, box);
    for (pt_index node = 0; node < cloud->count; node++)
        for (int k = 0; k < PT_COUNT(box); k++)
            box[k] = fmax(box[k], (k < PT_AXES ? -1 : 1) * cloud->position[node][k % PT_AXES]);
    pt_part_reduce(self->part, PT_MAX, PT_COUNT(box), box);
    for (int a = 0; a < PT_AXES; a++)
        size = fmax(size, box[a] + box[PT_AXES + a]);
    for (int v = 0; v < VECTORS; v++) {
        double axis[PT_AXES] = {v == ROTATIONS + 2, v == ROTATIONS + 1, v == ROTATIONS},
               motion[PT_AXES] = {0};
        for (pt_index node = 0, k = 0; node < cloud->count; node++) {
            double arm[PT_AXES];
            for (int a = 0; a < PT_AXES; a++)
                arm[a] = (cloud->position[node][a] - (box[PT_AXES + a] - box[a]) / 2) / size;
            pt_cross(axis, arm, motion);
            for (int a = 0; self->part->owned[node] && a < self->block && a < PT_AXES; a++)
                self->values[k++] = motion[a];
        }
        HYPRE_IJVectorCreate(MPI_COMM_WORLD, self->first, self->first + self->size - 1,
                             &self->items[v]);
        HYPRE_IJVectorSetObjectType(self->items[v], HYPRE_PARCSR);
        HYPRE_IJVectorInitialize(self->items[v]);
        HYPRE_IJVectorSetValues(self->items[v], self->size, self->unknowns, self->values);
        HYPRE_IJVectorAssemble(self->items[v]);
        HYPRE_IJVectorGetObject(self->items[v], (void **)&self->vectors[v]);
    }
}

static void choose_method(pt_boomer *self) {
    HYPRE_Solver solver = self->solver;
    HYPRE_BoomerAMGSetMaxIter(solver, 1);
    HYPRE_BoomerAMGSetTol(solver, 0);
    HYPRE_BoomerAMGSetRelaxType(solver, SYMMETRIC_GAUSS_SEIDEL);
    HYPRE_BoomerAMGSetCycleRelaxType(solver, SYMMETRIC_GAUSS_SEIDEL, COARSEST);
    if (self->block == 1)
        return;
    HYPRE_BoomerAMGSetNumFunctions(solver, self->block);
    HYPRE_BoomerAMGSetStrongThreshold(solver, 0.5);
    HYPRE_BoomerAMGSetNodal(solver, ROW_SUM_NORM);
    HYPRE_BoomerAMGSetNodalDiag(solver, 1);
    HYPRE_BoomerAMGSetInterpVecVariant(solver, GLOBAL_MATRIX);
    HYPRE_BoomerAMGSetInterpVecQMax(solver, 4);
    HYPRE_BoomerAMGSetInterpVectors(solver, self->block == 2 ? 1 : PT_AXES,
                                    &self->vectors[ROTATIONS]);
}

pt_status pt_boomer_create(const pt_sparse *matrix, const pt_cloud *cloud, pt_boomer **created) {
    pt_boomer *self = *created = calloc(1, sizeof *self);
    double *number = self ? PT_NEW(&self->arena, double, cloud->count) : NULL;
    if (!number)
        return pt_out_of_memory();
    self->part = cloud->part;
    self->block = matrix->block;
    static bool started;
    if (!started)
        started = HYPRE_Init() == 0;
    HYPRE_ClearAllErrors();
    PT_TRY(number_unknowns(self, number));
    PT_TRY(copy_matrix(self, matrix, number));
    make_vectors(self, cloud);
    HYPRE_BoomerAMGCreate(&self->solver);
    choose_method(self);
    const HYPRE_Int error = HYPRE_BoomerAMGSetup(self->solver, self->matrix, self->vectors[RIGHT],
                                                 self->vectors[SOLUTION]);
    return pt_part_agree(
        self->part,
        error == 0
            ? pt_ok()
            : pt_fail(PT_FAILED,
                      "BoomerAMG's set-up failed with the code %d; try [solver] coarse = geometric",
                      (int)error));
}

void pt_boomer_destroy(pt_boomer *boomer) {
    if (!boomer)
        return;
    if (boomer->solver)
        HYPRE_BoomerAMGDestroy(boomer->solver);
    if (boomer->entries)
        HYPRE_IJMatrixDestroy(boomer->entries);
    for (int v = 0; v < VECTORS && boomer->items[v]; v++)
        HYPRE_IJVectorDestroy(boomer->items[v]);
    pt_arena_release(&boomer->arena);
    free(boomer);
}

void pt_boomer_cycle(pt_boomer *boomer, const double *b, double *x) {
    const pt_part *part = boomer->part;
    const int block = boomer->block;
    for (pt_index i = 0, k = 0; i < part->count * block; i++)
        if (part->owned[i / block])
            boomer->values[k++] = b[i];
    HYPRE_IJVectorSetValues(boomer->items[RIGHT], boomer->size, boomer->unknowns, boomer->values);
    HYPRE_ParVectorSetConstantValues(boomer->vectors[SOLUTION], 0);
    HYPRE_BoomerAMGSolve(boomer->solver, boomer->matrix, boomer->vectors[RIGHT],
                         boomer->vectors[SOLUTION]);
    HYPRE_IJVectorGetValues(boomer->items[SOLUTION], boomer->size, boomer->unknowns,
                            boomer->values);
    for (pt_index i = 0, k = 0; i < part->count * block; i++)
        if (part->owned[i / block])
            x[i] = boomer->values[k++];
    pt_part_exchange_items(part, block, x);
}

#else

pt_status pt_boomer_create(const pt_sparse *matrix, const pt_cloud *cloud, pt_boomer **created) {
    (void)matrix, (void)cloud;
    *created = NULL;
    return pt_fail(PT_BAD_INPUT, "this build has no hypre");
}

void pt_boomer_destroy(pt_boomer *boomer) {
    (void)boomer;
}

void pt_boomer_cycle(pt_boomer *boomer, const double *b, double *x) {
    (void)boomer, (void)b, (void)x;
}

#endif
