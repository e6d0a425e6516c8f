#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Thermal stress intensity factors' 'K<sub>II</sub> of an insulated crack by the interaction
integral, over its published value, for every conductivity law.'
laws=$(sized sealed scalar,threshold,directional,sealed)
ratio='v("fracture.k2") / v("parameters.reference")'
sealed='v("model.conductivity_law") == "sealed"'
sweep sih sih.ini --vary model.conductivity_law="$laws" --vary n="$(sized 32 12,16,24,32,48)"
verdict "Sih's crack, sealed, 32 cells a half crack" "$(largest sih "$sealed && v(\"n\") == 32" "$ratio")" 0.97 1.03
sweep hplp hplp101.ini --vary model.conductivity_law="$laws" --vary n="$(sized 200 50,100,200,400)"
verdict 'HPLP101, sealed, 200 cells high' "$(largest hplp "$sealed && v(\"n\") == 200" "$ratio")" 0.97 1.03
for law in $(sized '' 'scalar threshold directional'); do
    this="v(\"model.conductivity_law\") == \"$law\""
    finding "The same two with the $law law" "$(largest sih "$this && v(\"n\") == 32" "$ratio"), $(largest hplp "$this && v(\"n\") == 200" "$ratio")"
done
figure intensity
table sih 1 model.conductivity_law n fracture.k2 parameters.reference
table hplp 1 model.conductivity_law n fracture.k2 parameters.reference
finish
