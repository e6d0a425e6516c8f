#!/bin/sh
# Usage: embed.sh SRCDIR FILE...
# Prints the C source of pt_resources (src/io/resources.h).
set -eu
srcdir=$1
shift
echo '#include "io/resources.h"'
number=0
for file; do
    number=$((number + 1))
    echo "static const unsigned char text_${number}[] = {"
    od -An -v -tu1 "$srcdir/$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done
echo 'const pt_resource pt_resources[] = {'
number=0
for file; do
    number=$((number + 1))
    echo "{\"$file\", (const char *)text_$number},"
done
echo '{NULL, NULL}};'
