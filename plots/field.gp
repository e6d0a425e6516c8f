# A field over the body, and on it perhaps the cracks with their mirror images.
set title and(when, sliced > 0 ? italic(3) . ' = ' . amount(slice, length_unit) : '')
# Empty space is NaN, and lets this show.
if (sampled > 0) { set object rectangle from graph 0, 0 to graph 1, 1 behind fc '#d9dde3' fs solid noborder }
if (cracked > 0) {
    image(at, plane, flipped) = (flipped && plane == plane ? 2 * plane - at : at) / L
    plot @pixels using ($1 / V) with image notitle, \
        for [pass = 0:7] 'cracks.dat' using (image($1, mirror_x, pass % 2)):(image($2, mirror_y, pass % 4 > 1)) \
            with lines lc rgb (pass < 4 ? 'black' : 'white') lw (pass < 4 ? 1.9 : 0.9) notitle
} else {
    plot @pixels using ($1 / V) with image notitle
}
