# Columns of history.csv against time.
inches_x = 5
inches_y = 3.3 + 0.17 * |titles|
eval begin_figure
set datafile separator ','
time_power = geometric > 0 ? 0 : power_for(last, time_unit)
value_power = power_for(larger(low, high), unit)
T = 10.**time_power
V = 10.**value_power
if (geometric > 0) {
    set logscale x
    set xrange [first:last]
    set format x '%h'
    if (last > 30 * first) { set xtics 10**ceil(log10(last / first) / 6); set format x '10^{%T}' } else { set xtics nolog x_tick_step(first, last, 1.5) }
} else {
    set xrange [0:last / T]
    set xtics x_tick_step(0, last / T, 4)
}
set xlabel 'time {/:Italic t}' . in_unit(time_unit, time_power)
set ylabel beside(label, symbol) . in_unit(unit, value_power)
set grid lc '#dddddd' dt 1 lw 0.5
set key at screen 0.5, 0.02 bottom center
set bmargin at screen (inches_y - 2.6) / inches_y
plot for [k = 1:|titles|] 'history.csv' skip 1 using ($2 / T):(column(word(columns, k) + 0) / V) \
    with lines lt k dt 1 + (k - 1) / 7 title titles[k]
