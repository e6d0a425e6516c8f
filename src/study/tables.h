/* A sweep's tables: sweep.csv, orders.csv and sweep.tex. */
#ifndef PT_STUDY_TABLES_H
#define PT_STUDY_TABLES_H

#include "study/orders.h"

/* As a regular expression. */
#define PT_TABLE_NAMES "(sweep|orders)\\.csv|sweep\\.tex"

/* `digest` is the table for people (digest.h). */
pt_status pt_tables_write(pt_sweep *sweep, pt_orders orders, const cJSON *digest);

#endif
