// A strip of 120 x 40 with a hole of radius 5, fine at the hole and coarse far from it.
DefineConstant[fine = 0.25, coarse = 6, turn = 0];
c = Cos(turn); s = Sin(turn);
x[] = {-60, 60, 60, -60, 0, 5, -5}; y[] = {-20, -20, 20, 20, 0, 0, 0};
For k In {0:6}
  Point(k + 1) = {c * x[k] - s * y[k], s * x[k] + c * y[k], 0, k < 4 ? coarse : fine};
EndFor
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 6};
Curve Loop(1) = {1:4}; Curve Loop(2) = {5, 6}; Plane Surface(1) = {1, 2};
Physical Curve("ends") = {2, 4}; Physical Surface("strip") = {1};
