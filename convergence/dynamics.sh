#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Waves and dynamic cracks' 'Dispersion against the continuous theory; the suddenly heated
half-space against its closed form; and the impact of Kalthoff and Winkler.'
sweep wave wave.ini --vary m="$(sized 3 3,8)" --vary half="$(sized 100 3,4,5,6,8,10,12,16,24,40,100,250)"
omega='atan2(sqrt(v("energy.strain")), sqrt(v("energy.kinetic"))) * v("parameters.k")'
all_within 'Speed of long waves' wave 'v("parameters.k") < 0.15' "$omega / v(\"parameters.k\")" 0.99 1.01
rows wave 'NR == 2 { print "m,k,omega" } { print v("m"), v("parameters.k"), '"$omega"' }' >dispersion.csv

sweep half-space danilovskaya.ini --vary place="$(sized 0.6,1.4,2.4,3 "$(seq -s, 0.2 0.2 1.8),$(seq -s, 2.2 0.2 4)")" --set n="$(sized 300 600)"
verdict 'Largest error of the stress 0.3 or more from the front, over the jump there' \
    "$(largest half-space 'abs(v("place") - 2) > 0.3' 'abs(v("probes.p.stress.xx") - v("parameters.stress"))')" 0 0.05

sweep kalthoff ../examples/kalthoff.ini --vary n="$(sized 200 200,400)"
for run in kalthoff/n=*; do
    verdict "Angle of the crack to the notch, ${run#*/}" "$(awk 'NF == 0 && last { exit } NF { if ($2 > 0.03) { last = 1; x = $1; y = $2 } }
        END { printf "%.1f", atan2(y - 0.025, x - 0.05) * 45 / atan2(1, 1) }' "$run/cracks.dat")" 63 75
    cp "$run/history.csv" history.csv
    # Rayleigh waves run at 0.9194 of the shear waves' speed when the Poisson ratio is 1/4.
    verdict "Its fastest growth over 6 microseconds, over the Rayleigh speed" "$(rows history '{ t[NR] = v("time"); l[NR] = v("fracture.longest") }
        NR > 4 && (l[NR] - l[NR - 3]) / (t[NR] - t[NR - 3]) > top { top = (l[NR] - l[NR - 3]) / (t[NR] - t[NR - 3]) }
        END { printf "%.3f", top / (0.9194 * sqrt(190e9 / 2.5 / 8000)) }')" 0.1 1
    verdict "Its largest imbalance of energy, over the work" "$(largest history 'v("time") > 1e-5' \
        'abs((v("energy.kinetic") + v("energy.strain") + v("energy.fracture")) / v("energy.work") - 1)')" 0 0.03
done
figure dynamics
finish
