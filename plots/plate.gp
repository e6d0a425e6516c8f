# The plate's vertical displacement against its series, by horizon ratio. Run by make paper.
name = 'plate'
inches_x = 5
inches_y = 3.4
eval begin_figure
wave(n) = (2 * n + 1) * pi / 2
rise(y, t) = 0.016 * 1.25 / 0.75 * \
    (y - (sum [n = 0:60] (-1)**n * 2 / wave(n)**2 * exp(-wave(n)**2 * t) * sin(wave(n) * y)))
set datafile separator ','
set xrange [0:1]
set yrange [0:*]
set samples 400
set xlabel 'time'
set ylabel 'displacement {/:Italic u_y}'
set key top left
set label 'top' at 0.7, 0.021
set label 'centre' at 0.7, 0.0085
plot rise(1, x) lt 7 lw 0.8 title 'series', rise(0.5, x) lt 7 lw 0.8 notitle, \
    for [m = 2:4] for [probe in 'top centre'] sprintf('plate-%d/history.csv', m) \
    every 3::m - 2 using 'time':(column('probes.' . probe . '.displacement.y')) with points \
    lt m - 1 title (probe eq 'top' ? sprintf('horizon of %d cells', m) : '')
