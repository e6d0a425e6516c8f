// A triangle with a corner of 22 degrees.
Point(1) = {0, 0, 0, 0.5}; Point(2) = {20, 0, 0, 0.5}; Point(3) = {0, 8, 0, 0.5};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 1};
Curve Loop(1) = {1, 2, 3}; Plane Surface(1) = {1};
