inches_x = 10.5
inches_y = 4
eval begin_figure
set multiplot layout 1, 3
set key below vertical maxrows 2
set bmargin 6.5
set samples 200
# omega^2 = tau0 pi int c(r) r (1 - 2 J0(kr) + 2 J1(kr) / kr) dr / rho, with tau0 = 38.98 E
ring(s) = 1 - 2 * besj0(s) + 2 * besj1(s) / s
omega(k) = sqrt(38.98 * 5 / 6 * pi * (sum [j = 1:200] (r = (j - 0.5) / 200, exp(-3 * r) * r * ring(k * r))) / 200)
set title 'dispersion'
set xlabel 'wave number × horizon'
set ylabel 'frequency × horizon / wave speed'
plot [0.01:8.5] [0:4] omega(x) lt 7 title 'continuum', x @guide title 'classical', \
    for [j = 1:2] 'dispersion.csv' using 'k':(only(where('m', word('3 8', j)), column('omega'))) \
    with points lt j title sprintf('δ = %s {/:Italic h}', word('3 8', j))
set title "Danilovskaya's half-space, {/:Italic t} = 2"
set xlabel 'depth'
set ylabel 'normal stress'
stress(x) = (x < 2 ? exp(2 - x) : 0) - exp(2) / 2 * \
    (exp(-x) * erfc(x / sqrt(8) - sqrt(2)) + exp(x) * erfc(x / sqrt(8) + sqrt(2)))
plot [0:4] stress(x) lt 7 title 'closed form', \
    'half-space.csv' using 'place':'probes.p.stress.xx' with points lt 1 title 'computed'
set title 'Kalthoff and Winkler'
set datafile separator whitespace
set xlabel '{/:Italic x} (mm)'
set ylabel '{/:Italic y} (mm)'
set size ratio -1
plot [0:100] [0:100] for [j = 1:2] sprintf('kalthoff/n=%d/cracks.dat', 200 * j) \
    using (1e3 * $1):(1e3 * $2) with lines lt j title sprintf('%d cells', 200 * j), \
    only(x >= 50, 25 + (x - 50) * tan(69 * pi / 180)) @guide title '69°'
unset multiplot
