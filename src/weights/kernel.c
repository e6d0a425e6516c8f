#include "weights/kernel.h"

#include <gsl/gsl_integration.h>

static double exponential(double share, double length) {
    return exp(-share / length);
}

static double constant(double share, double length) {
    (void)share, (void)length;
    return 1;
}

static double conical(double share, double length) {
    (void)length;
    return 1 - share;
}

static const pt_kernel_kind kinds[] = {
    {"exponential", exponential},
    {"constant", constant},
    {"conical", conical},
};

const pt_kernel_kind *pt_kernel_kind_get(int row) {
    return row < PT_COUNT(kinds) ? &kinds[row] : NULL;
}

double pt_kernel_value(const pt_kernel *kernel, double distance) {
    return kernel->kind->shape(distance / kernel->horizon, kernel->length);
}

typedef struct {
    const pt_kernel *kernel;
    int power;
} moment;

static double integrand(double share, void *data) {
    const moment *m = data;
    return pow(share, m->power) * m->kernel->kind->shape(share, m->kernel->length);
}

double pt_kernel_moment(const pt_kernel *kernel, int power) {
    moment m = {kernel, power};
    const gsl_function function = {integrand, &m};
    double value = 0, unused[3];
    gsl_integration_qk61(&function, 0, 1, &value, &unused[0], &unused[1], &unused[2]);
    return value * pow(kernel->horizon, power + 1);
}

/* μ = ½ ∫ c ξx² ξy² / r² dV, which is τ0 π I3 / 8 in a plane and τ0 2π I4 / 15 in space. */
double pt_kernel_micromodulus(const pt_elasticity *solid, const pt_kernel *kernel) {
    const int dimension = pt_elasticity_dimension(solid);
    const double angular = dimension == 2 ? PT_PI / 8 : 2 * PT_PI / 15;
    return pt_elasticity_shear(solid) / (angular * pt_kernel_moment(kernel, dimension + 1));
}

/* ∫₀^δ f² dz, where f(z) is the share of a family's Σ k r² in bonds that cross a plane at the
 * distance z. */
static double crossing_share_squared(const pt_kernel *kernel, int dimension) {
    const int points = 400;
    double sum = 0;
    for (int i = 0; i < points; i++) {
        const double z = (i + 0.5) / points;
        double crossing = 0, all = 0;
        for (int j = 0; j < points; j++) {
            const double r = (j + 0.5) / points, weight = kernel->kind->shape(r, kernel->length) *
                                                          r * r * r * (dimension == 2 ? 1 : r);
            all += weight;
            crossing +=
                r <= z ? 0 : weight * (dimension == 2 ? acos(z / r) / PT_PI : (1 - z / r) / 2);
        }
        sum += crossing * crossing / (all * all);
    }
    return sum / points * kernel->horizon;
}

/* With every bond through a plane at the stretch s0, the pairwise energy per area is s0² τ0 I4 in
 * 2D and s0² τ0 π I5 / 2 in 3D. The dilatation on both sides adds s0² 2 β μ d (d + 2) ∫ f² dz. */
double pt_kernel_critical_stretch(const pt_elasticity *solid, const pt_kernel *kernel,
                                  double fracture_energy) {
    const int d = pt_elasticity_dimension(solid);
    const double excess = pt_elasticity_excess(solid),
                 pairs = (d == 2 ? 1 : PT_PI / 2) * pt_kernel_micromodulus(solid, kernel) *
                         pt_kernel_moment(kernel, d + 2);
    const double dilatation = fabs(excess) > 1e-12 ? 2 * excess * pt_elasticity_shear(solid) * d *
                                                         (d + 2) * crossing_share_squared(kernel, d)
                                                   : 0;
    return sqrt(fracture_energy / (pairs + dilatation));
}
