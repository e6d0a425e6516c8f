// A quarter of a ring with radii 1 and 2, plane or extruded to prisms.
DefineConstant[h = 0.08, layers = 0];
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0, h}; Point(3) = {2, 0, 0, 1.5 * h};
Point(4) = {0, 2, 0, 1.5 * h}; Point(5) = {0, 1, 0, h};
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
If (layers)
  made[] = Extrude {0, 0, layers * h} {Surface{1}; Layers{layers}; Recombine;};
  Physical Surface("bore") = {made[5]}; Physical Volume("ring") = {made[1]};
Else
  Physical Curve("bore") = {4}; Physical Surface("ring") = {1};
EndIf
