/* The cracks of a simulation, with their stress intensities, under either criterion. */
#ifndef PT_MEASURES_CRACK_LINES_H
#define PT_MEASURES_CRACK_LINES_H

#include "measures/intensity.h"

/* Tracked fronts as they are; otherwise the lines that are traced from the broken bonds. */
pt_status pt_crack_lines_get(pt_arena *arena, const pt_simulation *simulation, pt_cracks *cracks);

/* As pt_intensity_measure, for those. */
pt_status pt_crack_lines_intensity(const pt_simulation *simulation, pt_cracks cracks, int crack,
                                   int end, pt_intensity *intensity);

#endif
