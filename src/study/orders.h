/* The observed orders of a sweep. */
#ifndef PT_STUDY_ORDERS_H
#define PT_STUDY_ORDERS_H

#include "study/sweep.h"

/* One quantity as a function of one factor that refines the cells or the time step, with all other
 * factors fixed. */
typedef struct {
    const char *quantity;
    int factor;
    const char *size_name; /* resolution.cell or resolution.step */
    const char *label;     /* the values of the other factors */
    /* An error against the exact solution; otherwise the order is by Richardson extrapolation. */
    bool is_error;
    int count, *runs; /* coarsest first */
    double *sizes, *values;
    double order,
        limit;         /* NaN where the runs do not support them; but an error always has its fit */
    const char *doubt; /* why they do not; otherwise NULL */
} pt_series;

typedef struct {
    int count;
    pt_series *items;
} pt_orders;

pt_status pt_orders_find(pt_sweep *sweep, pt_orders *orders);

/* The order that a run's row of a table shows: an error's against the next coarser run, or at the
 * finest run that of the series. */
double pt_orders_at_run(pt_orders orders, int run, const char *quantity);

/* Whether a result is worth a figure: it differs between the runs, and by more than round-off. */
bool pt_orders_is_telling(pt_sweep *sweep, const char *quantity);

/* Shell patterns for the names of the observables. */
extern const pt_words pt_orders_families;

/* The results worth showing where there is no exact solution, less those that are only noise. */
pt_words pt_orders_observables(pt_sweep *sweep);

#endif
