#!/bin/sh
# Usage: run.sh SRCDIR SECONDS
# Runs the three fuzzers side by side, from the project's own files as seeds.
set -eu
mkdir -p corpus/case corpus/mesh corpus/checkpoint
cp "$1"/examples/*.ini "$1"/verif/cases/*.ini corpus/case
find "$1/verif/meshes" -name '*.msh' -size -40k -exec cp {} corpus/mesh \;
cp "$1/verif/stored/format-1/checkpoint" corpus/checkpoint
for reader in case mesh checkpoint; do
    {
        verif/fuzz/$reader -max_total_time="$2" -timeout=60 -max_len=40000 corpus/$reader \
            > $reader.log 2>&1 && verdict=clean || verdict="FOUND SOMETHING, see $PWD/$reader.log"
        echo "$reader: $verdict; $(tail -n 1 $reader.log)"
    } &
done | tee verdicts.log
! grep -q FOUND verdicts.log
