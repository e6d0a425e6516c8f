/* The animation of a report. It plays by CSS alone, and needs no gnuplot. */
#ifndef PT_RESULTS_ANIMATION_H
#define PT_RESULTS_ANIMATION_H

#include "results/html.h"

/* How many frames the run in this folder has kept. */
int pt_animation_length(const char *folder);

/* `number` tells the animations of a page apart, and `title` may be empty. */
void pt_animation_write(pt_html *html, const char *folder, int number, const char *title);

#endif
