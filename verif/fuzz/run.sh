#!/bin/sh
# Usage: run.sh SRCDIR SECONDS
# Runs the fuzzers side by side, from the project's own files and a few tables as seeds.
set -eu
mkdir -p corpus/case corpus/mesh corpus/checkpoint corpus/table
cp "$1"/examples/*.ini "$1"/verif/cases/*.ini corpus/case
find "$1/verif/meshes" \( -name '*.msh' -o -name '*.inp' \) -size -40k -exec cp {} corpus/mesh \;
cp "$1/verif/stored/format-1/checkpoint" corpus/checkpoint
printf 'T [K],k (W/m K),note\n300,1.5,"a\n""b"""\n400,"1,250.5",\n' > corpus/table/commas
printf 'sep=;\r\nSteel;\r\nT;k\r\n\260C;W\r\n;\r\n1.200,5;1,5\r\n900;2D-3\r\n' > corpus/table/semicolons
printf '# T [K]  k\n 1  2.5\n 2  3e1\n' > corpus/table/spaces
printf '1\t2,5\n2\t#N/A\n' | iconv -f UTF-8 -t UTF-16 > corpus/table/tabs
for reader in case mesh checkpoint table; do
    {
        verif/fuzz/$reader -max_total_time="$2" -timeout=60 -max_len=40000 corpus/$reader \
            > $reader.log 2>&1 && verdict=clean || verdict="FOUND SOMETHING, see $PWD/$reader.log"
        echo "$reader: $verdict; $(tail -n 1 $reader.log)"
    } &
done | tee verdicts.log
! grep -q FOUND verdicts.log
