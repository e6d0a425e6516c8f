# The frame and the colours of a picture of the body. name.bin holds 32-bit floats, row by row from the lower left.
aspect = height / width
plot_x = aspect > 0.75 ? 3.3 / aspect : aspect > 0.4 ? 4.4 : 5.6
plot_x = plot_x < 0.5 ? 1 : plot_x # out of scale anyway, so wide enough for two numbers
plot_y = plot_x * aspect > 3.3 ? 3.3 : plot_x * aspect < 0.3 ? 0.3 : plot_x * aspect
bar_y = plot_y < 1.1 ? 1.1 : plot_y
inches_x = plot_x + 2.05
inches_y = bar_y + 0.85
eval begin_figure
set lmargin at screen 0.75 / inches_x
set rmargin at screen (0.75 + plot_x) / inches_x
set bmargin at screen 0.52 / inches_y
set tmargin at screen (0.52 + plot_y) / inches_y
bar_left = 0.9 + plot_x
bar_bottom = 0.52

length_power = power_for(larger(larger(x0, x0 + width), larger(y0, y0 + height)), length_unit)
L = 10.**length_power
set xrange [x0 / L:(x0 + width) / L]
set yrange [y0 / L:(y0 + height) / L]
eval x_ticks(x0 / L, (x0 + width) / L, plot_x)
eval y_ticks(y0 / L, (y0 + height) / L, plot_y)
italic(k) = '{/:Italic ' . axis_names[k:k] . '}'
set xlabel italic(1) . in_unit(length_unit, length_power) offset 0, 0.4
set ylabel italic(2) . in_unit(length_unit, length_power) offset -0.7, 0
when = timed > 0 ? '{/:Italic t} = ' . amount(t, time_unit) : ''
and(a, b) = a . (a eq '' || b eq '' ? '' : ', ') . b
set title offset 0, -0.6
hx = width / nx / L
hy = height / ny / L
inset = on_nodes > 0 ? 0 : 0.5
pixels = "name . '.bin' binary array=(int(nx + on_nodes), int(ny + on_nodes)) format='%float32' \
    dx=hx dy=hy origin=(x0 / L + inset * hx, y0 / L + inset * hy)"
