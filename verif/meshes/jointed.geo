// The unit square with a joint from (0.4, 0) to (0.4, 1), and a ring round (0.7, 0.5).
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 0.4, 1}; Rectangle(2) = {0.4, 0, 0, 0.6, 1}; Disk(3) = {0.7, 0.5, 0, 0.2};
BooleanFragments{Surface{1:3}; Delete;}{}
Physical Surface("body") = Surface{:};
Physical Surface("disc") = Surface In BoundingBox{0.49, 0.29, -1, 0.91, 0.71, 1};
Physical Curve("joint") = Curve In BoundingBox{0.39, -1, -1, 0.41, 2, 1};
Physical Curve("ring") = Curve In BoundingBox{0.49, 0.29, -1, 0.91, 0.71, 1};
Mesh.MeshSizeMax = 0.04;
