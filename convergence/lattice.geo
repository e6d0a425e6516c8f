// Puts into surface 1 the points of a turned square lattice that lie well inside a box.
c = Cos(turn * Pi / 180); s = Sin(turn * Pi / 180); p = 1000;
For i In {0:Ceil((wide * c + high * s) / h)}
  For j In {-Ceil(wide * s / h):Ceil(high * c / h)}
    x = h * (i * c - j * s); y = h * (i * s + j * c);
    If (x > 0.6 * h && y > 0.6 * h && x < wide - 0.6 * h && y < high - 0.6 * h)
      p += 1; Point(p) = {x0 + x, y0 + y, 0, 1.5 * h};
    EndIf
  EndFor
EndFor
Point{1001:p} In Surface{1};
