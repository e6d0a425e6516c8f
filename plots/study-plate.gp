inches_x = 10
inches_y = 4.2
eval begin_figure
eval log_axes
set multiplot layout 1, 3
set key below vertical maxrows 4
set bmargin 8
set xlabel 'cell size'
set xrange [0.0025:0.03]
set xtics (0.003, 0.01, 0.025)
set title 'δ-convergence, interior'
set ylabel 'relative error of displacement'
plot for [fit in 'yes no'] for [m = 2:4] 'delta.csv' using 'resolution.cell': \
    (only(where('m', m) && where('model.moment_fitting', fit), column('errors.displacement_relative'))) \
    with linespoints lt m - 1 dt 3 - 2 * (fit eq 'yes') pt (fit eq 'yes' ? 7 : 6) \
    title sprintf('%d {/:Italic h}, %s', m, fit eq 'yes' ? 'fitted' : 'plain'), \
    0.3 * x**2 @guide title 'slope 2'
set title 'up to the free surface'
set ylabel 'largest error of displacement'
plot for [k = 1:2] 'surface.csv' using 'resolution.cell': \
    (only(where('model.surface_correction', word('yes no', k)), column('errors.displacement_max'))) \
    with linespoints lt k title word('corrected uncorrected', k), 0.005 * x**2 @guide title 'slope 2'
set title '{/:Italic m}-convergence, interior'
set xlabel 'horizon / cell size'
set ylabel 'relative error of displacement'
set xrange [1.8:13]
set xtics (2, 3, 4, 6, 8, 12)
plot for [k = 1:2] 'ratio.csv' using 'm': \
    (only(where('delta', word('0.1 0.05', k)), column('errors.displacement_relative'))) \
    with linespoints lt k title 'δ = ' . word('0.1 0.05', k)
unset multiplot
