// A plate with a hole, and a slot that is much narrower than the elements.
h = 0.05;
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1};
Disk(2) = {0.3, 0.5, 0, 0.12};
Rectangle(3) = {0.7, 0.4, 0, 0.001, 1};
BooleanDifference(4) = {Surface{1}; Delete;}{Surface{2, 3}; Delete;};
MeshSize{PointsOf{Surface{4};}} = h;
