#!/bin/sh
. "$(dirname "$0")/common.sh"
title 'Unstructured meshes and Gauss quadrature' 'The heated plate on triangles. Then the Galerkin
form of the paper, with bonds between Gauss points, beside bonds between nodes.'
meshes=../verif/meshes/triangles
sweep triangles plate.ini --vary mesh.file=$meshes-10.msh,$meshes-20.msh,$meshes-40.msh --set mesh.size= --set mesh.cells=
order 'Order of the temperature on triangles' triangles errors.temperature_l2 1 2
order 'Order of the displacement on triangles' triangles errors.displacement_l2 1 2
verdict 'Its relative error at 40 elements across' "$(largest triangles 'v("mesh.file") ~ /-40/' 'v("errors.displacement_relative")')" 0 0.01

sweep quadrature plate.ini --vary model.quadrature=nodal,gauss --vary n="$(sized 20,40 20,40,80)" \
    --set mesh.size=1,1 --set mesh.cells=n,n --set model.peridynamic_where=1
order 'Order of the displacement in lists, by either quadrature' quadrature errors.displacement_l2 1 2
for kind in nodal gauss; do
    this="v(\"model.quadrature\") == \"$kind\" && v(\"n\") == 40"
    verdict "Relative error at 40 cells, $kind, in lists" "$(largest quadrature "$this" 'v("errors.displacement_relative")')" 0 0.01
    finding "Bonds, and seconds of set-up and solve, $kind" "$(largest quadrature "$this" 'v("counts.bonds")'), $(largest quadrature "$this" 'v("timings.setup") + v("timings.mechanics")')"
done

sweep laws insulated.ini --vary model.conductivity_law="$(sized none,directional,sealed none,scalar,threshold,directional,sealed)" \
    --vary angle=0,45 --vary n="$(sized 100 50,100,200)" --set model.quadrature=gauss
rows laws 'v("model.conductivity_law") == "none" { whole[v("angle") " " v("n")] = v("errors.temperature_l2") }
    NR == 2 { print "law,angle,n,share" }
    { print v("model.conductivity_law"), v("angle"), v("n"), v("errors.temperature_l2") / whole[v("angle") " " v("n")] }' >shares.csv
share() { largest shares "v(\"law\") == \"$1\" && v(\"angle\") == $2 && v(\"n\") == 100" 'v("share")'; }
verdict 'Under Gauss quadrature the directional law still fails at 45 degrees' "$(share directional 45)" 0.5 1
verdict 'and the sealed law still holds' "$(share sealed 45)" 0 0.1
for law in $(sized '' 'scalar threshold directional sealed'); do
    finding "Error of the $law law under Gauss quadrature at 100 cells, 0 and 45 degrees" "$(share "$law" 0), $(share "$law" 45)"
done
table quadrature 1 model.quadrature n counts.bonds errors.displacement_relative timings.setup timings.mechanics
table shares 'v("law") != "none"' law angle n share
finish
