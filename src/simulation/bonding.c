#include "simulation/bonding.h"

#include "bonds/grid.h"
#include "mechanics/supports.h"
#include "simulation/calibration.h"

static pt_status find_strengths(const pt_case *problem, double *strengths, double *weakest) {
    *weakest = 0;
    for (int m = 0; m < problem->material_count && problem->mechanics != PT_MECHANICS_OFF; m++) {
        PT_TRY(pt_calibration_critical_stretch(problem, &problem->materials[m], &strengths[m]));
        if (strengths[m] > 0 && (*weakest == 0 || strengths[m] < *weakest))
            *weakest = strengths[m];
    }
    for (int m = 0; *weakest > 0 && m < problem->material_count; m++)
        strengths[m] /= *weakest;
    return pt_ok();
}

static pt_status make_lists(pt_arena *scratch, const pt_case *problem, const pt_matter *matter,
                            const double *strengths, pt_bonding *bonding) {
    pt_sites sites;
    PT_TRY(pt_sites_at_nodes(scratch, matter, &problem->bonds, &sites));
    PT_TRY(pt_list_bonds_create(&sites, &problem->bonds, strengths, pt_instructions_best(),
                                &bonding->bonds));
    return problem->quadrature == PT_QUADRATURE_GAUSS
               ? pt_gauss_bonds_create(&sites, &problem->bonds, strengths, &bonding->gauss)
               : pt_ok();
}

static pt_status make_grid(const pt_case *problem, const pt_mesh *mesh,
                           const pt_selection *selections, pt_bonding *bonding) {
    pt_bond_model model = problem->bonds;
    int holder[PT_FACES];
    pt_supports_find_mirrors(problem, mesh, selections, holder);
    for (int face = 0; face < PT_FACES; face++)
        model.mirror[face] = holder[face] != PT_NONE;
    return pt_grid_bonds_create(mesh, &model, pt_instructions_best(), &bonding->bonds);
}

pt_status pt_bonding_make(const pt_case *problem, const pt_matter *matter,
                          const pt_selection *selections, pt_bonding *bonding) {
    double strengths[PT_MOST_MATERIALS] = {0};
    PT_TRY(find_strengths(problem, strengths, &bonding->critical_stretch));
    pt_arena scratch = {0};
    const pt_status status = pt_case_uses_grid_form(problem)
                                 ? make_grid(problem, matter->mesh, selections, bonding)
                                 : make_lists(&scratch, problem, matter, strengths, bonding);
    pt_arena_release(&scratch);
    PT_TRY(status);
    if (problem->bonds.state_based && !problem->bonds.weightless)
        PT_TRY(bonding->gauss ? pt_bonds_add_dilatation(bonding->gauss->bonds, matter,
                                                        bonding->gauss->cloud.node_of)
                              : pt_bonds_add_dilatation(bonding->bonds, matter, NULL));
    for (int k = 0; k < problem->precrack_count; k++) {
        PT_TRY(pt_precrack_cut(&problem->precracks[k], bonding->bonds));
        if (bonding->gauss)
            PT_TRY(pt_precrack_cut(&problem->precracks[k], bonding->gauss->bonds));
    }
    return pt_ok();
}
