/* The quenched ceramic shows the pattern of the experiments. */
#include "base/sets.h"
#include "damage/cracks.h"
#include "support.h"

#include <stdlib.h>

enum { MOST_CRACKS = 100 };
static const double half_height = 5e-3;

/* The cracks from the long edge, away from the corner, from left to right. */
typedef struct {
    int count, long_count, turns;
    double longest;
} pattern;

static int by_place(const void *left, const void *right) {
    const double a = ((const pt_crack *)left)->points[0][0],
                 b = ((const pt_crack *)right)->points[0][0];
    return (a > b) - (a < b);
}

static void assert_no_peeling(const pt_simulation *simulation) {
    int cut = 0;
    const pt_node row = simulation->mesh->grid.cells[0] + 1;
    for (pt_node node = 0; node < 3 * row; node++)
        cut += pt_sides_cut(&simulation->damage->sides, node, node + row);
    /* A peeled skin would cut a whole row of upright edges. */
    ck_assert_msg(cut < row / 4, "%d edges under the surface are cut", cut);
}

static pattern pattern_of(const pt_simulation *simulation) {
    pt_cracks cracks;
    assert_ok(pt_cracks_trace(test_arena(), &simulation->damage->sides, 0, NULL, &cracks));
    qsort(cracks.items, (size_t)cracks.count, sizeof *cracks.items, by_place);
    double depths[MOST_CRACKS];
    pattern p = {0};
    for (const pt_crack *crack = cracks.items;
         crack < cracks.items + cracks.count && p.count < MOST_CRACKS; crack++) {
        const double *start = crack->points[0], *tip = crack->points[crack->point_count - 1];
        if (start[0] < half_height)
            continue;
        ck_assert_msg(start[1] == 0, "a crack forks at (%g, %g)", start[0], start[1]);
        /* Upright within 10°, beyond the horizon in which it finds its way. */
        assert_near(tip[0], start[0],
                    simulation->bonds->settings.kernel.horizon + tan(10 * PT_DEGREE) * tip[1]);
        depths[p.count++] = tip[1] / half_height;
        p.longest = fmax(p.longest, tip[1] / half_height);
    }
    for (int k = 1; k + 1 < p.count; k++)
        p.turns += (depths[k] > depths[k - 1]) == (depths[k] > depths[k + 1]);
    for (int k = 0; k < p.count; k++)
        p.long_count += depths[k] > 0.75 * p.longest;
    assert_no_peeling(simulation);
    return p;
}

static void assert_alternating(pattern p) {
    ck_assert_msg(p.long_count >= 3 && p.count - p.long_count >= 3 && 2 * p.turns >= p.count - 2,
                  "%d cracks, %d long, %d turns", p.count, p.long_count, p.turns);
}

START_TEST(cracks_grow_in_number_and_length_with_the_temperature) {
    const pattern mild = pattern_of(run_case("examples/quench.ini", "T0=300"));
    const pattern middle = pattern_of(run_case("examples/quench.ini", "T0=400"));
    const pattern severe = pattern_of(run_case("examples/quench.ini", "T0=600"));
    ck_assert(mild.count >= 3 && mild.count < middle.count && middle.count < severe.count);
    /* From 300 to 400 degrees the depth grows by about its scatter over the seeds, so it takes two.
     */
    const pattern mild_again =
        pattern_of(run_case("examples/quench.ini", "T0=300 | fracture.seed=2"));
    const pattern middle_again =
        pattern_of(run_case("examples/quench.ini", "T0=400 | fracture.seed=2"));
    ck_assert(mild.longest + mild_again.longest < middle.longest + middle_again.longest);
    ck_assert(mild.longest < severe.longest && middle.longest < severe.longest);
    ck_assert_int_ge(severe.count, 9);
    assert_near(severe.longest, 0.7, 0.1);
    assert_alternating(middle);
    assert_alternating(severe);
}
END_TEST

/* The nodes that heat can pass between without going above a row. */
static pt_node *regions_below(const pt_simulation *simulation, pt_index rows) {
    const pt_index count = rows * (simulation->mesh->grid.cells[0] + 1);
    pt_node *region = PT_NEW(test_arena(), pt_node, count), ties[PT_STENCIL_POINTS];
    pt_sets_reset(count, region);
    for (pt_node node = 0; node < count; node++)
        for (int k = pt_conduction_ties(simulation->heat->balance.conduction, node, PT_TIED_AT_ALL,
                                        ties);
             k-- > 0;)
            if (ties[k] < count)
                pt_sets_join(region, node, ties[k]);
    pt_sets_number(count, region);
    return region;
}

/* Cracks are found here by their opening, which the law knows nothing of: a row crosses one where
 * an edge is stretched to several times the strength. It is closed there if no path for heat leads
 * round that edge, through that row or any below it. The surface row is left out: it is
 * scratched every few cells. */
START_TEST(the_sealed_law_closes_grown_cracks) {
    pt_simulation *simulation = start_case("examples/quench.ini", "model.conductivity_law=sealed");
    const pt_index row = simulation->mesh->grid.cells[0] + 1,
                   rows = simulation->mesh->node_count / row;
    double *opening = PT_NEW(test_arena(), double, row *rows);
    while (!pt_simulation_finished(simulation)) {
        assert_ok(pt_simulation_step(simulation));
        const pt_mechanics *mechanics = simulation->mechanics;
        for (pt_index node = 0; node + 1 < row * rows; node++)
            opening[node] =
                fmax(opening[node],
                     (mechanics->displacement[node + 1] - mechanics->displacement[node]) / 1e-4 -
                         mechanics->free_strain[node]);
    }
    int open = 0, closed = 0;
    for (pt_index y = 1; y < rows; y++) {
        const pt_node *region = regions_below(simulation, y + 1);
        for (pt_index node = y * row + rows; node + 2 < (y + 1) * row; node++)
            if (opening[node] > 2 * simulation->critical_stretch &&
                opening[node - 1] <= 2 * simulation->critical_stretch) {
                open++;
                closed += region[node - 1] != region[node + 2];
            }
    }
    fprintf(stderr, "# sealed: %d of %d cells of crack\n", closed, open);
    ck_assert_msg(open > 200 && closed >= 0.9 * open, "%d of %d", closed, open);
    const pt_node *whole = regions_below(simulation, rows);
    for (pt_index node = 0; node < row * rows; node++)
        ck_assert_msg(whole[node] == 0, "node %lld is cut off", (long long)node);
    const pattern p = pattern_of(simulation);
    ck_assert_int_ge(p.count, 9);
    assert_near(p.longest, 0.7, 0.1);
    assert_alternating(p);
}
END_TEST

START_TEST(a_coarse_quench_cracks_from_its_surface) {
    const pt_simulation *simulation = run_case("examples/quench.ini", "n=16 | time.steps=30");
    pt_cracks cracks;
    assert_ok(pt_cracks_trace(test_arena(), &simulation->damage->sides, 0, NULL, &cracks));
    ck_assert_int_ge(cracks.count, 3);
    for (int k = 0; k < cracks.count; k++)
        ck_assert(cracks.items[k].points[0][0] == 0 || cracks.items[k].points[0][1] == 0);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("quench");
    tcase_add_test(add_quick_case(suite, "coarse"), a_coarse_quench_cracks_from_its_surface);
    tcase_add_test(add_slow_case(suite, "paper"),
                   cracks_grow_in_number_and_length_with_the_temperature);
    tcase_add_test(add_slow_case(suite, "sealed"), the_sealed_law_closes_grown_cracks);
    return suite;
}
