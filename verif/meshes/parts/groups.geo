// A bar of 6 x 2 in two halves, whose groups share numbers and names.
Point(1) = {0, 0, 0, 0.5}; Point(2) = {3, 0, 0, 0.5}; Point(3) = {6, 0, 0, 0.5};
Point(4) = {6, 2, 0, 0.5}; Point(5) = {3, 2, 0, 0.5}; Point(6) = {0, 2, 0, 0.5};
For k In {1:6}
  Line(k) = {k, k % 6 + 1};
EndFor
Line(7) = {2, 5};
Line(8) = {1, 5}; // is not embedded in the surface
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
Physical Curve(1) = {6}; Physical Surface(1) = {1};
Physical Curve("end", 2) = {3}; Physical Surface("end", 2) = {2};
Physical Curve(3) = {3}; Physical Point(3) = {2};
Physical Curve("Wall", 4) = {6}; Physical Curve("wall", 5) = {3};
Physical Surface("left", 6) = {1}; Physical Surface("all", 7) = {1, 2};
Physical Curve("joint", 8) = {7}; Physical Curve("mixed", 9) = {3, 7};
Physical Curve("wire", 10) = {8};
Physical Curve("clamp", 11) = {6}; Physical Point("clamp", 11) = {3};
Physical Curve("top", 12) = {4};
