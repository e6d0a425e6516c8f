#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Any Poisson ratio' 'The state-based solid: the modulus and the ratio of a free bar in
tension, and the heated plate against its series.'
ratios=0,0.2,0.3,0.45
n=$(sized 40 80)
sweep stress bar.ini --vary nu=$ratios --set n="$n"
sweep strain bar.ini --vary nu=$ratios --set n="$n" --set model.plane=strain
sweep solid bar.ini --vary nu=$ratios --set n="$(sized 24 40)" --set mesh.size=2,1,1 --set 'mesh.cells=2*n,n,n' \
    --set boundary.mirrors.on=left,bottom,back --set boundary.end.traction=1,0,0 \
    --set probe.along.at=1,0,0 --set probe.across.at=0,1,0 --set solver.tolerance=1e-6
along='v("probes.along.displacement.x")'
ratio="-v(\"probes.across.displacement.y\") / $along"
for kind in stress strain solid; do
    # In plane strain the strains are 1 - nu^2 and -nu (1 + nu).
    if [ $kind = strain ]; then nu="1 / (1 + 1 / ($ratio))" stiffer='(1 - v("nu")^2)'; else nu=$ratio stiffer=1; fi
    verdict "Largest error of the modulus, $kind" "$(largest $kind 1 "abs($stiffer / $along - 1)")" 0 0.01
    verdict "Largest error of the ratio, $kind" "$(largest $kind 1 "abs($nu - v(\"nu\"))")" 0 0.01
done

sweep plate-strain plate.ini --vary nu=$ratios --set model.theory=state --set n=100 --set interior=1
sweep plate-stress plate.ini --vary nu=$ratios --set model.theory=state --set n=100 --set interior=1 \
    --set model.plane=stress --set 'growth=1 + nu'
sweep plate-solid plate.ini --vary nu=$ratios --set model.theory=state --set n=100 --set interior=1 \
    --set mesh.size=0.02,1,0.02 --set mesh.cells=2,n,2 --set boundary.walls.on=left,right,bottom,back,front --set probe.top.at=0,1,0
for kind in stress strain solid; do
    verdict "Largest error of the plate at its top, $kind" "$(largest plate-$kind 1 \
        'v("errors.displacement_max") / v("probes.top.displacement.y")')" 0 0.005
done
table solid 1 nu probes.along.displacement.x probes.across.displacement.y
finish
