# A solid seen from a corner, in its box. Row 0 of `view` points right, row 1 up, and row 2 to the eye.
unset border
unset xtics
unset ytics
unset xlabel
unset ylabel
set title and(when, exists('gain') ? gprintf('magnification %h', gain) : '')
view(row, axis) = value(sprintf('view_%d%d', row, axis))
side(axis) = value(sprintf('box_size_%d', axis))
at_top(corner, axis) = (corner >> axis) & 1
place(corner, axis) = value(sprintf('box_from_%d', axis)) + at_top(corner, axis) * side(axis)
seen(row, corner) = (sum [axis = 0:2] view(row, axis) * place(corner, axis)) / L
faces_eye(corner, axis) = at_top(corner, axis) == (view(2, axis) > 0)
do for [axis = 0:2] {
    # Each axis is named at the edge along it that lies furthest to the lower left.
    best = -1
    do for [from = 0:7] {
        if (!at_top(from, axis)) {
            to = from + (1 << axis)
            in_front = faces_eye(from, (axis + 1) % 3) || faces_eye(from, (axis + 2) % 3)
            set arrow from seen(0, from), seen(1, from) to seen(0, to), seen(1, to) nohead \
                lc rgb (in_front ? '#444444' : '#aaaaaa') lw 0.7 back
            if (in_front) { set arrow from seen(0, from), seen(1, from) to seen(0, to), seen(1, to) nohead lc '#444444' lw 0.7 front }
            across = abs(view(0, axis)) > 0.01
            best = best < 0 || seen(across, from) - view(1, axis) / (view(0, axis) + !across) * seen(0, from) * across < \
                seen(across, best) - view(1, axis) / (view(0, axis) + !across) * seen(0, best) * across ? from : best
        }
    }
    to = best + (1 << axis)
    turn = across ? atan(view(1, axis) / view(0, axis)) * 180 / pi : 90
    forward = (across ? view(0, axis) : view(1, axis)) > 0
    words = '{/:Italic ' . 'xyz'[axis + 1:axis + 1] . '}: ' . amount(side(axis), length_unit)
    set label (forward ? words . ' →' : '← ' . words) \
        at (seen(0, best) + seen(0, to)) / 2, (seen(1, best) + seen(1, to)) / 2 center front rotate by turn \
        offset (across ? 2.2 * sin(turn * pi / 180) : -2), (across ? -0.9 * cos(turn * pi / 180) : 0)
}
if (colours eq 'cracks') {
    # A pixel is the number of its crack plus the light on it.
    array tints[8] = [0x56b4e9, 0xe69f00, 0x2fc79a, 0xf07a3c, 0xcc79a7, 0xf0e442, 0x4a7fe0, 0xc8c8c8]
    tint(v, byte) = v == v ? ((tints[int(v) % 8 + 1] >> 8 * byte) & 255) * (v - int(v)) : 0
    unset colorbox
    plot @pixels using (tint($1, 2)):(tint($1, 1)):(tint($1, 0)):($1 == $1 ? 255 : 0) with rgbalpha notitle
} else {
    plot @pixels using ($1 / V) with image notitle
}
