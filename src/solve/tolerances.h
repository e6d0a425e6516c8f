/* How closely the solvers work: the tolerances of [solver]. */
#ifndef PT_SOLVE_TOLERANCES_H
#define PT_SOLVE_TOLERANCES_H

typedef struct {
    double equilibrium, heat, trial;
} pt_tolerances;

#endif
