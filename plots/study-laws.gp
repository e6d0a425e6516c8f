inches_x = 8
inches_y = 3.5
eval begin_figure
set multiplot layout 1, 2 margins 0.09, 0.98, 0.25, 0.91 spacing 0.07
set logscale y
set yrange [0.002:1.2]
set ylabel "error / the crack's disturbance"
set title '200 × 200 cells' offset 0, -0.5
set xlabel 'crack angle (degrees)'
set xtics 15
set key at screen 0.53, 0.02 bottom center horizontal maxcols 4 noopaque
plot for [k = 1:4] 'angles.csv' using 'angle':(only(where('law', word(laws, k)), column('share'))) \
    with linespoints lt law_style(k) title word(laws, k)
unset key
unset ylabel
set title 'a crack at 45°' offset 0, -0.5
set xlabel 'cells across'
set logscale x
set xrange [45:220]
set xtics (50, 100, 200)
plot for [k = 1:4] 'laws.csv' using 'n':(only(where('law', word(laws, k)) && where('m', 3) && \
    where('across', 1) && where('angle', 45), column('share'))) with linespoints lt law_style(k)
unset multiplot
