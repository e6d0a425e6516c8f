#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The cruciform plate' 'The direction of the crack 12 mm from its first tip, from the x axis,
against the range of the published paths; and the share of the load at which it starts, against a
finite element estimate.'

# direction FOLDER: where the first crack leaves the circle about the tip, once past the tip
direction() {
    awk 'NF == 0 { exit } { x = 1e3 * $1 - 17.93; y = 1e3 * $2 + 17.93 }
        NR > 1 && x * x + y * y >= 144 && px * px + py * py < 144 {
            dx = x - px; dy = y - py; a = dx * dx + dy * dy; b = px * dx + py * dy
            s = (sqrt(b * b - a * (px * px + py * py - 144)) - b) / a
            angle = atan2(py + s * dy, px + s * dx) * 45 / atan2(1, 1)
            printf "%.1f", angle < 0 ? angle + 360 : angle; exit }
        { px = x; py = y }' "$1/cracks.dat"
}

for row in 'mechanical 170 183 0.48' 'thermal 74 98 0.34' 'combined 125 140 0.26'; do
    # shellcheck disable=SC2086 # four words
    set -- $row
    sweep "$1" "../examples/cruciform-$1.ini" --vary model.conductivity_law="$(sized sealed sealed,directional)"
    sealed=$(direction "$1"/*=sealed)
    verdict "Direction, $1, sealed" "$sealed" "$2" "$3"
    finding "Onset, $1, sealed (estimate $4)" "$(largest "$1" 'v("model.conductivity_law") == "sealed"' 'v("fracture.onset")')"
    [ "$SIZE" = full ] || continue
    finding "Direction and onset, $1, directional" \
        "$(direction "$1"/*=directional), $(largest "$1" 'v("model.conductivity_law") == "directional"' 'v("fracture.onset")')"
    sweep "front-$1" "../examples/cruciform-$1.ini" --vary model.conductivity_law=sealed,directional,scalar --set fracture.criterion=front
    tracked=$(direction "front-$1"/*=sealed)
    finding "Direction, $1, front: sealed, directional, scalar" "$tracked, $(direction "front-$1"/*=directional), $(direction "front-$1"/*=scalar)"
    mesh halved ../examples/cruciform.geo -setnumber h 0.5
    mesh turned cruciform-turned.geo
    for kind in halved turned; do
        sweep "$kind-$1" "../examples/cruciform-$1.ini" --vary fracture.criterion=front --set mesh.file="$PWD/$kind.msh" --set time.steps=50
        verdict "Change on the $kind mesh, $1, front, in degrees" "$(awk "BEGIN { print $(direction "$kind-$1"/*=front) - $tracked }")" -2 2
    done
    sweep "whole-$1" "../examples/cruciform-$1.ini" --vary model.peridynamic_where=1
    verdict "All peridynamic less coupled, $1, in degrees" "$(awk "BEGIN { print $(direction "whole-$1"/*=1) - $sealed }")" -3 3
done
figure cruciform
finish
