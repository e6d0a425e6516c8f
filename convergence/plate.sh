#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The heated plate' 'The first example of the paper against its series. At a fixed horizon
ratio the horizon shrinks with the cells (δ-convergence); at a fixed horizon the cells shrink alone
(m-convergence), towards a nonlocal solution that differs from the classical one.'
cells=$(sized 40,80,160 40,80,160,320)
sweep delta plate.ini --vary m=2,3,4 --vary model.moment_fitting=yes,no --vary n="$cells"
fitted='v("model.moment_fitting") == "yes"'
order 'Order of the temperature' delta errors.temperature_l2 1 2
order 'Order of the interior displacement' delta errors.displacement_l2 "$fitted" 2
# On coarse meshes the error of order 2 partly cancels the one that stays, so only the last two count.
all_within 'Order without moment fitting, which converges to a wrong answer' delta \
    "!($fitted) && v(\"n\") == ${cells##*,}" 'v("order.displacement_l2")' -0.2 0.2
for m in 2 3 4; do
    finding "Error without moment fitting at a horizon of $m cells" \
        "$(largest delta "!($fitted) && v(\"m\") == $m && v(\"n\") == 160" 'v("errors.displacement_relative")')"
done

sweep surface plate.ini --vary model.surface_correction=yes,no --vary n="$cells" --set interior=1
order 'Order up to the free surface, with its correction' surface errors.displacement_l2 'v("model.surface_correction") == "yes"' 2
for correction in yes no; do
    finding "Largest error at 160 cells, surface correction: $correction" \
        "$(largest surface "v(\"model.surface_correction\") == \"$correction\" && v(\"n\") == 160" 'v("errors.displacement_max")')"
done

# It has no mirrors, so the strip must be some horizons wide.
sweep correspondence plate.ini --vary n="$(sized 80,160 80,160,320)" --set model.theory=correspondence \
    --set nu=0.4 --set interior=1 --set mesh.size=0.4,1 --set 'mesh.cells=0.4*n,n'
order 'Order under correspondence theory, up to the free surface' correspondence errors.displacement_l2 1 2

sweep ratio plate.ini --vary delta=0.1,0.05 --vary m="$(sized 4,8 2,3,4,6,8,12)" --set n='m / delta'
verdict 'Order in the horizon of the nonlocal solution, at 8 cells a horizon' "$(rows ratio \
    'v("m") == 8 { e[v("delta")] = v("errors.displacement_l2") } END { printf "%.3f", log(e[0.1] / e[0.05]) / log(2) }')" 1.8 2.2
figure plate
table delta 1 m model.moment_fitting n errors.temperature_l2 errors.displacement_l2 order.displacement_l2
finish
