#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'The insulated crack' 'Steady flux past a crack, for every conductivity law. The error is a
share of the disturbance that the crack should cause: 1 means that the law sees no crack. The leak
is the heat that passes a crack through the whole body, as a share of the flow without it.'

# shares SWEEP COLUMN: adds the column "share", that column over its value without a crack
shares() {
    key='v("parameters.n") " " v("parameters.angle") " " v("parameters.offset")'
    rows "$1" 'v("law") == "none" && (!("across" in place) || v("across") == 1) { whole['"$key"'] = v("'"$2"'") }
        { line[NR] = $0; key[NR] = '"$key"'; value[NR] = v("'"$2"'") }
        END { print header, "share"; for (k = 2; k <= NR; k++) print line[k], abs(value[k] / whole[key[k]]) }' >shares.part
    mv shares.part "$1.csv"
}
law_sweep() {
    sweep "$@"
    sed '1s/model.conductivity_law/law/' "$1/sweep.csv" >"$1.csv"
}
is() { echo "v(\"law\") == \"$1\""; }
laws=none,scalar,threshold,directional,sealed

law_sweep laws insulated.ini --vary model.conductivity_law="$(sized none,directional $laws)" --vary m="$(sized 3 2,3,4)" \
    --vary across="$(sized 1 1,0)" --vary angle="$(sized 0,45 0,15,30,45)" --vary n=50,100,200
shares laws errors.temperature_l2
directional="$(is directional) && v(\"m\") == 3 && v(\"across\") == 1"
verdict 'Directional law along an axis, 200 cells' "$(largest laws "$directional && v(\"angle\") == 0 && v(\"n\") == 200" 'v("share")')" 0 0.1
verdict 'Directional law at 45 degrees, 200 cells: most of the crack goes unseen' "$(largest laws "$directional && v(\"angle\") == 45 && v(\"n\") == 200" 'v("share")')" 0.5 1
verdict 'Directional law at 45 degrees: the order is 0' "$(largest laws "$directional && v(\"angle\") == 45 && v(\"n\") == 200" 'v("order.temperature_l2")')" -0.2 0.2

law_sweep sealed insulated.ini --vary model.conductivity_law=none,sealed --vary across=1,0 \
    --vary angle="$(sized 0,20,45,85 "$(seq -s, 0 5 90)")" --vary offset="$(sized 0,0.37 0,0.13,0.37,0.5,0.81)" --vary n="$(sized 50,200 50,100,200)"
shares sealed errors.temperature_l2
fine="$(is sealed) && v(\"n\") == 200"
verdict 'Sealed law, worst angle and offset at 200 cells' "$(largest sealed "$fine && v(\"across\") == 1" 'v("share")')" 0 0.03
verdict 'Sealed law with the flux along the crack' "$(largest sealed "$fine && v(\"across\") == 0" 'v("share")')" 0 0.005
# Where a tip falls in its cell is luck, so the errors are compared at their worst offsets.
verdict 'Sealed law, largest ratio of the errors at 200 and at 50 cells' "$(rows sealed "$(is sealed)"' && v("across") == 1 {
        angles[v("angle")]; if (v("share") > error[v("angle"), v("n")]) error[v("angle"), v("n")] = v("share") }
    END { for (a in angles) if (error[a, 200] / error[a, 50] > worst) worst = error[a, 200] / error[a, 50]; printf "%.3f", worst }')" 0.001 1

law_sweep through through.ini --vary model.conductivity_law="$(sized none,sealed $laws)" \
    --vary angle="$(sized 0,10,45,70 "$(seq -s, 0 5 90)")" --vary offset=0,0.37 --vary n="$(sized 50 50,200)"
shares through boundaries.hot.heat_flow
verdict 'Sealed law, largest leak' "$(largest through "$(is sealed)" 'v("share")')" 0 1e-6

if [ "$SIZE" = full ]; then
    law_sweep angles insulated.ini --vary model.conductivity_law=$laws --vary angle="$(seq -s, 0 5 90)" --set n=200
    shares angles errors.temperature_l2
    for law in scalar threshold directional; do
        finding "The $law law at 45 degrees and 200 cells, error and leak" \
            "$(largest angles "$(is $law) && v(\"angle\") == 45" 'v("share")'), $(largest through "$(is $law) && v(\"angle\") == 45 && v(\"n\") == 200" 'v("share")')"
    done
fi
figure laws
figure insulated
table laws 'v("law") != "none"' law m across angle n share
finish
