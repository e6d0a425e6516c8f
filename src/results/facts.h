/* The parts of a report that are words and numbers. */
#ifndef PT_RESULTS_FACTS_H
#define PT_RESULTS_FACTS_H

#include "results/html.h"

void pt_facts_warnings(pt_html *html);
void pt_facts_case(pt_html *html, const cJSON *resolved);
void pt_facts_of_run(pt_html *html);
void pt_facts_of_sweep(pt_html *html);

#endif
