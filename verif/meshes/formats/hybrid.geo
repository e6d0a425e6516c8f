// The unit cube. Below z = 0.5 are hexahedra and prisms, and above it tetrahedra, which stand on
// the hexahedra by way of pyramids.
DefineConstant[n = 1];
h = 0.5 / n;
Point(1) = {0, 0, 0, h}; Point(2) = {0.4, 0, 0, h}; Point(3) = {1, 0, 0, h};
Point(4) = {1, 1, 0, h}; Point(5) = {0.6, 1, 0, h}; Point(6) = {0, 1, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6};
Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
Transfinite Curve{1, 5} = n + 1; Transfinite Curve{6, 7} = 2 * n + 1;
Transfinite Surface{1}; Recombine Surface{1};
low[] = Extrude {0, 0, 0.5} {Surface{1, 2}; Layers{n}; Recombine;};
high[] = Extrude {0, 0, 0.5} {Surface{low[0], low[6]};};
Physical Surface("base") = {1, 2};
Physical Surface("side") = {low[2], low[8], high[2], high[8]};
Physical Volume("lower") = {low[1], low[7]}; Physical Volume("upper") = {high[1], high[7]};
