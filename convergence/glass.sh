#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The glass strip' 'A crack that follows the edge of a cold bath. Theory is the Wiener&ndash;Hopf
solution for an endless strip; the oscillation has only been simulated, with an onset between 127 and 147 K.'
straight='--set offset=0 --set length=64 --set time.end=20 --set time.steps=40 --set output.every=0'
# shellcheck disable=SC2086 # a list of options
sweep leads ../examples/glass-strip.ini --vary fracture.criterion="$(sized front front,stretch)" --vary drop="$(sized 87 67,87,107,127)" $straight
add_measure leads lead 'split("67 1.19 87 1.75 107 2.15 127 2.46", theory, " ")
    for (c = 1; c <= cracks; c++) for (k = 1; k <= points[c]; k++) if (result == "" || x[c, k] - 32 > result) result = x[c, k] - 32
    for (k = 1; k < 8; k += 2) if (theory[k] == v("drop")) result /= theory[k + 1]'
all_within 'Lead over the theory, front' leads "$front" 'v("lead")' 0.95 1.05
[ "$SIZE" = full ] || { finish; exit; }
finding 'The same, stretch' "$(least leads "$stretch" 'v("lead")') to $(largest leads "$stretch" 'v("lead")')"

sweep threshold ../examples/glass-strip.ini --vary drop=48.8,50,51.4,52.7,53.3,53.9 --set length=64 --set 'crack.first.points=0, 0, 32, 0' \
    --set 'initial.temperature=drop * (1 - exp(-max(x - 30.5 - t, 0) / 1.175))' --set time.end=3 --set time.steps=60 --set output.every=0
verdict 'Least drop that a crack follows, over 51.4 K, front' "$(least threshold 'v("fracture.longest") > 33.5' 'v("drop") / 51.4')" 0.95 1.05

# The largest distance from the middle over the last 14 mm, which is more than a wave.
swing='result = 0; for (c = 1; c <= cracks; c++) for (k = 1; k <= points[c]; k++) if (x[c, k] > 50 && abs(y[c, k]) > result) result = abs(y[c, k])'
sweep back ../examples/glass-strip.ini --vary $both --set drop=87 --set offset=0.9 --set output.every=0
add_measure back swing "$swing"
verdict 'Distance from the middle at 87 K, from 0.9 mm, in cells, front' "$(largest back "$front" 'v("swing") / 0.25')" 0 1
finding 'The same, stretch' "$(largest back "$stretch" 'v("swing") / 0.25')"
sweep onset ../examples/glass-strip.ini --vary n=48,80 --vary drop=135,150,165,180 --set output.every=0
add_measure onset swing "$(echo "$swing" | sed 's/> 50/> (v("drop") == 180 ? 20 : 50)/')"
add_measure onset crossings 'result = 0; for (k = 2; k <= points[1]; k++) if (abs(y[1, k]) > 0.3 && y[1, k] * (result % 2 ? -1 : 1) < 0) result++'
verdict 'Fewest swings across the middle at 180 K, front' "$(least onset 'v("drop") == 180' 'v("crossings")')" 3 1000
# Below the onset too, the tip wanders between the rows of nodes on its two sides.
for n in 48 80; do
    finding "Least drop at which the swing outgrows its first 0.5 mm, $n cells" "$(least onset "v(\"n\") == $n && v(\"swing\") > 0.5" 'v("drop")')"
done
table onset 1 n drop swing crossings
finish
