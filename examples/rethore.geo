// Réthoré's plate, in mm: a hole, and a thin radial notch from it. The cells have the size h round
// the crack's way, and grow to three times that.
DefineConstant[h = 0.8];
angle = Atan2(18.91 - 35, 64.61 - 95);
half = 0.15 / 15; // of the notch's mouth, as an angle
Point(1) = {0, 0, 0}; Point(2) = {140, 0, 0}; Point(3) = {140, 15, 0}; Point(4) = {140, 55, 0};
Point(5) = {140, 70, 0}; Point(6) = {0, 70, 0}; Point(7) = {0, 55, 0}; Point(8) = {0, 15, 0};
For k In {1:8}
  Line(k) = {k, k % 8 + 1};
EndFor
Point(10) = {95, 35, 0}; Point(11) = {64.61, 18.91, 0};
For k In {0:3}
  turn = angle + half + k * (2 * Pi - 2 * half) / 3;
  Point(12 + k) = {95 + 15 * Cos(turn), 35 + 15 * Sin(turn), 0};
EndFor
Line(11) = {11, 12}; Circle(12) = {12, 10, 13}; Circle(13) = {13, 10, 14}; Circle(14) = {14, 10, 15};
Line(15) = {15, 11};
Curve Loop(1) = {1:8}; Curve Loop(2) = {11:15}; Plane Surface(1) = {1, 2};
Field[1] = Box;
Field[1].XMin = 12; Field[1].XMax = 72; Field[1].YMin = 13; Field[1].YMax = 37;
Field[1].VIn = h; Field[1].VOut = 3 * h; Field[1].Thickness = 15;
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeFromPoints = 0;
Physical Curve("fixed") = {7}; Physical Curve("pressed") = {3}; Physical Surface("plate") = {1};
