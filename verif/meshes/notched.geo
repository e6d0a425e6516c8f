// The unit square with a notch from the middle of its left side to (0.4, 0.5), `gap` wide at its mouth.
DefineConstant[h = 0.03, gap = 2e-5];
Point(1) = {0, 0, 0, 2 * h}; Point(2) = {1, 0, 0, 2 * h}; Point(3) = {1, 1, 0, 2 * h}; Point(4) = {0, 1, 0, 2 * h};
Point(5) = {0, 0.5 + gap / 2, 0, h}; Point(6) = {0.4, 0.5, 0, h / 2}; Point(7) = {0, 0.5 - gap / 2, 0, h};
For k In {1:7}
  Line(k) = {k, k % 7 + 1};
EndFor
Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
