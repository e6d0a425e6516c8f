/* The parts of a case that heat and mechanics are given. They see nothing else of it. */
#ifndef PT_BODY_PARAMETERS_H
#define PT_BODY_PARAMETERS_H

#include "case/case.h"
#include "mechanics/parameters.h"

pt_heat_parameters pt_case_heat(const pt_case *problem, const pt_material_map *materials,
                                const pt_interfaces *interfaces);
pt_loading pt_case_loading(const pt_case *problem);
pt_mechanics_parameters pt_case_mechanics(const pt_case *problem, double critical_stretch);

#endif
