/* Figures that put the runs of a sweep together: their fields, cracks, profiles and loads. */
#ifndef PT_STUDY_COMPARISONS_H
#define PT_STUDY_COMPARISONS_H

#include "figures/album.h"
#include "study/orders.h"

#define PT_COMPARISON_PREFIX "compare_"
#define PT_COMPARISON_FILES                                                                        \
    PT_COMPARISON_PREFIX "(temperature|displacement|damage|heat_flux|stress_principal|cracks|"     \
                         "load_displacement)(_line_[A-Za-z0-9_-]+)?\\.(gp|dat|png)"

enum { PT_MOST_COMPARED = 12 };

/* The finest runs, if there is another factor that tells them apart; otherwise all. Of too many,
 * an even choice. */
typedef struct {
    int count, runs[PT_MOST_COMPARED];
    int fixed;        /* the factor that is at its finest, or PT_NONE */
    const char *note; /* for captions: which runs these are */
} pt_compared;

pt_compared pt_comparisons_choose(pt_sweep *sweep, pt_orders orders);

pt_status pt_comparisons_write(pt_sweep *sweep, const pt_compared *chosen, pt_album *album);

#endif
