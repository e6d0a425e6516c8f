inches_x = 8
inches_y = 3.7
eval begin_figure
set multiplot layout 1, 2 margins 0.09, 0.98, 0.27, 0.91 spacing 0.1
set key at screen 0.53, 0.02 bottom center vertical maxrows 1 noopaque
kinds = 'stretch front'
set xlabel 'angle of the crack to the grid (degrees)'
set xrange [-2:47]
set xtics 15
set title 'direction'
set ylabel 'error of the new part (degrees)'
plot for [k = 1:2] 'grid.csv' using 'angle':(only(where('fracture.criterion', word(kinds, k)), \
    column('error'))) with linespoints lt 3 - k title 'criterion = ' . word(kinds, k), 0 @guide notitle
set title 'toughness'
set ylabel '{/:Italic G} at which it runs / fracture energy'
set yrange [0.8:1.9]
plot for [k = 1:2] 'strip.csv' using 'angle':(only(where('fracture.criterion', word(kinds, k)), \
    column('runs'))) with linespoints lt 3 - k notitle, 1 @guide notitle
unset multiplot
