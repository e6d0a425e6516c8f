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
