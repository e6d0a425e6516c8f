inches_x = 8
inches_y = 3.7
eval begin_figure
set multiplot layout 1, 2 margins 0.09, 0.98, 0.27, 0.91 spacing 0.1
set key at screen 0.53, 0.02 bottom center vertical maxrows 1 noopaque
set yrange [0.6:2.6]
set ylabel '{/:Italic G} at which the crack runs / fracture energy'
kinds = 'energy griffith'
set title 'along the grid, three kernels'
set xlabel 'horizon / cell size'
set xrange [1.5:4.5]
set xtics 1
plot for [k = 1:2] 'along.csv' using 'm':(only(where('fracture.calibration', word(kinds, k)), \
    column('runs'))) with points lt 3 - k title word(kinds, k), 1 @guide notitle
set title 'inclined, δ = 3 {/:Italic h}'
set xlabel 'angle to the grid (degrees)'
set xrange [-3:48]
set xtics 15
plot for [k = 1:2] 'inclined.csv' using 'angle':(only(where('fracture.calibration', word(kinds, k)), \
    column('runs'))) with linespoints lt 3 - k title word(kinds, k), 1 @guide notitle
unset multiplot
