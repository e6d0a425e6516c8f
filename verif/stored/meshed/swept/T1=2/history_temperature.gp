# In this folder: gnuplot -e "format = 'pdf'" history_temperature.gp
set encoding utf8
name = 'history_temperature'
label = 'temperature'
columns = ' 10'
array titles[1]
titles[1] = 'centre.temperature'
geometric = 0.00000000000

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

# Columns of history.csv against time.
inches_x = 5
inches_y = 3.3 + 0.17 * |titles|
eval begin_figure
set datafile separator ','
if (geometric > 0) { set logscale x; set format x '10^{%T}' }
set xlabel 'time'
set ylabel label
set grid lc '#dddddd' dt 1 lw 0.5
set key below vertical maxcols 1
plot for [k = 1:|titles|] 'history.csv' skip 1 using 2:(column(word(columns, k) + 0)) \
    with lines lt k title titles[k]
