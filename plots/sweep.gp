# One curve for each block of name.dat; on logarithmic axes, with reference slopes.
inches_x = 5.4
inches_y = 3.6 + 0.19 * (|titles| < 40 ? |titles| : 0)
data = name . '.dat'
stats data using 1:2 nooutput
eval begin_figure
set xlabel x_label noenhanced
set ylabel y_label noenhanced
set grid lc '#dddddd' dt 1 lw 0.5
set key at screen 0.5, 0.01 bottom center
set bmargin at screen (inches_y - 2.9) / inches_y
if (|titles| >= 40) { unset key }
if (exists('ticks')) {
    set xrange [0.5:|ticks| + 0.5]
    set xtics noenhanced ()
    do for [k = 1:|ticks|] { set xtics add (ticks[k] k) }
}
if (logarithmic > 0) {
    set logscale xy
    set format y '10^{%T}'
    set xrange [STATS_min_x / 1.3:STATS_max_x * 1.6]
    set xtics ()
    set xtics add (sprintf('%.3g', STATS_min_x) STATS_min_x, sprintf('%.3g', STATS_max_x) STATS_max_x)
    middle = sqrt(STATS_min_x * STATS_max_x)
    set xtics add (sprintf('%.3g', middle) middle)
    foot = STATS_min_y / 1.6
    slope(x, order) = foot * (x / STATS_min_x)**order
    plot for [k = 1:|titles|] data index k - 1 using 1:2 with linespoints lt k title titles[k], \
        for [order = 1:2] [s = STATS_min_x:STATS_max_x] '+' using (s):(slope(s, order)) \
            with lines lc '#777777' dt order + 1 notitle, \
        for [order = 1:2] '+' every ::0::0 using (STATS_max_x):(slope(STATS_max_x, order)): \
            (sprintf('slope %d', order)) with labels left offset 0.5, 0 tc '#555555' notitle
} else {
    plot for [k = 1:|titles|] data index k - 1 using 1:2 with linespoints lt k title titles[k]
}
