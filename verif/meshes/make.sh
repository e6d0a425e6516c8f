#!/bin/sh
# Writes the meshes of this folder again. They are kept, so that the tests need no Gmsh.
set -eu
cd "$(dirname "$0")"
mesh() {
    name=$1 dimension=$2 geometry=$3
    shift 3
    gmsh -v 1 "-$dimension" "$geometry.geo" -o "$name.msh" "$@"
}
for version in 22 41; do
    mesh mixed-$version-text 2 square -setnumber quads 1 -format msh$version
    mesh mixed-$version-binary 2 square -setnumber quads 1 -format msh$version -bin
done
mesh regular 2 square -setnumber h 0.0625 -setnumber quads 2 -setnumber regular 1 -bin -save_parametric
mesh graded 2 square -setnumber h 0.02 -setnumber grade 5 -bin
mesh quadrilaterals 2 square -setnumber h 0.03 -setnumber grade 3 -setnumber quads 2 -bin
mesh triangles-10 2 square -setnumber h 0.1 -bin
mesh triangles-20 2 square -setnumber h 0.05 -bin
mesh triangles-40 2 square -setnumber h 0.025 -bin
mesh holed 2 holed -bin
mesh tetrahedra 3 cube -setnumber h 0.08 -setnumber grade 1.6 -bin -format msh22
mesh hexahedra 3 cube -setnumber h 0.1 -setnumber grade 1.5 -setnumber hexahedra 1 -bin
mesh sheet-hexahedra 3 sheet -bin
mesh sheet-tetrahedra 3 sheet -setnumber hexahedra 0 -bin
mesh sheet-turned 3 sheet -setnumber thick 0.1 -setnumber turn 0.6 -setnumber grade 1.6 -bin
mesh sheet-layers 3 sheet -setnumber thick 0.6 -setnumber layers 3 -bin
mesh notched 2 notched -bin
mesh notched-wide 2 notched -setnumber gap 0.1 -bin
mesh wedge 2 wedge -bin
mesh graded-hole 2 graded-hole -bin
mesh graded-hole-turned 2 graded-hole -setnumber turn 0.4 -setnumber fine 0.4 -setnumber coarse 5 -bin
mesh jointed 2 jointed -bin
mesh band 2 band -bin
mesh band-askew 2 band -setnumber slope 0.3 -bin
mesh strip-spot 2 strip -setnumber spot 0.1 -bin
gmsh slot.geo -save -bin -o slot.msh
gmsh slot.geo -setnumber gap 0 -save -bin -o centre-slit.msh
formats/make.sh
