#!/bin/sh
# Writes the meshes of this folder again. The other .inp files are typed.
set -eu
cd "$(dirname "$0")"
mesh() {
    name=$1 dimension=$2 geometry=$3
    shift 3
    gmsh -v 1 "-$dimension" "$geometry.geo" -o "$name" "$@"
}
serendipity='-order 2 -setnumber Mesh.SecondOrderIncomplete 1'
node_sets='-setnumber Mesh.SaveGroupsOfNodes 1'
# shellcheck disable=SC2086
for body in '2 plate' '3 hybrid'; do
    stem=${body#* }
    mesh "$stem.msh" $body
    mesh "$stem-second.msh" $body -order 2 -bin
    mesh "$stem-serendipity.msh" $body $serendipity -format msh22
    mesh "$stem-parts.msh" $body -part 3
    mesh "$stem-parts-binary.msh" $body -part 4 -part_ghosts -bin
    mesh "$stem.inp" $body $node_sets
done
mesh plate-second.inp 2 plate -order 2 -setnumber Mesh.SaveGroupsOfNodes 1
mesh plate-yz.msh 2 plate -setnumber normal 0
mesh plate-xz.msh 2 plate -setnumber normal 1
mesh plate-third.msh 2 plate -order 3
mesh plate-split.msh 2 plate -part 2 -part_split
rm plate-split_1.msh
mesh hybrid-fine.msh 3 hybrid -setnumber n 4 -bin
mesh ring.msh 2 ring -bin
mesh ring-second.msh 2 ring -order 2 -bin
mesh ring.inp 2 ring
mesh ring-prisms.msh 3 ring -setnumber h 0.1 -setnumber layers 4 -bin
