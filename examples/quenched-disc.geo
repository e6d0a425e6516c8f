// A disc of radius 5 mm. Mesh it with: gmsh -2 quenched-disc.geo -o quenched-disc.msh
DefineConstant[h = 0.14];
Point(1) = {0, 0, 0};
For k In {0:3}
  Point(2 + k) = {5 * Cos(k * Pi / 2), 5 * Sin(k * Pi / 2), 0, h};
EndFor
For k In {0:3}
  Circle(1 + k) = {2 + k, 1, 2 + (k + 1) % 4};
EndFor
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("rim") = {1:4}; Physical Surface("disc") = {1};
