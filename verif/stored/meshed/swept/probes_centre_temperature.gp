# In this folder: gnuplot -e "format = 'pdf'" probes_centre_temperature.gp
set encoding utf8
name = 'probes_centre_temperature'
x_label = 'T1'
y_label = 'probes.centre.temperature'
logarithmic = 0.00000000000
array titles[1]
titles[1] = ''

# What all figures share. A script sets inches_x, inches_y and name, then says: eval begin_figure
if (!exists('format')) format = 'png'
begin_figure = "eval terminal_for(inches_x, inches_y); set output name . '.' . format"
terminal_for(w, h) = \
    format eq 'pdf' ? sprintf("set terminal pdfcairo font 'Sans,10' fontscale 0.6 size %g, %g", w, h) : \
    format eq 'svg' ? sprintf("set terminal svg font 'Sans,12' background 'white' size %d, %d", \
                              int(96 * w), int(96 * h)) : \
    sprintf("set terminal pngcairo font 'Sans,10' fontscale 1.7 linewidth 2 pointscale 1.7 size %d, %d", \
            int(200 * w), int(200 * h))
set encoding utf8
set border lw 0.7
set tics scale 0.6
set key noenhanced Left reverse samplen 2.5

# Okabe and Ito's colours, which stay apart for colour-blind readers
set linetype 1 lc '#0072b2' lw 1.3 pt 7 ps 0.6
set linetype 2 lc '#d55e00' lw 1.3 pt 5 ps 0.55
set linetype 3 lc '#009e73' lw 1.3 pt 9 ps 0.7
set linetype 4 lc '#cc79a7' lw 1.3 pt 13 ps 0.7
set linetype 5 lc '#e69f00' lw 1.3 pt 11 ps 0.7
set linetype 6 lc '#56b4e9' lw 1.3 pt 6 ps 0.6
set linetype 7 lc '#000000' lw 1.3 pt 4 ps 0.55
set linetype cycle 7

palette_for(kind) = 'set palette defined ' . ( \
    kind eq 'damage' ? "(0 '#ffffff', 1 '#fdd49e', 2 '#ef6548', 3 '#990000', 4 '#000000')" : \
    kind eq 'heat' ? "(0 '#000004', 1 '#57106e', 2 '#bc3754', 3 '#f98e09', 4 '#fcffa4')" : \
    "(0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 '#fde725')")

# A round step that gives about `count` ticks over `span`
round_step(s) = 10.**floor(log10(s)) * (s / 10.**floor(log10(s)) > 5 ? 10 : \
    s / 10.**floor(log10(s)) > 2.5 ? 5 : s / 10.**floor(log10(s)) > 1.25 ? 2 : 1)
tick_step(span, count) = round_step(1. * span / count)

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
