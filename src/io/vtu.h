/* Fields for ParaView: compressed VTU files, and the PVD file that lists them by time. Under MPI
 * each rank writes its own elements, and a PVTU file joins them. */
#ifndef PT_IO_VTU_H
#define PT_IO_VTU_H

#include "simulation/simulation.h"

typedef struct {
    int step;
    double time;
    bool split; /* among ranks */
} pt_frame;

bool pt_frame_exists(const char *folder, int step, bool split);

pt_status pt_vtu_write(const char *folder, const pt_simulation *simulation);
pt_status pt_pvd_write(const char *folder, int count, const pt_frame *frames);

#endif
