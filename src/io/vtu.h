/* Fields for ParaView: compressed VTU files, and the PVD file that lists them by time. Under MPI
 * each rank writes its own elements, and a PVTU file joins them. */
#ifndef PT_IO_VTU_H
#define PT_IO_VTU_H

#include "measures/crack_surfaces.h"

typedef struct {
    int step;
    double time;
    bool split; /* among ranks */
} pt_frame;

/* The names of all field files, as a regular expression. */
#define PT_FRAME_NAMES "fields_[0-9]{4,10}(\\.p?vtu|_[0-9]+\\.vtu)"

/* The file name of a rank's piece or, for PT_NONE, of the whole frame. */
const char *pt_frame_name(pt_arena *arena, int step, bool split, int rank);

/* The step in a field file's name; PT_NONE for any other name. */
int pt_frame_step(const char *name);

bool pt_frame_exists(const char *folder, int step, bool split);

pt_status pt_vtu_write(const char *folder, const pt_simulation *simulation);
pt_status pt_pvd_write(const char *folder, int count, const pt_frame *frames);

#define PT_CRACK_SURFACES_NAME "cracks.vtu"
pt_status pt_vtu_write_cracks(const char *folder, pt_crack_surfaces surfaces);

#endif
