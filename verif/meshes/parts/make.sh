#!/bin/sh
# Writes the meshes of this folder again. They are kept, so that the tests need no Gmsh.
set -eu
cd "$(dirname "$0")"
# mesh NAME GEOMETRY DIMENSION [CONSTANT=VALUE]...
mesh() {
    name=$1 geometry=$2 dimension=$3 constants=
    shift 3
    for pair; do constants="$constants -setnumber ${pair%=*} ${pair#*=}"; done
    gmsh -v 1 "-$dimension" "$geometry.geo" -o "$name.msh" $constants
}
mesh groups groups 2
mesh touching blocks 2
mesh touching-unlike blocks 2 ratio=0.7
mesh touching-3d blocks 3 solid=1 h=1.2 ratio=0.7
mesh joined-3d blocks 3 solid=1 h=1.2 joined=1
mesh near blocks 2 gap=0.002
mesh apart blocks 2 gap=0.5
mesh shallow blocks 2 gap=-0.05
mesh hanging hanging 2
mesh hanging-bent hanging 2 bent=1 fine=8
mesh disc-over inclusion 2
mesh disc-in-hole inclusion 2 hole=0.7 ratio=0.7
mesh ball-over inclusion 3 solid=1 h=0.7
mesh ball-in-hole inclusion 3 solid=1 hole=0.7 h=0.6 ratio=0.8
mesh slit slit 2
mesh notch slit 2 mouth=0.05
mesh awkward awkward 2
mesh shell shell 3
gmsh -v 1 doubled.geo -save -o doubled.msh
gmsh -v 1 -2 groups.geo -format msh22 -save_all -o saved-all.msh
gmsh -v 1 -2 groups.geo -format msh22 -save_parametric -save_topology -o saved-text.msh
gmsh -v 1 -3 blocks.geo -setnumber solid 1 -setnumber h 1.2 -setnumber joined 1 \
    -format msh22 -save_parametric -save_topology -bin -o saved-binary-3d.msh
