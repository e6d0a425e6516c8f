// The unit square, in two halves. Sizes grow by the factor `grade` from the origin.
DefineConstant[h = 0.1, grade = 1, quads = 0, regular = 0];
Point(1) = {0, 0, 0, h}; Point(2) = {0.5, 0, 0, h * Sqrt(grade)}; Point(3) = {1, 0, 0, h * grade};
Point(4) = {1, 1, 0, h * grade}; Point(5) = {0.5, 1, 0, h * grade}; Point(6) = {0, 1, 0, h * Sqrt(grade)};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6};
Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, -4, -3, -2}; Plane Surface(2) = {2}; // clockwise
If (quads > 0) Recombine Surface{1}; EndIf
If (quads > 1) Recombine Surface{2}; EndIf
If (regular)
  Transfinite Curve{1, 2, 4, 5} = 0.5 / h + 1; Transfinite Curve{3, 6, 7} = 1 / h + 1;
  Transfinite Surface{1, 2};
EndIf
Point(20) = {3, 3, 0}; Point(21) = {4, 3, 0}; Line(20) = {20, 21};
Physical Point("stray") = {20}; Physical Curve("wire") = {20};
Physical Curve("Hot Edge") = {4, 5}; Physical Curve("walls") = {1, 2, 3, 6};
Physical Point("pin") = {1};
Physical Surface("west") = {1}; Physical Surface("east") = {2}; Physical Surface(77) = {1, 2};
