// A quarter of a plate with a hole of unit radius.
DefineConstant[h = 0.05, wide = 24];
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0, h}; Point(3) = {wide, 0, 0, wide / 12};
Point(4) = {wide, wide, 0, wide / 8}; Point(5) = {0, wide, 0, wide / 12}; Point(6) = {0, 1, 0, 2 * h};
Line(1) = {2, 3}; Line(2) = {3, 4}; Line(3) = {4, 5}; Line(4) = {5, 6}; Circle(5) = {6, 1, 2};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
Physical Surface("plate") = {1};
