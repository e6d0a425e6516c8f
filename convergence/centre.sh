#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The centre crack' 'The griffith calibration on a problem that it was not made on: the energy
release rate at which a centre crack in a plate runs, over the fracture energy, in load steps of
1 %. Griffith says 1. The tolerance is the 5 % of the strip, plus the change of the rate when the
tip moves by a horizon, since bonds place a tip no better.'
runs='v("runs")'
by() { echo "v(\"fracture.calibration\") == \"$1\""; }
# G grows as a sec(pi a / 2b), so at a / b = 0.4 its logarithmic slope is 1 + 0.2 pi tan(0.2 pi) = 1.46.
limit() { awk "BEGIN { printf \"%.3f\", 1 $1 (0.05 + 1.46 / $2) }"; }

lengths=$(sized 10 '10 20 40')
sweep length centre.ini --vary fracture.calibration=energy,griffith --vary horizons="$(echo "$lengths" | tr ' ' ,)"
add_runs length
for horizons in $lengths; do
    this="v(\"horizons\") == $horizons"
    verdict "With the griffith calibration, a half crack of $horizons horizons" \
        "$(largest length "$(by griffith) && $this" "$runs")" "$(limit - "$horizons")" "$(limit + "$horizons")"
    finding 'The same with the textbook stretch' "$(largest length "$(by energy) && $this" "$runs")"
done
if [ "$SIZE" = full ]; then
    sweep bonds centre.ini --vary m=2,4 --vary model.kernel=exponential,constant,conical \
        --set fracture.calibration=griffith
    sweep state centre.ini --vary nu=0.1,0.25,0.4 --set model.theory=state --set model.plane=strain \
        --set 'modulus=1 / (1 - nu^2)' --set fracture.calibration=griffith
    add_runs bonds
    add_runs state
    all_within 'Horizons of 2 and 4 cells and all kernels, 10 horizons' bonds 1 "$runs" "$(limit - 10)" "$(limit + 10)"
    all_within 'State theory in plane strain, 10 horizons' state 1 "$runs" "$(limit - 10)" "$(limit + 10)"
    table bonds 1 m model.kernel fracture.onset runs
    table state 1 nu fracture.onset runs
fi
table length 1 fracture.calibration horizons fracture.onset runs
finish
