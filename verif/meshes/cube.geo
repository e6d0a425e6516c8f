// The unit cube: tetrahedra that grow by `grade`, or an unstructured square drawn out to hexahedra.
DefineConstant[h = 0.125, grade = 1, hexahedra = 0];
Point(1) = {0, 0, 0, h}; Point(2) = {1, 0, 0, h * grade}; Point(3) = {1, 1, 0, h * grade}; Point(4) = {0, 1, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
If (hexahedra)
  Recombine Surface{1};
  out[] = Extrude{0, 0, 1}{Surface{1}; Layers{1 / h}; Recombine;};
Else
  out[] = Extrude{0, 0, 1}{Surface{1};};
EndIf
Physical Surface("lid") = {out[0]}; Physical Volume("block") = {out[1]};
