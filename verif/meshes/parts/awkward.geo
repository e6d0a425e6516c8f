// A sound plate: graded, with a hole near its edge, a thin curved slot and a thin kinked one.
SetFactory("OpenCASCADE");
w = 0.004;
Rectangle(1) = {0, 0, 0, 6, 3}; Disk(2) = {5.49, 2, 0, 0.5};
Disk(3) = {1.5, 0.4, 0, 1 + w}; Disk(4) = {1.5, 0.4, 0, 1}; Rectangle(5) = {0, -1, 0, 3, 1.5};
BooleanDifference(6) = {Surface{3}; Delete;}{Surface{4, 5}; Delete;};
p = newp; l = newl;
x[] = {3, 4, 5, 5, 4, 3}; y[] = {0.5, 0.5, 1, 1 + w, 0.5 + w, 0.5 + w};
For k In {0:5}
  Point(p + k) = {x[k], y[k], 0};
EndFor
For k In {0:5}
  Line(l + k) = {p + k, p + (k + 1) % 6};
EndFor
Curve Loop(50) = {l:l + 5}; Plane Surface(7) = {50};
BooleanDifference{Surface{1}; Delete;}{Surface{2, 6, 7}; Delete;}
MeshSize{:} = 0.25; MeshSize{Point In BoundingBox{-1, 2, -1, 1, 4, 1}} = 0.01;
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeMax = 0.4;
