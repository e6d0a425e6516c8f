#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The cruciform plate' 'The direction of the crack 12 mm from its first tip, from the x axis,
against the range of the published paths; and the share of the load at which it starts, against a
finite element estimate.'

for row in 'mechanical 170 183 0.48' 'thermal 74 98 0.34' 'combined 125 140 0.26'; do
    # shellcheck disable=SC2086 # four words
    set -- $row
    sweep "$1" "../examples/cruciform-$1.ini" --vary model.conductivity_law="$(sized sealed sealed,directional)"
    sealed=$(cruciform_direction "$1"/*=sealed)
    verdict "Direction, $1, sealed" "$sealed" "$2" "$3"
    finding "Onset, $1, sealed (estimate $4)" "$(largest "$1" 'v("model.conductivity_law") == "sealed"' 'v("fracture.onset")')"
    [ "$SIZE" = full ] || continue
    finding "Direction and onset, $1, directional" \
        "$(cruciform_direction "$1"/*=directional), $(largest "$1" 'v("model.conductivity_law") == "directional"' 'v("fracture.onset")')"
    sweep "front-$1" "../examples/cruciform-$1.ini" --vary model.conductivity_law=sealed,directional,scalar --set fracture.criterion=front
    tracked=$(cruciform_direction "front-$1"/*=sealed)
    finding "Direction, $1, front: sealed, directional, scalar" "$tracked, $(cruciform_direction "front-$1"/*=directional), $(cruciform_direction "front-$1"/*=scalar)"
    mesh halved ../examples/cruciform.geo -setnumber h 0.5
    mesh turned cruciform-turned.geo
    for kind in halved turned; do
        sweep "$kind-$1" "../examples/cruciform-$1.ini" --vary fracture.criterion=front --set mesh.file="$PWD/$kind.msh" --set time.steps=50
        verdict "Change on the $kind mesh, $1, front, in degrees" "$(awk "BEGIN { print $(cruciform_direction "$kind-$1"/*=front) - $tracked }")" -2 2
    done
    sweep "whole-$1" "../examples/cruciform-$1.ini" --vary model.peridynamic_where=1
    verdict "All peridynamic less coupled, $1, in degrees" "$(awk "BEGIN { print $(cruciform_direction "whole-$1"/*=1) - $sealed }")" -3 3
done
figure cruciform
finish
