// A sound solid: a quarter of a tube, whose wall is thinner than its facets' sagitta.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1.005, 0, 0};
Line(1) = {2, 3}; Transfinite Curve{1} = 3;
wall[] = Extrude{0, 0, 1}{Curve{1}; Layers{3}; Recombine;};
tube[] = Extrude{{0, 0, 1}, {0, 0, 0}, Pi / 2}{Surface{wall[1]}; Layers{5}; Recombine;};
Physical Volume(1) = {tube[1]};
