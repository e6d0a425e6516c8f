// The cruciform of the examples in triangles, whose middle square is a lattice at an angle.
DefineConstant[h = 1, turn = 20];
For k In {0:3}
  c = Cos(k * Pi / 2); s = Sin(k * Pi / 2);
  along[] = {25, 39, 75, 75, 39}; across[] = {-25, -25, -25, 25, 25}; size[] = {h, h, 5 * h, 5 * h, h};
  For n In {0:4}
    Point(5 * k + n + 1) = {Round(c * along[n] - s * across[n]), Round(s * along[n] + c * across[n]), 0, size[n]};
  EndFor
EndFor
For k In {1:20}
  Line(k) = {k, k % 20 + 1};
EndFor
Curve Loop(1) = {1:20}; Plane Surface(1) = {1};
x0 = -25; y0 = -25; wide = 50; high = 50;
Include "lattice.geo";
Physical Curve("sides") = {3, 13}; Physical Curve("top") = {8}; Physical Curve("bottom") = {18};
Physical Surface("plate") = {1};
