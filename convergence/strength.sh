#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Strength' 'The stress at which a first crack starts, over the tensile strength: in a plain bar on
three meshes, and in a plate with a hole against Irwin&rsquo;s length E G / f&sup2; in radii. The stretch
criterion knows no strength.'
sweep bar strength.ini --vary $both --vary n="$(sized 10,20 10,20,40)"
all_within 'Plain bar, front' bar "$front" 'v("fracture.onset")' 0.97 1.03
finding 'The same, stretch, coarsest and finest' "$(least bar "$stretch" 'v("fracture.onset")'), $(largest bar "$stretch" 'v("fracture.onset")')"
[ "$SIZE" = full ] || { finish; exit; }
mesh coarse hole.geo
mesh fine hole.geo -setnumber h 0.025
for kind in coarse fine; do
    sweep $kind strength.ini --vary fracture.criterion=front,stretch --vary irwin=10,1,0.1,0.01 --set mesh.size= --set mesh.cells= \
        --set mesh.file="$PWD/$kind.msh" --set boundary.grips.on=top --set boundary.grips.ux= --set 'boundary.grips.uy=t * y / 1000' \
        --set boundary.planes.on=left,bottom --set boundary.planes.symmetry=yes --set 'fracture.where=y < 0.6 && x < 8' \
        --set time.first=0.3 --set time.end=1.1
    verdict "Smallest hole, $kind, front" "$(largest $kind "$front"' && v("irwin") == 10' 'v("fracture.onset")')" 0.9 1.03
    # The stress is judged over half of Irwin's length, where it has fallen by about 1 %.
    verdict "Largest hole, $kind, front" "$(largest $kind "$front"' && v("irwin") == 0.01' 'v("fracture.onset")')" 0.333 0.35
    table $kind 1 fracture.criterion irwin fracture.onset
done
finish
