#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Air in the cracks' 'Cracks that hold air, with the conductance 0.03 W/(m K) over their opening and a
least gap of 0.1 &micro;m, against sealed ones and ones that do not resist heat.'
air='0.03 / (opening + 1e-7)'
gaps="fracture.conductance=0,$air,1e15"
of() { largest "$1" "NR == $2 + 1" "$3"; }

sweep pellet ../examples/pellet.ini --vary fracture.conductance="0,2.639e-3 * temperature^0.7085 / (opening + 2e-6),1e15" --set time.steps="$(sized 5 20)"
centre='v("probes.centre.temperature")'
verdict 'Centre of the pellet with helium in its cracks, less that with none that resist, in K' \
    "$(rows pellet "{ at[NR - 1] = $centre } END { printf \"%.1f\", at[2] - at[3] }")" 0.1 1000
table pellet 1 fracture.conductance probes.centre.temperature fracture.count
[ "$SIZE" = full ] || { finish; exit; }

sweep quench ../examples/quench.ini --vary "$gaps" --set fracture.criterion=front --set material.tensile_strength=180e6 --set output.every=0
for column in fracture.count fracture.length fracture.longest probes.centre.temperature; do
    finding "The quench, $column: sealed, air, none" "$(of quench 1 "v(\"$column\")"), $(of quench 2 "v(\"$column\")"), $(of quench 3 "v(\"$column\")")"
done

for load in thermal combined; do
    k=0
    for gap in 0 "$air" 1e15; do
        k=$((k + 1))
        sweep "$load-$k" "../examples/cruciform-$load.ini" --vary fracture.criterion=front --set "fracture.conductance=$gap" --set "crack.corner.conductance=$gap"
        finding "The $load cruciform with the conductance $gap: onset, direction" "$(of "$load-$k" 1 'v("fracture.onset")'), $(cruciform_direction "$load-$k"/*=front)"
    done
done
finish
