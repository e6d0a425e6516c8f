// Two blocks that make a bar of 6 x 2, or 6 x 2 x 2, but are meshed apart.
DefineConstant[solid = 0, gap = 0, h = 0.5, ratio = 1, joined = 0];
SetFactory("OpenCASCADE");
If (solid)
  Box(1) = {0, 0, 0, 3, 2, 2}; Box(2) = {3 + gap, 0, 0, 3 - gap, 2, 2};
  If (joined) Coherence; EndIf
  MeshSize{:} = h; MeshSize{PointsOf{Volume{2};}} = h * ratio;
  Physical Surface(1) = {1}; Physical Surface(2) = {Surface In BoundingBox{5, -1, -1, 7, 3, 3}};
  Physical Volume(1) = {1}; Physical Volume(2) = {2};
Else
  Rectangle(1) = {0, 0, 0, 3, 2}; Rectangle(2) = {3 + gap, 0, 0, 3 - gap, 2};
  MeshSize{:} = h; MeshSize{PointsOf{Surface{2};}} = h * ratio;
EndIf
