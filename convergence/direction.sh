#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Direction and toughness' 'A crack pulled normal to itself, at every angle to the mesh: the error of
the chord of its new part, and G / G<sub>c</sub> when it runs in the clamped strip. No calibration.'
# The worse of the two ends that lie furthest along the crack's line.
error='c0 = cos(v("parameters.angle") * degree); s0 = sin(v("parameters.angle") * degree)
    for (side = -1; side <= 1; side += 2) { far = 0
        for (c = 1; c <= cracks; c++) for (k = 1; k <= points[c]; k++) {
            along = side * (c0 * x[c, k] + s0 * y[c, k]) - 0.15
            if (along > far) { far = along; e = atan2(side * (c0 * y[c, k] - s0 * x[c, k]), along) / degree } }
        if (far < 0.2) { result = ""; break }
        if (result == "" || abs(e) > abs(result)) result = e }'
judge() {
    add_measure "$1" error "$error"
    verdict "Largest error of direction in degrees, $2, front" "$(largest "$1" "$front" 'abs(v("error"))')" 0 1
    finding "The same, stretch" "$(largest "$1" "$stretch" 'abs(v("error"))')"
}
angles=$(sized 25 0,5,10,15,20,25,30,35,40,45)
sweep grid direction.ini --vary $both --vary angle="$angles" --set n="$(sized 80 120)"
judge grid 'on a grid'
sweep strip strip.ini --vary fracture.criterion="$(sized front stretch,front)" --vary angle="$angles" \
    --set time.first=0.9 --set time.end="$(sized 1.1 1.9)" --set time.steps="$(sized 21 76)"
add_runs strip
all_within 'G at which the crack runs, front' strip "$front" 'v("runs")' 0.97 1.03
[ "$SIZE" = full ] || { finish; exit; }
finding 'The same, stretch' "$(least strip "$stretch" 'v("runs")') to $(largest strip "$stretch" 'v("runs")')"

mesh triangles box.geo
mesh graded box.geo -setnumber grade 4
for kind in triangles graded; do
    sweep $kind direction.ini --vary $both --vary angle=0,5,10,15,20,25,30 \
        --set mesh.size= --set mesh.cells= --set mesh.origin= --set mesh.file="$PWD/$kind.msh"
    judge $kind "$kind"
    # The rim lowers G alike on every mesh, so the grid, which the strip has judged, is the reference.
    all_within "G at onset over the grid's, $kind, front" $kind "$front" \
        "v(\"fracture.onset\") / $(rows grid "$front"' { sum += v("fracture.onset"); count++ } END { print sum / count }')" 0.97 1.03
done
sweep sizes direction.ini --vary $both --vary n=60,240
judge sizes 'at 20 degrees on 60 and 240 cells'
sweep ratios direction.ini --vary $both --vary m=2,5
judge ratios 'at 20 degrees with horizons of 2 and 5 cells'

mesh notch notch.geo
sweep notch notch.ini --vary $both --set mesh.file="$PWD/notch.msh"
add_measure notch end 'for (c = 1; c <= cracks; c++) if (height(c, 39.5) != "") result = height(c, 39.5)'
verdict 'Where the crack from a notch leaves the plate, in cells from its line, front' "$(largest notch "$front" 'abs(v("end")) / 0.6')" 0 1
finding 'The same, stretch' "$(largest notch "$stretch" 'abs(v("end")) / 0.6')"
figure direction
table grid 1 fracture.criterion angle error fracture.onset
finish
