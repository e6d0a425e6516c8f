# The cracks of each run, in the outlines of their bodies. Later ones are thinner, so that none is hidden.
count = |titles|
aspect = span_y / span_x
plot_x = aspect > 0.72 ? 3.3 / aspect : 4.6
plot_x = plot_x < 0.5 ? 1 : plot_x
plot_y = plot_x * aspect > 3.3 ? 3.3 : plot_x * aspect < 0.3 ? 0.3 : plot_x * aspect
inches_x = 5.6
do for [k = 1:count] { inches_x = larger(inches_x, key_width(k)) }
middle = inches_x / 2 + 0.25
inches_y = plot_y + 0.85 + 0.17 * count
eval begin_figure
set lmargin at screen (middle - plot_x / 2) / inches_x
set rmargin at screen (middle + plot_x / 2) / inches_x
set tmargin at screen 1 - 0.15 / inches_y
set bmargin at screen 1 - (0.15 + plot_y) / inches_y
length_power = power_for(larger(larger(x0, x0 + span_x), larger(y0, y0 + span_y)), length_unit)
L = 10.**length_power
set xrange [x0 / L:(x0 + span_x) / L]
set yrange [y0 / L:(y0 + span_y) / L]
eval x_ticks(x0 / L, (x0 + span_x) / L, plot_x)
eval y_ticks(y0 / L, (y0 + span_y) / L, plot_y)
set xlabel '{/:Italic x}' . in_unit(length_unit, length_power) offset 0, 0.4
set ylabel '{/:Italic y}' . in_unit(length_unit, length_power)
set key at screen 0.5, 0.02 bottom center horizontal maxcols 1
set dashtype 2 (6, 2)
cracked(k) = value(sprintf('cracked_%d', k)) > 0
file(k) = './' . folders[k] . (cracked(k) ? '/cracks.dat' : '/outline.dat')
plot for [k = 1:count] './' . folders[k] . '/outline.dat' using ($1 / L):($2 / L) with lines lc '#888888' lw 0.8 notitle, \
    for [k = 1:count] file(k) using ($1 / L):(cracked(k) ? $2 / L : y0 / L - span_y / L) with lines lt k \
        dt 1 + (k > 7) lw 0.9 + 2.4 * (count - k) / (count - 1) title key_title(k) . (cracked(k) ? '' : ' (no crack)')
