#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Réthoré&rsquo;s plate' 'The path against the one that J. Réthoré measured (2018, doi
10.5281/zenodo.1473126), at x = 60, 55, 50, 40, 30 and 20 mm.'
# Only the crack from the notch counts, which passes x = 60.
compare() {
    for point in 60:22.90 55:25.91 50:27.99 40:30.35 30:31.22 20:31.30; do
        add_measure "$1" "at${point%:*}" "for (c = 1; c <= cracks; c++) if (height(c, 60) != \"\" && height(c, ${point%:*}) != \"\") result = height(c, ${point%:*}) - ${point#*:}"
    done
    add_measure "$1" worst 'for (k = NF - 5; k <= NF; k++) if (abs($k) > result + 0) result = abs($k); if ($NF == "") result = ""'
    verdict "Largest distance in mm, $1, front" "$(largest "$1" "$front" 'v("worst")')" 0 1
    table "$1" 1 fracture.criterion at60 at55 at50 at40 at30 at20
}
sweep coarse ../examples/rethore.ini --vary fracture.criterion="$(sized front front,stretch)" --set time.steps="$(sized 12 40)"
compare coarse
[ "$SIZE" = full ] || { finish; exit; }
# The stretch criterion turns along the edge of the region that may break, so its last point is left out.
add_measure coarse early 'for (k = place["at60"]; k <= place["at30"]; k++) if (abs($k) > result + 0) result = abs($k)'
finding 'The same as far as x = 30, stretch' "$(largest coarse "$stretch" 'v("early")')"
mesh fine ../examples/rethore.geo -setnumber h 0.45
sweep fine ../examples/rethore.ini --vary fracture.criterion=front --set mesh.file="$PWD/fine.msh"
compare fine
heights="$front"' { for (k = place["at60"]; k <= place["at20"]; k++) printf "%s ", $k }'
verdict 'Largest difference between the meshes in mm, front' "$(echo "$(rows coarse "$heights") $(rows fine "$heights")" |
    awk '{ for (k = 1; k <= 6; k++) if (($k - $(k + 6))^2 > worst^2) worst = $k - $(k + 6); printf "%.3f", worst < 0 ? -worst : worst }')" 0 0.3
finish
