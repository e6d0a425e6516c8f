#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The quench under refinement' 'Alumina of 180 MPa: the cracks from the long edge that are deeper than
0.75 mm, and the least quench that cracks a piece of it.'
quench() {
    name=$1
    shift
    sweep "$name" ../examples/quench.ini --set material.tensile_strength=180e6 --set output.every=0 "$@"
    deep='result = 0; for (c = 1; c <= cracks; c++) if (y[c, 1] < 1e-6 && y[c, points[c]] > 0.75e-3) result +='
    add_measure "$name" count "$deep 1"
    add_measure "$name" depth "$deep 1e3 * y[c, points[c]]"
    add_measure "$name" long "$deep y[c, points[c]] > 2.5e-3"
}
quench drops --vary T0=300,600 --set fracture.criterion=front --set n="$(sized 25 50)"
verdict 'More cracks at 600 degrees than at 300, front' "$(rows drops '{ n[v("T0")] = v("fracture.count") } END { print n[600] - n[300] }')" 1 100
verdict 'Share of the deep ones that pass the middle, at 600 degrees' "$(largest drops 'v("T0") == 600' 'v("long") / v("count")')" 0.2 0.8
[ "$SIZE" = full ] || { finish; exit; }

quench grids --vary $both --vary n=60,120
box='box.geo -setnumber x0 0 -setnumber y0 0 -setnumber wide 25 -setnumber high 5'
# shellcheck disable=SC2086 # a list of options
mesh triangles $box -setnumber h 0.09 && mesh turned $box -setnumber h 0.09 -setnumber turn 20
quench meshes --vary mesh.file="$PWD/triangles.msh,$PWD/turned.msh" --set fracture.criterion=front --set mesh.size= --set mesh.cells= --set mesh.scale=1e-3
for row in 'count 0.75 1.25' 'depth 0.88 1.12'; do
    # shellcheck disable=SC2086 # three words
    set -- $row
    coarse=$(largest grids "$front"' && v("n") == 60' "v(\"$1\")")
    verdict "The $1 with n = 120 over that with 60, front" "$(largest grids "$front"' && v("n") == 120' "v(\"$1\") / $coarse")" "$2" "$3"
    all_within "The $1 on triangles and on a turned lattice over it, front" meshes 1 "v(\"$1\") / $coarse" "$2" "$3"
    finding "The $1 with n = 120 over that with 60, stretch" "$(rows grids "$stretch { n[v(\"n\")] = v(\"$1\") } END { printf \"%.2f\", n[120] / n[60] }")"
done

sweep least least-quench.ini --vary $both --vary n=50,100,200
ratio() { rows least "$1"' { at[v("n")] = v("fracture.onset") } END { printf "%.3f", at[200] / at[100] }'; }
verdict 'The least quench that cracks, finest mesh over the next, front' "$(ratio "$front")" 0.95 1.05
finding 'The same, stretch' "$(ratio "$stretch")"
table grids 1 fracture.criterion n count depth long
table least 1 fracture.criterion n fracture.onset
finish
