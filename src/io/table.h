/* The numbers of a summary as a flat row, and rows as CSV. */
#ifndef PT_IO_TABLE_H
#define PT_IO_TABLE_H

#include "base/text.h"

#include <cJSON.h>
#include <stdio.h>

typedef struct {
    const char *name; /* the path in the summary, such as probes.top.displacement.y */
    double value;
} pt_column;

typedef struct {
    int count;
    pt_column *items;
} pt_columns;

/* Appends every number and vector under `json`. Lists of objects are left out. */
void pt_columns_add(pt_arena *arena, const char *name, const cJSON *json, pt_columns *columns);

/* PT_NONE if there is none. */
int pt_columns_find(pt_columns columns, const char *name);

/* Quoted where needed, and kept from being read as a spreadsheet's formula. */
void pt_csv_write_text(FILE *stream, const char *text);

/* With enough digits to round-trip; nothing for NaN. */
void pt_csv_write_number(FILE *stream, double value);

/* A CSV file that the program wrote, row by row. Empty cells are NaN. */
typedef struct {
    pt_arena arena;
    FILE *stream;
    pt_words names;
    double *values;
} pt_rows;

/* A file that cannot be read has no names and no rows. End with pt_rows_close. */
void pt_rows_open(pt_rows *rows, const char *folder, const char *name);
bool pt_rows_next(pt_rows *rows);
void pt_rows_close(pt_rows *rows);

#endif
