// The unit square with a slot 0.4 long and `gap` wide in its middle; or with no gap, a slit.
DefineConstant[h = 0.02, gap = 0.005];
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1};
If (gap > 0)
  Rectangle(2) = {0.3, 0.5 - gap / 2, 0, 0.4, gap};
  BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;}
Else
  Point(11) = {0.3, 0.5, 0}; Point(12) = {0.7, 0.5, 0}; Line(11) = {11, 12};
  Curve{11} In Surface{1};
  Physical Curve(7) = {11};
EndIf
Physical Surface(8) = {1};
Field[1] = MathEval; Field[1].F = Sprintf("%g + 0.2 * Max(0, Sqrt((x - 0.5)^2 / 2 + (y - 0.5)^2) - 0.22)", h);
Background Field = 1; Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeFromPoints = 0;
Mesh 2;
If (gap == 0)
  Plugin(Crack).Dimension = 1; Plugin(Crack).PhysicalGroup = 7; Plugin(Crack).Run;
EndIf
