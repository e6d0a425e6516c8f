inches_x = 10
inches_y = 4
eval begin_figure
eval log_axes
set multiplot layout 1, 3
set key below vertical maxrows 3
set bmargin 7
set ylabel 'L_2 error'
set xlabel 'cell size'
set title 'heat in space'
set xrange [0.006:0.16]
set xtics (0.01, 0.03, 0.1)
plot 'space.csv' using 'resolution.cell':'errors.temperature_l2' with linespoints lt 1 title 'CVODE', \
    'both.csv' using 'resolution.cell':'errors.temperature_l2' with linespoints lt 2 title 'θ = 1/2', \
    0.03 * x**2 @guide title 'slope 2'
set title 'heat in time'
set xlabel 'time step'
set xrange [0.0025:0.06]
set xtics (0.003, 0.01, 0.03)
plot for [k = 1:2] 'time.csv' using 'resolution.step': \
    (only(where('model.theta', word('1 0.5', k)), column('errors.temperature_l2'))) \
    with linespoints lt k title 'θ = ' . word('1 1/2', k), x @guide title 'slopes 1, 2', \
    0.1 * x**2 @guide notitle
set title 'mechanics, δ = 3 {/:Italic h}'
set xlabel 'cell size'
kernels = 'exponential constant conical'
plot for [k = 1:3] 'mechanics.csv' using 'resolution.cell': \
    (only(where('m', 3) && where('model.kernel', word(kernels, k)), column('errors.displacement_l2'))) \
    with linespoints lt k title word(kernels, k), 0.3 * x**2 @guide title 'slope 2'
unset multiplot
