#!/bin/sh
# Usage: paper.sh PROGRAM SRCDIR
# Runs the examples of the paper in the current folder, and draws them side by side.
set -eu
program=$1
srcdir=$2

run() {
    example=$1 folder=$2
    shift 2
    echo "$folder" >&2
    "$program" run "$srcdir/examples/$example.ini" -o "$folder" --quiet --force "$@"
}

draw() {
    gnuplot --default-settings -e "${2:-;}" "$srcdir/plots/style.gp" "$srcdir/plots/$1.gp"
}

for m in 2 3 4; do
    run plate "plate-$m" --set m=$m --set time.steps=50
done
draw plate

for law in threshold directional; do
    run two-cracks "two-cracks-$law" --set model.conductivity_law=$law
done
draw two-cracks

mkdir -p cruciform
for load in mechanical thermal combined; do
    for law in sealed directional; do
        run "cruciform-$load" "cruciform/$load/model.conductivity_law=$law" --set model.conductivity_law=$law
    done
done
(cd cruciform && gnuplot --default-settings -e "name = '../cruciform'" "$srcdir/plots/style.gp" \
    "$srcdir/plots/study.gp" "$srcdir/plots/study-cruciform.gp")
for field in conductivity_x conductivity_y temperature; do
    cp "cruciform/thermal/model.conductivity_law=directional/$field.png" "cruciform-$field.png"
done

for T0 in 300 350 400 500 600; do
    run quench "quench-$T0" --set T0=$T0
done
draw quench
draw quench "temperatures = '300 600'; name = 'quench'"
ls "$PWD"/*.png
