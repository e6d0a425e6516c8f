# One curve for each block of name.dat. The kind is 0 for points, 1 for errors with reference slopes, 2 for points
# against a cell size or time step, and 3 for lines.
inches_x = 5.4
inches_y = 3.6 + 0.19 * (|titles| < 40 ? |titles| : 0)
do for [k = 1:(|titles| < 40 ? |titles| : 0)] { inches_x = larger(inches_x, key_width(k)) }
# Words along the axis are wrapped, or turned if they are too many. They take `below` inches more than numbers.
below = 0
if (exists('ticks')) {
    room = int(4.3 / 0.075 / |ticks|) - 1
    longest = 0
    do for [k = 1:|ticks|] { longest = larger(longest, strlen(ticks[k])) }
    turned = longest > room && room < 12
    tick(k) = turned ? shortened(ticks[k], 40) : wrapped(ticks[k], int(larger(room, 1)), 8)
    do for [k = 1:|ticks|] { below = larger(below, turned ? 0.075 * strlen(tick(k)) : 0.17 * (lines_in(tick(k)) - 1)) }
}
inches_y = inches_y + below
data = name . '.dat'
stats data using 1:2 nooutput
x_power = exists('ticks') ? 0 : power_for(larger(STATS_min_x, STATS_max_x), x_unit)
y_power = logarithmic > 0 ? 0 : power_for(larger(STATS_min_y, STATS_max_y), y_unit)
X = 10.**x_power
Y = 10.**y_power
left = STATS_min_x / X
right = STATS_max_x / X
eval begin_figure
set xlabel beside(x_label, x_symbol) . in_unit(x_unit, x_power)
set ylabel beside(y_label, y_symbol) . in_unit(y_unit, y_power)
set grid lc '#dddddd' dt 1 lw 0.5
set key at screen 0.5, 0.02 bottom center horizontal maxcols 1
foot_y = titles[1] eq '' ? 0.6 + below : inches_y - 2.9
set bmargin at screen foot_y / inches_y
if (|titles| >= 40) { unset key }
if (exists('ticks')) {
    set xrange [0.5:|ticks| + 0.5]
    set xtics noenhanced ()
    # gnuplot reads a tick's text as a format.
    plain(text) = strstrt(text, '%') ? text[1:strstrt(text, '%')] . '%' . plain(text[strstrt(text, '%') + 1:*]) : text
    do for [k = 1:|ticks|] { set xtics add (plain(tick(k)) k) }
    if (turned) { set xtics rotate by 90 right }
    # gnuplot's own place for the label takes no account of their size.
    unset xlabel
    set label beside(x_label, x_symbol) at graph 0.5, screen (foot_y - 0.45 - below) / inches_y center
}
if (kind == 1 || kind == 2) {
    set logscale x
    set xrange [left / 1.2:right * (kind == 1 ? 1.2 * (right / left)**0.17 : 1.2)]
    # A tick at each size, from the coarsest, where there is room for its number
    set xtics ()
    next = right
    while (next >= left) {
        set xtics add (sprintf('%.3g', next) next)
        limit = next / (1.44 * right / left)**0.17
        next = 0
        if (limit >= left) {
            stats [*:*] [*:*] data using ($1 / X <= limit ? $1 / X : left) name 'BELOW' nooutput
            next = BELOW_max
        }
    }
} else {
    if (!exists('ticks') && right > left) { set xtics x_tick_step(left, right, 4.2) }
    if (kind == 3 && right > left) { set xrange [(left > 0 && left < right / 5 ? 0 : left):(right < 0 && right > left / 5 ? 0 : right)] }
    if (kind == 0 && !exists('ticks') && right > left) { set xrange [left - (right - left) / 20:right + (right - left) / 20] }
}
# Dashes keep curves that coincide visible, and tell apart those of one colour.
style(k) = int(styles[k])
dashes(k) = 1 + (logarithmic > 0 ? (style(k) - 1) / 7 : style(k) - 1) % 4
curves = "for [k = 1:|titles|] data index k - 1 using ($1 / X):($2 / Y)"
if (logarithmic > 0) {
    set logscale y
    set format y '10^{%T}'
    foot = STATS_min_y / 1.6
    slope(x, order) = foot * (x / left)**order
    floor_y = 10.**floor(log10(foot))
    set yrange [floor_y:larger(10 * floor_y, 1.4 * larger(STATS_max_y, slope(right, 2)))]
    plot @curves with linespoints lt style(k) dt dashes(k) title key_title(k), \
        for [order = 1:2] [s = left:right] '+' using (s):(slope(s, order)) \
            with lines lc '#777777' dt order + 1 notitle, \
        for [order = 1:2] '+' every ::0::0 using (right):(slope(right, order)): \
            (sprintf('slope %d', order)) with labels left offset 0.5, 0 tc '#555555' notitle
} else {
    set offsets 0, 0, graph 0.04, graph 0.04
    set autoscale yfix
    set dashtype 2 (9, 4)
    set dashtype 3 (4, 3)
    set dashtype 4 (9, 3, 2, 3)
    if (y_label eq 'number of cracks' && STATS_max_y < STATS_min_y + 8) { set ytics 1 }
    if (kind == 3) { plot @curves with lines lt style(k) lw 1.6 dt dashes(k) title key_title(k) }
    if (kind != 3 && !exists('ticks')) { plot @curves with linespoints lt style(k) dt dashes(k) title key_title(k) }
    # Nothing lies between two words, so no line joins them, and the series stand side by side.
    if (exists('ticks')) {
        plot for [k = 1:|titles|] data index k - 1 using ($1 + 0.3 * ((k - 0.5) / |titles| - 0.5)):($2 / Y) \
            with points lt style(k) pt int(word('7 5 9 13 11 6 4 8 12 10 1 2 3', 1 + (style(k) - 1) % 13)) \
            ps 1 title key_title(k)
    }
}
