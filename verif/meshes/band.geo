// A plate of 40 x 30 with a thin notch, and a band of fine cells that starts at its tip.
DefineConstant[slope = 0];
Point(1) = {0, -15, 0}; Point(2) = {40, -15, 0}; Point(3) = {40, 15, 0}; Point(4) = {0, 15, 0};
Point(5) = {0, 0.02, 0}; Point(6) = {16, 0, 0}; Point(7) = {0, -0.02, 0};
For k In {1:7}
  Line(k) = {k, k % 7 + 1};
EndFor
Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
Field[1] = MathEval;
Field[1].F = Sprintf("min(2, 0.3 + 0.55 * max(0, max(14 - x, abs(y - %g * (x - 16)) - 1)))", slope);
Background Field = 1; Mesh.MeshSizeExtendFromBoundary = 0;
