# A plane body with its displacement magnified, and its outline at rest.
set title and(when, gprintf('magnification %h', gain))
plot @pixels using ($1 / V) with image notitle, \
    'outline.dat' using ($1 / L):($2 / L) with lines lc '#888888' lw 0.8 notitle
