// A box from (x0, y0). Its triangles grow by `grade` from the first corner to the third. With `turn`,
// the nodes inside are a square lattice at that angle in degrees.
DefineConstant[x0 = -1, y0 = -1, wide = 2, high = 2, h = 0.02, grade = 1, turn = 0];
Point(1) = {x0, y0, 0, h / Sqrt(grade)}; Point(2) = {x0 + wide, y0, 0, h};
Point(3) = {x0 + wide, y0 + high, 0, h * Sqrt(grade)}; Point(4) = {x0, y0 + high, 0, h};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
If (turn)
  Include "lattice.geo";
EndIf
Physical Surface("body") = {1};
