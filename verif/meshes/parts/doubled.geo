// The plate of slit.geo, with a slit of doubled nodes.
h = 0.4;
Point(1) = {0, -2, 0, h}; Point(2) = {6, -2, 0, h}; Point(3) = {6, 2, 0, h}; Point(4) = {0, 2, 0, h};
Point(5) = {0, 0, 0, h}; Point(6) = {3, 0, 0, h};
For k In {1:5}
  Line(k) = {k, k % 5 + 1};
EndFor
Line(6) = {5, 6};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1}; Curve{6} In Surface{1};
Physical Point(1) = {5}; Physical Curve(2) = {6}; Physical Surface(3) = {1};
Mesh 2;
Plugin(Crack).Dimension = 1; Plugin(Crack).PhysicalGroup = 2;
Plugin(Crack).OpenBoundaryPhysicalGroup = 1; Plugin(Crack).Run;
