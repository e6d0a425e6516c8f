/* The critical stretch criterion (Silling and Askari 2005). A bond's overload is its stretch over
 * its critical stretch, which is the geometric mean of those at its ends. */
#ifndef PT_FRACTURE_STRETCH_H
#define PT_FRACTURE_STRETCH_H

#include "fracture/grading.h"
#include "fracture/symmetry.h"
#include "materials/factors.h"

typedef struct {
    double *own_inverse_root; /* 1 / √(critical stretch) of each node */
    double *inverse_root; /* the same times the factors of grading and temperature; 0 where fracture
                             is kept out */
    const pt_factors *factors; /* borrowed; NULL if the temperature changes no critical stretch */
    const pt_material_map *materials; /* borrowed */
    pt_grading grading;
    pt_symmetry symmetry;
    double *peak; /* each node's largest overload */
    pt_list near; /* the nodes that were near to failing at the last scan or since */
    bool *is_near;
    pt_bond *family;
} pt_stretch_state;

#endif
