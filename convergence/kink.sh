#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Kinks' 'The direction of the first three cells of growth against the hoop stress rule, from pure
opening (0 degrees) to pure sliding (90).'
sweep kink kink.ini --vary $both --vary mix="$(sized 60 0,15,30,45,60,75,90)"
add_measure kink error 'for (c = 1; c <= cracks && result == ""; c++) for (k = 2; k <= points[c]; k++) {
        if (x[c, k] < -0.05 || x[c, k]^2 + y[c, k]^2 < 0.07^2) continue
        share = x[c, k - 1] < -0.05 ? 1 : 1 - (sqrt(x[c, k]^2 + y[c, k]^2) - 0.07) / sqrt((x[c, k] - x[c, k - 1])^2 + (y[c, k] - y[c, k - 1])^2)
        result = (atan2(y[c, k - 1] + share * (y[c, k] - y[c, k - 1]), x[c, k - 1] + share * (x[c, k] - x[c, k - 1])) - v("parameters.hoop")) / degree
        break }'
verdict 'Largest error in degrees, front' "$(largest kink "$front" 'abs(v("error"))')" 0 2
finding 'The same, stretch' "$(largest kink "$stretch" 'abs(v("error"))')"
finding 'K at onset over the critical one, front' "$(least kink "$front" 'v("fracture.onset")') to $(largest kink "$front" 'v("fracture.onset")')"
table kink 1 fracture.criterion mix error fracture.onset
finish
