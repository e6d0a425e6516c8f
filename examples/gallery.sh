#!/bin/sh
# Usage: gallery.sh PROGRAM SOURCE_TREE
# Runs each example here on one thread, prints its time, and copies one of its pictures into the manual.
set -eu
program=$1
for pair in cruciform-combined:temperature_cracks cruciform-mechanical:deformed \
    cruciform-thermal:temperature_cracks glass-strip:temperature_cracks kalthoff:damage_whole \
    pellet:temperature_cracks plate:temperature quench:damage_whole quench-3d:crack_surfaces \
    quenched-disc:temperature_cracks rethore:deformed thermal-shock:damage_whole two-cracks:temperature_cracks; do
    name=${pair%:*}
    "$program" run "$2/examples/$name.ini" --threads 1 --force --quiet
    cp "$name-results/${pair#*:}.png" "$2/docs/gallery/$name.png"
    awk -v name="$name" '/"total":/ { printf "%s: %.1f s\n", name, $2 }' "$name-results/summary.json"
done
