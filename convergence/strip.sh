#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The clamped strip' 'The energy release rate at which a long crack runs, over the fracture
energy, in load steps of 1 %. Griffith says 1. The griffith calibration is made on such a strip, so
this shows only that it is consistent; the centre crack is its test.'
runs='v("runs")'
by() { echo "v(\"fracture.calibration\") == \"$1\""; }
sweep along strip.ini --vary fracture.calibration=energy,griffith --vary m="$(sized 3 2,3,4)" \
    --vary model.kernel="$(sized exponential exponential,constant,conical)"
add_runs along
all_within 'Along the grid, with the griffith calibration' along "$(by griffith)" "$runs" 0.95 1.05
verdict 'Along the grid, the textbook stretch is too tough at a horizon of 3 cells' \
    "$(largest along "$(by energy) && v(\"m\") == 3 && v(\"model.kernel\") == \"exponential\"" "$runs")" 1.05 2.2
if [ "$SIZE" = full ]; then
    sweep inclined strip.ini --vary fracture.calibration=energy,griffith --vary angle=0,15,30,45
    add_runs inclined
    for angle in 15 30 45; do
        finding "At $angle degrees, energy and griffith" \
            "$(largest inclined "$(by energy) && v(\"angle\") == $angle" "$runs"), $(largest inclined "$(by griffith) && v(\"angle\") == $angle" "$runs")"
    done
fi
figure strip
table along 1 fracture.calibration m model.kernel fracture.onset runs
finish
