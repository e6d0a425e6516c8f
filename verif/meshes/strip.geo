// A strip of 40 x 20 with elements of size 1, but for a fine spot in one corner.
DefineConstant[spot = 1];
Point(1) = {0, 0, 0, 1}; Point(2) = {40, 0, 0, 1}; Point(3) = {40, 20, 0, 1}; Point(4) = {0, 20, 0, 1};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Field[1] = MathEval; Field[1].F = Sprintf("min(1, %g + 0.3 * sqrt((x - 2)^2 + (y - 2)^2))", spot);
Background Field = 1;
