// A sheet of 20 x 10 with elements about 1 wide, turned about (1, 1, 1).
DefineConstant[thick = 0.2, layers = 1, hexahedra = 1, turn = 0, grade = 1];
Point(1) = {0, 0, 0, 1}; Point(2) = {20, 0, 0, grade}; Point(3) = {20, 10, 0, grade}; Point(4) = {0, 10, 0, 0.9};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Rotate {{1, 1, 1}, {0, 0, 0}, turn} { Surface{1}; }
a = (1 - Cos(turn)) / 3; b = Sin(turn) / Sqrt(3);
up[] = {thick * (a + b), thick * (a - b), thick * (a + Cos(turn))};
If (hexahedra)
  Recombine Surface{1};
  out[] = Extrude{up[0], up[1], up[2]}{Surface{1}; Layers{layers}; Recombine;};
Else
  out[] = Extrude{up[0], up[1], up[2]}{Surface{1};};
EndIf
Physical Surface("root") = {out[5]}; Physical Surface("end") = {out[3]}; Physical Volume("sheet") = {out[1]};
