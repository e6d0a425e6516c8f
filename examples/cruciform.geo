// Five squares of 50 mm. The middle and the first 14 mm of each arm have cells of 1 mm; the rest
// grades to 5 mm. Mesh it with: gmsh -2 cruciform.geo -o cruciform.msh
DefineConstant[h = 1];
half = 25; fine = 39; end = 75;
For k In {0:3}
  c = Cos(k * Pi / 2); s = Sin(k * Pi / 2);
  Point(10 * k + 1) = {Round(c * half + s * half), Round(s * half - c * half), 0, h};
  Point(10 * k + 2) = {Round(c * fine + s * half), Round(s * fine - c * half), 0, h};
  Point(10 * k + 3) = {Round(c * fine - s * half), Round(s * fine + c * half), 0, h};
  Point(10 * k + 4) = {Round(c * end + s * half), Round(s * end - c * half), 0, 5 * h};
  Point(10 * k + 5) = {Round(c * end - s * half), Round(s * end + c * half), 0, 5 * h};
EndFor
For k In {0:3}
  n = 10 * k; next = 10 * ((k + 1) % 4) + 1;
  Line(n + 1) = {n + 1, next};
  Line(n + 2) = {n + 1, n + 2}; Line(n + 3) = {n + 2, n + 3}; Line(n + 4) = {n + 3, next};
  Line(n + 5) = {n + 2, n + 4}; Line(n + 6) = {n + 4, n + 5}; Line(n + 7) = {n + 5, n + 3};
  Transfinite Curve{n + 1, n + 3} = 2 * half / h + 1;
  Transfinite Curve{n + 2, n + 4} = (fine - half) / h + 1;
  Curve Loop(n + 1) = {n + 2, n + 3, n + 4, -(n + 1)}; Plane Surface(n + 1) = {n + 1};
  Curve Loop(n + 2) = {n + 5, n + 6, n + 7, -(n + 3)}; Plane Surface(n + 2) = {n + 2};
  Transfinite Surface{n + 1};
EndFor
Curve Loop(50) = {1, 11, 21, 31}; Plane Surface(50) = {50}; Transfinite Surface{50};
Recombine Surface{:};

Physical Curve("sides") = {6, 26};
Physical Curve("top") = {16};
Physical Curve("bottom") = {36};
Physical Surface("plate") = {Surface{:}};
