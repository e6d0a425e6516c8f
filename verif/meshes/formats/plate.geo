// A plate of 2 by 1, of quadrilaterals and triangles, normal to an axis and 3 from the origin.
DefineConstant[normal = 2];
u[] = {0, 1, 2, 2, 1, 0}; v[] = {0, 0, 0, 1, 1, 1};
For k In {0:5}
  Point(k + 1) = {normal == 0 ? 3 : u[k], normal == 0 ? u[k] : (normal == 1 ? 3 : v[k]),
                  normal == 2 ? 3 : v[k], 0.5};
EndFor
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6};
Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
Transfinite Curve{1:7} = 3; Transfinite Surface{1, 2}; Recombine Surface{1};
Physical Point("pin") = {3}; Physical Curve("base") = {1, 2}; Physical Curve("side") = {3};
Physical Surface("lower") = {1}; Physical Surface("upper") = {2};
