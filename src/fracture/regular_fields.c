#include "fracture/regular_fields.h"

#include "base/dense.h"
#include "materials/anisotropy.h"

enum { RIGID = 3, EXPANSIONS = 4, THERMAL_TERMS = 7 };

/* A node in the fits, with lengths in horizons. */
typedef struct {
    double weight;
    pt_xy rigid[RIGID], expansion[EXPANSIONS];
    double thermal[THERMAL_TERMS];
    bool across; /* whether its motion across the crack counts */
} fit_terms;

/* A free strain Re(c z^k) displaces by c z^(k+1) / (k + 1) without stress. The power 1/2 is the
 * jump of temperature across an insulated crack. In a plane of symmetry only the even fields can
 * arise, there is no turn, and the held nodes tell how far the plane has moved. */
static fit_terms terms_at(const pt_fronts *fronts, const pt_tip *tip, const pt_weight *w) {
    const pt_mesh *mesh = fronts->mesh;
    const double horizon = tip->place.horizon, whole = tip->plane == PT_NONE, reach = 2;
    const pt_xy frame = tip->frame, root = w->root / sqrt(horizon), z = root * root;
    const double x = creal(z), y = cimag(z), fall = fmax(0, 1 - pt_xy_dot(z, z) / (reach * reach));
    return (fit_terms){
        mesh->volume[w->node] / (horizon * horizon * mesh->grid.thickness) * fall * fall,
        {frame, I * frame, whole * I * z * frame},
        {horizon * z * frame, horizon * z * z / 2 * frame, -whole * I * horizon * z * z / 2 * frame,
         -whole * I * horizon * z * root / 1.5 * frame},
        {1, x, whole * y, whole * cimag(root), x * x, whole * x * y, y * y},
        whole || pt_supports_hold_in_plane(fronts->supports, w->node, tip->plane)};
}

/* Takes from the weights their response to the rigid motion that fits the displacement best. */
static void subtract_rigid_motion(const pt_fronts *fronts, pt_tip *tip) {
    struct {
        double normal[RIGID * RIGID], response[PT_MODES][RIGID];
    } sums = {0};
    for (const pt_weight *w = tip->weights;
         tip->weight_count > 0 && w < tip->weights + tip->weight_count; w++) {
        const fit_terms t = terms_at(fronts, tip, w);
        for (int i = 0; i < RIGID; i++) {
            for (int j = 0; j < RIGID; j++)
                sums.normal[i * RIGID + j] +=
                    (i == 0 || t.across) * t.weight * pt_xy_dot(t.rigid[i], t.rigid[j]);
            for (int mode = 0; mode < PT_MODES; mode++)
                sums.response[mode][i] += pt_xy_dot(w->force[mode], t.rigid[i]);
        }
    }
    pt_part_reduce(fronts->mesh->part, PT_SUM, sizeof sums / sizeof(double), (double *)&sums);
    double shares[PT_MODES][RIGID];
    for (int mode = 0; mode < PT_MODES; mode++)
        pt_dense_solve(RIGID, sums.normal, sums.response[mode], 1e-12, shares[mode]);
    for (pt_index k = 0; k < tip->weight_count; k++) {
        const fit_terms t = terms_at(fronts, tip, &tip->weights[k]);
        for (int v = 0; v < PT_MODES * RIGID; v++)
            tip->weights[k].force[v / RIGID] -= (v % RIGID == 0 || t.across) * t.weight *
                                                shares[v / RIGID][v % RIGID] * t.rigid[v % RIGID];
    }
}

/* Likewise for the free expansion under the value, the gradient and the jump of the free strain. */
static void subtract_expansion(const pt_fronts *fronts, pt_tip *tip) {
    struct {
        double normal[THERMAL_TERMS * THERMAL_TERMS], response[PT_MODES][THERMAL_TERMS];
    } sums = {0};
    for (const pt_weight *w = tip->weights;
         tip->weight_count > 0 && w < tip->weights + tip->weight_count; w++) {
        const fit_terms t = terms_at(fronts, tip, w);
        for (int v = 0; v < THERMAL_TERMS * THERMAL_TERMS; v++)
            sums.normal[v] +=
                t.weight * t.thermal[v / THERMAL_TERMS] * t.thermal[v % THERMAL_TERMS];
        for (int v = 0; v < PT_MODES * EXPANSIONS; v++)
            sums.response[v / EXPANSIONS][v % EXPANSIONS] +=
                pt_xy_dot(w->force[v / EXPANSIONS], t.expansion[v % EXPANSIONS]);
    }
    pt_part_reduce(fronts->mesh->part, PT_SUM, sizeof sums / sizeof(double), (double *)&sums);
    double shares[PT_MODES][THERMAL_TERMS];
    for (int mode = 0; mode < PT_MODES; mode++)
        pt_dense_solve(THERMAL_TERMS, sums.normal, sums.response[mode], 1e-12, shares[mode]);
    for (pt_index k = 0; k < tip->weight_count; k++) {
        const fit_terms t = terms_at(fronts, tip, &tip->weights[k]);
        for (int v = 0; v < PT_MODES * THERMAL_TERMS; v++)
            tip->weights[k].thermal[v / THERMAL_TERMS] -=
                t.weight * shares[v / THERMAL_TERMS][v % THERMAL_TERMS] *
                t.thermal[v % THERMAL_TERMS];
    }
}

/* A uniform stress across the crack or along it, which loads on its faces can keep up. */
static void find_face_response(const pt_fronts *fronts, pt_tip *tip) {
    const pt_elasticity *solid = &tip->place.material->solid;
    const double shear = tip->place.young * pt_elasticity_shear(solid),
                 bulk = tip->place.young * pt_elasticity_lame(solid) + shear;
    double *response = tip->face_response;
    response[PT_OPENING] = response[PT_SLIDING] = 0;
    for (pt_index k = 0; k < tip->weight_count; k++) {
        const pt_weight *w = &tip->weights[k];
        const pt_xy z = w->root * w->root;
        response[PT_OPENING] +=
            pt_xy_dot(w->force[PT_OPENING], (z / bulk - conj(z) / shear) / 4 * tip->frame);
        response[PT_SLIDING] += pt_xy_dot(w->force[PT_SLIDING], cimag(z) / shear * tip->frame);
    }
    pt_part_reduce(fronts->mesh->part, PT_SUM, PT_MODES, response);
}

void pt_tip_subtract_regular_fields(const pt_fronts *fronts, pt_tip *tip) {
    subtract_rigid_motion(fronts, tip);
    subtract_expansion(fronts, tip);
    find_face_response(fronts, tip);
}
