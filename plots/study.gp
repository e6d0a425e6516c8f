# What the figures of the studies share. They read the sweeps' tables by column name.
set datafile separator ','
set datafile missing NaN
set grid lc '#e4e4e4' dt 1 lw 0.5
set key enhanced opaque
where(name, value) = strcol(name) eq '' . value
only(condition, value) = condition ? value : NaN
log_axes = "set logscale xy; set format y '10^{%T}'; set format x '%g'"
guide = "with lines lc '#777777' dt 2"
laws = 'scalar threshold directional sealed'
# A law has one colour in every figure.
law_style(k) = word('4 3 2 1', k) + 0
