/* A function given by rows of data: linear between them, and constant beyond them. */
#ifndef PT_BASE_DATA_TABLE_H
#define PT_BASE_DATA_TABLE_H

#include "base/status.h"
#include "base/times.h"

typedef struct {
    const char *name;
    pt_origin origin;
    pt_index count;
    const double *x, *y; /* x rises */
    pt_times corners;    /* the x of the rows that give the curve its shape */
    /* The first argument beyond the range that a result depended on. */
    bool strayed;
    double stray;
} pt_data_table;

/* Keeps so few corners that the lines between them stay within a thousandth of the range of y. */
void pt_data_table_find_corners(pt_arena *arena, pt_data_table *table);

double pt_data_table_value(const pt_data_table *table, double x);

/* By more than a thousandth of the range of x. */
bool pt_data_table_is_beyond(const pt_data_table *table, double x);

#endif
