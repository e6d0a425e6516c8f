#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Damage against crack angle and distance' 'The share of broken bonds at a node beside a
straight crack, against the share of a disc. The curves allow for the distance of the node.'
ratios=$(sized 8 2,3,4,6,8)
sweep angle damage.ini --vary angle="$(seq -s, 0 "$(sized 15 5)" 90)" --vary m="$ratios"
sweep distance damage.ini --vary eta="$(seq -s, 0.03 "$(sized 0.2 0.05)" 0.99)" --vary m="$ratios" --set angle=30
for by in angle distance; do
    for pair in damage:scalar damage_directional.x:d1 damage_directional.y:d2; do
        verdict "Largest error of ${pair#*:} by $by, at a horizon of 8 cells" \
            "$(largest $by 'v("m") == 8' "abs(v(\"probes.node.${pair%:*}\") - v(\"parameters.${pair#*:}\"))")" 0 0.05
    done
done
figure damage
table angle 'v("m") == 8' angle probes.node.damage probes.node.damage_directional.x parameters.d1 \
    probes.node.damage_directional.y parameters.d2
finish
