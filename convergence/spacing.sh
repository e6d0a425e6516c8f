#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Spacing against depth' 'A quenched half plane. With l the square of K<sub>c</sub> / (E α ΔT), the
spacing d of the cracks that reach the depth a should follow one power law for all drops; a published fit to
simulations has d / l = 4.4 (a / l)<sup>0.77</sup>.'
sweep spacing spacing.ini --vary fracture.criterion="$(sized front front,stretch)" --vary drop="$(sized 1 1,1.4)" --set n="$(sized 0.5 1)"
# Least squares in the logarithms, over depths from 30 to 200.
fit='sx = sy = sxx = sxy = used = 0
    for (a = 30; a <= 200; a *= 1.1) { count = 0
        for (c = 1; c <= cracks; c++) { deepest = 0
            for (k = 1; k <= points[c]; k++) if (y[c, k] > deepest) deepest = y[c, k]
            if (y[c, 1] < 1e-6 && deepest >= a) count += x[c, 1] == 0 || x[c, 1] == 2400 ? 0.5 : 1 }
        if (!count) continue
        lx = log(a * v("drop")^2); ly = log(2400 / count * v("drop")^2); sx += lx; sy += ly; sxx += lx * lx; sxy += lx * ly; used++ }
    slope = (used * sxy - sx * sy) / (used * sxx - sx * sx)'
add_measure spacing exponent "$fit; result = slope"
add_measure spacing at100 "$fit; result = exp(sy / used + slope * (log(100) - sx / used)) / (4.4 * 100^0.77)"
all_within 'Exponent, front' spacing "$front" 'v("exponent")' 0.7 0.9
all_within 'Spacing at a = 100 l over the published fit, front' spacing "$front" 'v("at100")' 0.5 2
[ "$SIZE" != full ] || finding 'Exponent, stretch' "$(least spacing "$stretch" 'v("exponent")') to $(largest spacing "$stretch" 'v("exponent")')"
table spacing 1 fracture.criterion drop exponent at100 fracture.count
finish
