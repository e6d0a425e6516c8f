#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The quench' 'Cracks from the long edge beyond 5 mm from the corner, over three seeds. There
is no exact solution, and no table of measurements could be had; the trends are those reported of
the experiments.'
sweep quench ../examples/quench.ini --vary T0=300,350,400,500,600 --vary model.conductivity_law=directional,sealed \
    --vary fracture.calibration=energy,griffith --vary fracture.seed=1,2,3 --set output.every=0
edge=boundaries.long_edge.cracks
rows quench '{ k = v("T0") "," v("model.conductivity_law") "," v("fracture.calibration")
        if (!(k in runs)) order[++count] = k
        runs[k]++; cracks[k] += v("'$edge'.count"); spacing[k] += v("'$edge'.spacing"); depth[k] += v("'$edge'.longest") }
    END { print "T0,law,calibration,count,spacing,depth"
        for (i = 1; i <= count; i++) { k = order[i]; print k, cracks[k] / runs[k], 1e3 * spacing[k] / runs[k], depth[k] / runs[k] / 5e-3 } }' >means.csv
severe='v("T0") == 600 && v("fracture.calibration") == "energy"'
verdict 'Fewest cracks at 600 degrees' "$(least quench "$severe" "v(\"$edge.count\")")" 9 100
all_within 'Longest crack at 600 degrees, over the half height' quench "$severe" "v(\"$edge.longest\") / 5e-3" 0.6 0.8
for quantity in count depth; do
    verdict "Least growth of the mean $quantity from 300 to 400 to 600 degrees, as a ratio" "$(rows means \
        'v("T0") ~ /^[346]00$/ { k = v("law") v("calibration"); x = v("'$quantity'")
            if (k in last && (!seen++ || x / last[k] < worst)) worst = x / last[k]; last[k] = x } END { printf "%.3f", worst }')" 1 10
done
figure quench
table means 1 T0 law calibration count spacing depth
finish
