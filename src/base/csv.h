/* Two columns of numbers from a CSV file, as people and spreadsheets save it. */
#ifndef PT_BASE_CSV_H
#define PT_BASE_CSV_H

#include "base/arena.h"
#include "base/text.h"

/* At least two points, all finite, with x strictly rising. */
typedef struct {
    pt_index count;
    double *x, *y;
} pt_csv_columns;

/* What a case says of the file. */
typedef struct {
    pt_words names; /* of the two columns, by header or by number from 1; none for the first two */
    char decimal;   /* '.' or ',', or 0 to tell it from the file */
    pt_origin origin; /* of that choice, for messages */
} pt_csv_choice;

/* The columns live in the arena. A fault is reported with the file, its line and the cause. */
pt_status pt_csv_read(pt_arena *arena, const char *path, pt_csv_choice choice,
                      pt_csv_columns *columns);

/* The same from memory; `bytes` ends with an added NUL. */
pt_status pt_csv_parse(pt_arena *arena, const char *path, const char *bytes, size_t length,
                       pt_csv_choice choice, pt_csv_columns *columns);

#endif
