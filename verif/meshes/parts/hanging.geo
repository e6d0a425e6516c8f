// A coarse block beside a finer one. They share only their corners.
DefineConstant[fine = 5, bent = 0];
Geometry.AutoCoherence = 0;
Point(1) = {0, 0, 0}; Point(2) = {3, 0, 0}; Point(3) = {6, 0, 0};
Point(4) = {6, 2, 0}; Point(5) = {3, 2, 0}; Point(6) = {0, 2, 0}; Point(7) = {2, 1, 0};
For k In {1:6}
  Line(k) = {k, k % 6 + 1};
EndFor
If (bent)
  Circle(7) = {2, 7, 5}; Circle(8) = {2, 7, 5};
Else
  Line(7) = {2, 5}; Line(8) = {2, 5};
EndIf
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, 4, -8}; Plane Surface(2) = {2};
Transfinite Curve{1, 2, 4, 5} = 6; Transfinite Curve{6, 7} = 5; Transfinite Curve{3, 8} = fine + 1;
Transfinite Surface{1, 2}; Recombine Surface{1, 2};
