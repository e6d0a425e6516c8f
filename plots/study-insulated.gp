inches_x = 10
inches_y = 3.9
eval begin_figure
set multiplot layout 1, 3
set key below vertical maxrows 2
set bmargin 6.5
set logscale y
set format y '10^{%T}'
set xlabel 'crack angle (degrees)'
set xtics 15
set ylabel "error / the crack's disturbance"
set title 'sealed law, all offsets'
plot for [k = 1:3] 'sealed.csv' using 'angle':(only(where('law', 'sealed') && where('across', 1) && \
    where('n', 25 * 2**k), column('share'))) with points lt k ps 0.35 title sprintf('%d cells', 25 * 2**k)
set title 'flux along the crack, 200 cells'
set yrange [1e-5:0.1]
plot for [k = 1:4] 'laws.csv' using 'angle':(only(where('law', word(laws, k)) && where('m', 3) && \
    where('across', 0) && where('n', 200), column('share'))) with linespoints lt law_style(k) title word(laws, k)
set title 'a crack through the body, 200 cells'
set ylabel 'leak / uncracked flow'
unset logscale y
set format y '%g'
set yrange [-0.05:1.05]
plot for [k = 1:4] 'through.csv' using 'angle':(only(where('law', word(laws, k)) && where('offset', '0.37') && \
    where('n', 200), column('share'))) with linespoints lt law_style(k) title word(laws, k)
unset multiplot
