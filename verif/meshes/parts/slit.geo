// A plate of 6 x 4 with a notch from the left edge to (3, 0), whose mouth is `mouth` wide.
DefineConstant[mouth = 2e-5];
Geometry.AutoCoherence = 0; h = 0.4;
Point(1) = {0, -2, 0, h}; Point(2) = {6, -2, 0, h}; Point(3) = {6, 2, 0, h}; Point(4) = {0, 2, 0, h};
Point(5) = {0, mouth / 2, 0, h}; Point(6) = {3, 0, 0, h}; Point(7) = {0, -mouth / 2, 0, h};
For k In {1:7}
  Line(k) = {k, k % 7 + 1};
EndFor
Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
