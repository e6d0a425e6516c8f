/* Fields that are not singular at a tip, and so must give no K. The weights do respond to them, by
 * errors that vanish only with the horizon. So each is fitted round the tip, and its response is
 * subtracted. */
#ifndef PT_FRACTURE_REGULAR_FIELDS_H
#define PT_FRACTURE_REGULAR_FIELDS_H

#include "fracture/fronts.h"

/* Of rigid motion and free expansion, from the weights; and sets the tip's `face_response`. All
 * ranks call it together. */
void pt_tip_subtract_regular_fields(const pt_fronts *fronts, pt_tip *tip);

#endif
