/* The critical stretch that a case's fracture energy stands for. */
#ifndef PT_BODY_CALIBRATION_H
#define PT_BODY_CALIBRATION_H

#include "case/case.h"

/* 0 if bonds never break. Griffith's calibration runs a crack through a small clamped strip with
 * the case's own bonds, and scales the stretch so that this takes the fracture energy. */
pt_status pt_calibration_critical_stretch(const pt_case *problem, const pt_material *material,
                                          double *stretch);

#endif
