// A disc or a ball in a block. `hole` is the radius of the hole that is cut for it, if any.
DefineConstant[solid = 0, hole = 0, h = 0.3, ratio = 1];
SetFactory("OpenCASCADE");
If (solid)
  Box(1) = {2, 0, -1, 2, 2, 2}; Sphere(2) = {3, 1, 0, 0.7};
  Rotate{{1, 2, 3}, {3, 1, 0}, 1}{Volume{2};}
  If (hole) Sphere(3) = {3, 1, 0, hole}; BooleanDifference{Volume{1}; Delete;}{Volume{3}; Delete;} EndIf
  Physical Volume(1) = {1, 2};
Else
  Rectangle(1) = {1.5, 0, 0, 3, 2}; Disk(2) = {3, 1, 0, 0.7};
  If (hole) Disk(3) = {3, 1, 0, hole}; BooleanDifference{Surface{1}; Delete;}{Surface{3}; Delete;} EndIf
  Physical Surface(1) = {1, 2};
EndIf
Field[1] = MathEval; Field[1].F = Sprintf("%g", h * ratio);
Field[2] = Restrict; Field[2].InField = 1;
If (solid)
  Field[2].SurfacesList = {Boundary{Volume{2};}};
Else
  Field[2].CurvesList = {Boundary{Surface{2};}};
EndIf
Background Field = 2; Mesh.MeshSizeMax = h;
